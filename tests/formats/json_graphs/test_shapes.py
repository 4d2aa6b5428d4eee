"""Each way of writing a graph in JSON is read as it is meant, or refused with its cause."""

import json
import warnings
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.formats.reading import load
from files import contents, graph_of, read, read_quietly

AB = {"source": "a", "target": "b"}
READ = [
    ({"id": "a", "children": [{"id": "b", "children": [{"id": "c"}]}, {"id": "d"}]}, "a-b b-c a-d"),
    ({"name": "a", "children": [{"name": "b"}, {"name": "b"}]}, "0-1 0-2"),
    ([{"data": AB}, *({"group": "nodes", "data": {"id": v}} for v in "abc")], "a-b c"),
    ({"elements": [{"data": {"id": v}} for v in "abc"] + [{"data": AB | {"id": "e"}}]}, "a-b c"),
    ({"elements": {"nodes": [{"data": {"id": "a"}}]}}, "a"),
    (
        {
            "_subgraph_cnt": 1,
            "objects": [{"name": "cluster", "nodes": [1]}, *({"name": v} for v in "abc")],
            "edges": [{"tail": 1, "head": 2, "weight": "2"}, {"tail": 2, "head": 1, "weight": "2"}],
        },
        "a-b:4 c",
    ),
    ({"graphs": [{"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [AB]}]}, "a-b c"),
    ([{"code": "A", "borders": ["B"]}, {"code": "B", "borders": []}, {"code": "C"}], "A-B C"),
    (
        [{"name": "Peru", "iso": "PE", "neighbours": ["CL"]}, {"name": "Chile", "iso": "CL"}],
        "Peru-Chile",
    ),
    ({"a": {"id": 7, "neighbors": {"b": 2}}, "b": {"id": 8, "neighbors": {"a": 2}}}, "a-b:2"),
    ({"nodes": [{"id": "a", "edges": [{"to": "b", "weight": 3}]}, {"id": "b"}]}, "a-b:3"),
    (
        {"connections": [{"stop1": "a", "stop2": "b"}], "stops": [{"id": v} for v in "abc"]},
        "a-b c",
    ),
    ({"nodes": [{"node_id": v} for v in (5, 6, 7)], "links": [{"src": 5, "dst": 7}]}, "5-7 6"),
    ({"nodes": [{"name": "a"}, {"name": "b"}], "links": [[0, 1, {"weight": 2}]]}, "a-b:2"),
    ({"n": 3, "edges": [[0, 1], [1, 2]], "terminals": [0, 2]}, "0-1 1-2"),
    ({"tags": ["new"], "edges": [AB]}, "a-b"),
    ({"source": [1, 2], "target": [2, 3]}, "1-2 2-3"),
    ({"graph": {"a": {"b": 2}}}, "a-b:2"),
    ({"0": [["1", 5]], "1": [["0", 5]]}, "0-1:5"),
    ({"edges": ["links"], "links": ["home"]}, "edges-links links-home"),
]
REFUSED = [
    ({"nodes": ["a", "b"], "relations": [AB]}, "keys are 'nodes', 'relations'"),
    ({"nodes": ["a", "b"], "links": [AB], "more_links": [AB]}, "'more_links' beside 'links'"),
    ({"edges": [[0, 1]], "weights": [5]}, "'weights' beside 'edges'"),
    ({"edges": [[0, 1]], "num_nodes": 3}, "'num_nodes' beside 'edges'"),
    ({"edges": [AB], "towns": ["a", "b", "c"]}, "'towns' beside 'edges'"),
    ({"edges": [AB], "towns": [{"id": "a"}]}, "end 'b', which is no node.* from 'towns'"),
    ({"nodes": ["a", "b"], "links": [{"here": "a", "there": "b"}]}, "keys are 'here', 'there'"),
    ({"nodes": [0, 1], "links": [[0, True]]}, "the end True"),
    ({"nodes": [{"nodeId": v} for v in (1, 2, 3)], "links": [[1, 2]]}, "or by their positions"),
    ({"nodes": ["a", "a"], "links": []}, "the same id, 'a'"),
    ({"nodes": [], "links": [], "directed": "partly"}, "true or false, not 'partly'"),
    ({"nodes": [{"id": 1}], "adjacency": []}, "a list for each of the nodes"),
    ({"_subgraph_cnt": 0, "objects": [], "edges": [{"tail": 0, "head": 1}]}, "Graphviz's edge 1"),
    ({"id": "a", "children": [{"id": "b", "edges": [AB]}]}, "no other edges"),
    ([{"id": "a", "neighbors": ["b"]}], "record 1 has the neighbour 'b', which is no node"),
    ([{"id": "a", "in": "x", "knows": ["b"]}], "record 1 has the keys 'id', 'in', 'knows'"),
    ({"a": {"size": 1}, "b": {"size": 2}}, "the fields 'size'"),
    ({"adjacency": [[1, 2], [0, 2], [0, 1]]}, "keys 'adjacency'"),
    ({"columns": ["u", "v"], "data": [[1, 2]]}, "keys 'columns', 'data'"),
    ({"a": [0, 0], "b": [3, 4]}, "coordinates"),
    ({"a": {"b": {"0": {"weight": 2}}}}, "nest deeper"),
    ({"a": [1], "1": ["a"]}, "a vertex 1 and a vertex '1'"),
    ([{"x": 1, "y": 2}, {"x": 3, "y": None}], "record 2 has None as 'y'"),
]


@pytest.mark.parametrize(("value", "meant"), READ)
def test_a_shape_gives_its_graph(tmp_path, value, meant):
    assert read_quietly(tmp_path, "a.json", json.dumps(value)) == contents(graph_of(meant))


@pytest.mark.parametrize(("value", "words"), REFUSED)
def test_a_doubtful_shape_is_refused_with_its_cause(tmp_path, value, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, "a.json", json.dumps(value))


def test_a_vertex_that_is_a_key_twice_is_refused(tmp_path):
    with pytest.raises(cw.InputError, match="the key 'a' twice"):
        read(tmp_path, "a.json", '{"a": ["b"], "a": ["c"]}')


@pytest.mark.parametrize("write", [nx.adjacency_data, nx.cytoscape_data])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes_keeps_each_edge_and_its_direction(tmp_path, write, kind):
    graph = kind()
    graph.add_weighted_edges_from([(1, 0, 2), (0, 1, 2), (0, 2, 3), (0, 2, 4), (2, 2, 5)])
    graph.add_node(3)
    (path := tmp_path / "a.json").write_text(json.dumps(write(graph)))
    found = load(path)
    order = list if graph.is_directed() else sorted
    ends = [order(int(found.names[v]) for v in pair) for pair in found.ends]
    assert list(map(int, found.names)) == list(graph)
    assert found.directed is graph.is_directed()
    assert sorted(zip(ends, found.weights, strict=True)) == sorted(
        (order((u, v)), weight) for u, v, weight in graph.edges(data="weight")
    )


PLACES = {"a": {"x": 0, "y": 0}, "b": {"x": 3, "y": 4}, "c": {"x": 3, "y": 0}}
RECORDS = [{"name": name, **place} for name, place in PLACES.items()]


@pytest.mark.parametrize("value", [PLACES, RECORDS, {"title": "t", "towns": RECORDS}])
def test_records_with_coordinates_are_points(tmp_path, value):
    graph = read(tmp_path, "a.json", json.dumps(value), within=4)
    assert contents(graph) == contents(graph_of("a-c:3 b-c:4"))


def changed(draw, value):
    """With one part, at any depth, taken out or replaced."""
    if not isinstance(value, list | dict) or not value or not draw(st.integers(0, 4)):
        return draw(st.sampled_from([None, True, -1, 0.5, "a", "", [], {}, [[]], [{}], [1], AB]))
    key = draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    value = value.copy()
    value[key] = changed(draw, value[key])
    if not draw(st.integers(0, 5)):
        del value[key]
    return value


@given(st.sampled_from([value for value, _ in READ + REFUSED]), st.data())
def test_a_changed_shape_gives_a_simple_graph_or_an_error(tmp_path_factory, value, data):
    text = json.dumps(changed(data.draw, value))
    with suppress(cw.InputError), warnings.catch_warnings(action="ignore"):
        graph = read(tmp_path_factory.getbasetemp(), "a.json", text)
        assert not isinstance(graph, nx.Graph) or nx.number_of_selfloops(graph) == 0
