"""A reader keeps which edges are arcs, and tours and paths follow them."""

import pytest

import cliquewidth as cw
from cliquewidth.formats.reading import load

NODES = '<node id="1"/><node id="2"/><node id="3"/>'
GML = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] {} ]"
# The arc from 2 to 1, and an edge between 2 and 3 that is listed from 2.
MIXED = {
    "a.net": "*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n",
    "a.gml": GML.format(
        "edge [ source 2 target 1 ] edge [ source 2 target 3 directed 0 ] directed 1"
    ),
    "a.graphml": f'<graphml><graph edgedefault="undirected">{NODES}<edge source="2" target="1" '
    'directed="true"/><edge source="2" target="3"/></graph></graphml>',
    "a.gexf": f'<gexf><graph defaultedgetype="directed">{NODES}<edge source="2" target="1"/>'
    '<edge source="2" target="3" type="mutual"/></graph></gexf>',
    "graphology.json": '{"options": {"type": "mixed"}, "nodes": [1, 2, 3], "edges": [{"source": 2, '
    '"target": 1}, {"source": 2, "target": 3, "undirected": true}]}',
    "records.json": '[{"source": 2, "target": 1, "type": "Directed"}, {"source": 2, "target": 3}]',
}


def saved(folder, name, content):
    (path := folder / name).write_text(content)
    return path


@pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning")
@pytest.mark.parametrize("name", MIXED)
def test_a_file_may_have_arcs_beside_edges(tmp_path, name):
    path = saved(tmp_path, name, MIXED[name])
    assert load(path).directed.tolist() == [True, False]
    assert cw.solve(cw.HamiltonianPath(), cw.read(path)).solution == [3, 2, 1]


@pytest.mark.parametrize(
    ("content", "directed"),
    [
        (GML.format("edge [ source 2 target 1 ]"), None),
        (GML.format("directed 0 edge [ source 2 target 1 ]"), False),
        (GML.format("directed 0 edge [ source 2 target 1 ] edge [ source 1 target 2 ]"), None),
        ("*Vertices 2\n*Arcs\n*Edges\n2 1\n", False),
        ("*Vertices 2\n*Matrix\n0 3\n4 0\n", True),
        ("*Vertices 2\n*Matrix\n0 3\n3 0\n", None),
        ('{"directed": true, "elements": {"nodes": [1, 2], "edges": [[2, 1]]}}', True),
        ('{"directed": true, "edges": [[2, 1]]}', True),
        ('{"nodes": [1, 2], "edges": [[2, 1]]}', None),
    ],
)
def test_a_file_is_directed_if_it_says_so(tmp_path, content, directed):
    assert load(saved(tmp_path, "a", content)).directed is directed


def test_arrowheads_do_not_turn_an_arc_but_a_tour_warns_of_them(tmp_path):
    path = saved(tmp_path, "a.dot", "digraph { a -> b [dir=back] }")
    with pytest.warns(cw.InputWarning, match="1 edge with arrowheads"):
        assert cw.solve(cw.HamiltonianPath(), path).solution == ["a", "b"]
