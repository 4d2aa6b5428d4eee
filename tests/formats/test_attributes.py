"""The attributes of vertices and edges are kept, under their names and with their types."""

import json

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.formats.reading import load
from files import read

pytestmark = pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning")
OF_EDGE = {"weight": 0, "dist": 7.5, "lanes": 2, "Road": "A 1", "type": "ferry"}
OF_VERTEX = {"Load": 3, "height": 0.5, "town": "Ely"}


def write_json(graph, path):
    links = [{"source": u, "target": v, **data} for u, v, data in graph.edges(data=True)]
    nodes = [{"id": v, **data} for v, data in graph.nodes(data=True)]
    path.write_text(json.dumps({"nodes": nodes, "links": links}))


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_gexf, write_json])
def test_what_is_written_comes_back_with_its_type(tmp_path, write):
    graph = nx.Graph([("a", "b", OF_EDGE), ("b", "c", {"dist": 1.5, "weight": 4})])
    graph.nodes["a"].update(OF_VERTEX)
    write(graph, path := tmp_path / "a")
    found = cw.read(path)
    for data, meant in (found.edges["a", "b"], OF_EDGE), (found.nodes["a"], OF_VERTEX):
        assert repr({key: data[key] for key in meant}) == repr(meant)
    assert "lanes" not in found.edges["b", "c"]
    assert cw.solve(cw.MaxCut(weight="dist"), found).value == 9
    assert not load(path).data


@pytest.mark.parametrize(
    ("name", "content", "meant"),
    [
        (
            "a.gml",
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 3 via 5 via 6 "
            'label "7" cost [ day 1 night 2.5 ] ] ]',
            {"weight": 3, "value": 3, "via": "[5, 6]", "label": "7"}
            | {"cost.day": 1, "cost.night": 2.5},
        ),
        (
            "a.graphml",
            '<graphml><key id="k" for="node" attr.name="size" attr.type="int"/><key id="k" '
            'for="edge" attr.name="paid" attr.type="boolean"><default>True</default></key><key '
            'id="z" attr.name="zip" attr.type="string"/><key id="n" attr.name="n" attr.type="int"/>'
            '<graph><node id="1"/><node id="2"/><edge source="1" target="2" weight="4">'
            '<data key="z">12</data><data key="n"/></edge></graph></graphml>',
            {"weight": 4, "paid": True, "zip": "12"},
        ),
        (
            "yed.graphml",
            '<graphml><key id="g" for="edge" yfiles.type="edgegraphics"/><graph><node id="1"/>'
            '<node id="2"/><edge source="1" target="2"><data key="g"><y:Arc><y:EdgeLabel>12'
            "<y:Model/></y:EdgeLabel></y:Arc></data></edge></graph></graphml>",
            {"label": "12"},
        ),
        (
            "a.gexf",
            '<gexf><graph><attributes class="edge"><attribute id="0" title="toll" type="float">'
            '<default>0.5</default></attribute></attributes><node id="1"/><node id="2"/>'
            '<edge source="1" target="2" kind="rail"><viz:thickness value="2"/></edge>'
            "</graph></gexf>",
            {"toll": 0.5, "kind": "rail", "viz.thickness": 2},
        ),
        (
            "a.dot",
            'graph { edge [color=red, len=2]; 1 -- 2 [len=0.5, label=3, zip="01067", style=""] }',
            {"color": "red", "len": 0.5, "label": "3", "zip": "01067"},
        ),
        (
            "a.net",
            '*Vertices 2\n*Edges :1 "knows"\n1 2 2.5 c Blue l "old road" w 3 % 4\n',
            {"weight": 2.5, "relation": "knows", "c": "Blue", "l": "old road", "w": 3},
        ),
        ("b.net", '*Vertices 2\n*Edges :2 "likes"\n*Edges\n2: 1 2\n', {"relation": "likes"}),
        ("a.sif", "1 binds 2\n1 binds 2\n", {"interaction": "binds"}),
        (
            "a.json",
            '{"nodes": [1, 2], "edges": [{"data": {"source": 1, "target": 2, "Open": true, '
            '"gone": null, "cost": {"day": 1}}}]}',
            {"Open": True, "cost.day": 1},
        ),
        ("b.json", '[{"from": 1, "to": 2, "line": "U6"}, {"from": 3, "to": null}]', {"line": "U6"}),
        ("d.json", '{"u": {"0": 1}, "v": {"0": 2}, "line": {"0": "U6"}}', {"line": "U6"}),
        ("c.json", '[[1, 2, {"km": 3}]]', {"km": 3}),
    ],
)
def test_an_edge_has_what_the_file_gives_it(tmp_path, name, content, meant):
    assert read(tmp_path, name, content).edges[1, 2] == meant


def test_a_vertex_of_pajek_has_its_parameters_and_the_values_of_the_project(tmp_path):
    text = (
        '*Network n\n*Vertices 2\n1 "a" 0.1 0.2 0.5 box ic Red x_fact 2\n2 b\n*Edges\n1 2\n'
        "*Partition sex\n*Vertices 2\n1\n2\n*Vector other\n*Vertices 3\n1\n1\n1\n"
    )
    assert dict(read(tmp_path, "a.paj", text).nodes) == {
        "a": {"label": "a", "x": 0.1, "y": 0.2, "z": 0.5, "shape": "box"}
        | {"ic": "Red", "x_fact": 2, "sex": 1},
        "b": {"label": "b", "sex": 2},
    }


def test_a_further_field_of_graphml_does_not_rename_a_vertex(tmp_path):
    text = '<graphml><graph><node id="a" label="Ely" load="2"/></graph></graphml>'
    assert dict(read(tmp_path, "a", text).nodes) == {"a": {"label": "Ely", "load": 2}}


def test_each_of_repeated_edges_keeps_its_own_attributes(tmp_path):
    graph = read(tmp_path, "a.dot", "graph { a -- b [km=9]; a -- b [km=4]; b -- c [km=1] }")
    assert cw.solve(cw.SteinerTree(["a", "c"], "km"), graph).value == 5
    assert cw.solve(cw.MaxCut(weight="km"), graph).value == 14


def test_lengths_that_are_written_as_text_weigh_edges_after_reading_too(tmp_path):
    roads = nx.Graph([("a", "b", {"length": "30.25", "ref": "7"}), ("b", "c", {"length": "0.0"})])
    nx.write_graphml(roads, path := tmp_path / "a")
    assert cw.read(path).edges["a", "b"] == {"length": 30.25, "ref": "7"}
    for given in path, cw.read(path):
        assert cw.solve(cw.SteinerTree(["a", "c"], "length"), given).value == 30.25
