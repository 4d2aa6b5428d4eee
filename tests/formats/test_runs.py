"""Nodes and edges that are read in runs give the graph, or the error, that they give one by one."""

import warnings
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.formats import gexf, gml, graphml, markup
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.document import Document
from cliquewidth.formats.runs import Runs

XML_EDGES = [
    '<edge source="U" target="V"/>',
    '<edge source="U" target="V" id="e" />',
    '<edge id="e" source="U" target="V"></edge>',
    '<edge target="U" source="V"/>',
    '<edge id="e" source="U" target="V" id="f"/>',
    '<!-- <edge source="U" target="V"/> <edge source="V" target="1"/> -->',
    '<![CDATA[é<edge source="U" target="V"/><edge source="V" target="1"/>]]>',
    '<node id="9"/>',
    '<node id="UV" />',
    '<node id="UV" label="a U"></node>',
    '<node id="VU"><data key="l">b V</data></node>',
]
# The reader, what stands before, the form of a node, what may follow, and what stands after.
FORMATS = {
    "gml": (
        gml.read,
        ["graph [", "graph [ directed 1"],
        "node [ id U ]",
        [
            "edge [ source U target V ]",
            "edge\n[\n id 3 source U\n target V\n value W\n]",
            "edge [ source U target V weight W ]",
            "edge [ source 0U target V ]",
            "# edge [ source U target V ]\n",
            'note "edge [ source U target V ]"',
            "other [ edge [ source U target V ] ]",
            "node [ id 9 ]",
            'node [ id UV label "é U" ]',
            'node [ id VU label "&amp;" ]',
        ],
        "]",
    ),
    "graphml": (
        graphml.read,
        [
            f'{doctype}<graphml><key id="w" attr.name="weight">{default}</key><key id="c"/>'
            '<key id="l" attr.name="Label"/><graph>'
            for default in ("", "<default>7</default>")
            for doctype in ("", '<!DOCTYPE graphml [<!ATTLIST edge directed CDATA "true">]>')
        ],
        '<node id="U"/>',
        [
            *XML_EDGES,
            '<edge source="U" target="V">\n<data key="w">W</data>\n</edge>',
            '<edge source="U" target="V"><data key="w">W</data><data key="c">4</data></edge>',
            '<edge source="U" target="V"><data key="c">W</data></edge>',
            '<edge source="U" target="V"><data key="weight">W</data></edge>',
            '<data key="c"><edge source="U" target="V"/><edge source="V" target="1"/></data>',
        ],
        "</graph></graphml>",
    ),
    "gexf": (
        gexf.read,
        [
            "<gexf><graph>",
            '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"/>'
            '<attribute id="1" title="km"/></attributes>',
            '<!DOCTYPE gexf [<!ATTLIST edge weight CDATA "7">]><gexf><graph>',
        ],
        '<node id="U"/>',
        [
            *XML_EDGES,
            '<edge id="1" source="U" target="V" weight="W"/>',
            '<edge source="U" target="V"><attvalues><attvalue for="0" value="W"/>'
            "</attvalues></edge>",
            '<edge source="U" target="V"><attvalues><attvalue for="1" value="é&amp;"/>'
            "</attvalues></edge>",
        ],
        "</graph></gexf>",
    ),
}


@st.composite
def files(draw, format):
    _, starts, node, items, end = FORMATS[format]
    parts = [draw(st.sampled_from(starts)), *(node.replace("U", v) for v in "31245")]
    for item in draw(st.lists(st.sampled_from(items), max_size=6)):
        for _ in range(draw(st.integers(1, 4))):
            u, v = (draw(st.sampled_from("12345" * 4 + "9")) for _ in "uv")
            weight = draw(st.sampled_from(["2", "-1.5", "1e3", "x"]))
            parts.append(item.replace("U", u).replace("V", v).replace("W", weight))
    return draw(st.sampled_from(["", " ", "\n", "\n\n  "])).join([*parts, end])


def outcome(format, text, attributes=False):
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            found = FORMATS[format][0](
                Document("file", text, choices=Choices(attributes=attributes))
            )
            (graph,) = [found] if format == "gexf" else found
    except cw.InputError as error:
        return str(error)
    said = [str(warning.message) for warning in caught]
    edges = graph.ends.tolist(), graph.arcs.tolist(), repr(graph.weights), graph.data
    return list(graph.names), graph.attributes, edges, said


@pytest.mark.parametrize("format", FORMATS)
@given(data=st.data(), chunk=st.integers(20, 120), attributes=st.booleans())
def test_runs_change_nothing(format, data, chunk, attributes):
    text = data.draw(files(format))
    with mock.patch.object(Runs, "read", lambda self, graph, text, start, *_: start):
        expected = outcome(format, text, attributes)
    with mock.patch.object(markup, "_CHUNK", chunk):
        assert outcome(format, text, attributes) == expected


@pytest.mark.parametrize("format", FORMATS)
def test_an_unknown_end_deep_in_a_run_is_named_with_its_line(format):
    _, starts, node, items, end = FORMATS[format]
    edges = [items[0].replace("U", "1").replace("V", v) for v in "2" * 9000 + "7" + "2" * 9]
    text = "\n".join([starts[0], node.replace("U", "1"), node.replace("U", "2"), *edges, end])
    with mock.patch.object(Runs, "_lines", autospec=True, side_effect=Runs._lines) as spy:
        assert outcome(format, text) == "file, line 9004: no node has this edge's id '7'."
    assert spy.called
