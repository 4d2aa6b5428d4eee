"""The objects of other libraries give the graph that they hold, or an error."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

import cliquewidth as cw
from cliquewidth.model.host import as_host
from files import contents, graph_of

EDGES = "a-b:2 b-c:3"
GRAPH = graph_of(f"{EDGES} d")
FRAME = pd.DataFrame({"line": ["x", "y"], "from": ["a", "b"], "to": ["b", "c"], "weight": [2, 3]})


def with_a_hole():
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(["gone", "a", "b", "c", "d"])
    graph.add_edges_from([(1, 2, 2), (2, 3, {"weight": 3})])
    graph.remove_node(0)
    return graph


@pytest.mark.parametrize(
    "source",
    [
        lambda: nx.to_pandas_adjacency(GRAPH)[list("dbca")],
        lambda: nx.to_pandas_adjacency(GRAPH).reset_index(),
        lambda: igraph.Graph.from_networkx(GRAPH),
        lambda: igraph.Graph.from_networkx(GRAPH, vertex_attr_hashable="name"),
        lambda: rustworkx.networkx_converter(GRAPH, keep_attributes=True),
        with_a_hole,
        lambda: nx.to_pandas_adjacency(GRAPH, list("acbd")).reset_index(drop=True),
        lambda: pd.DataFrame({"u": list("adb"), "v": ["b", None, "c"], "weight": [2, 0, 3]}),
        lambda: nx.to_dict_of_dicts(GRAPH),
        lambda: GRAPH.adj,
        lambda: {"a": {"b": 2}, "b": [("a", 2), ("c", 3)], "d": set()},
    ],
)
@pytest.mark.filterwarnings("ignore:.*without a second end")
def test_names_weights_and_lone_vertices_are_kept(source):
    assert contents(as_host(source(), "weight").to_networkx()) == contents(GRAPH)


@pytest.mark.parametrize(
    "source",
    [
        lambda: FRAME,
        lambda: FRAME.set_index(["from", "to"]),
        lambda: FRAME.set_index("from"),
        lambda: FRAME.set_index("line"),
        lambda: FRAME.set_index(["from", "to"])["weight"],
        FRAME.rename(columns={"from": "u", "to": "v"}).itertuples,
        lambda: FRAME.to_dict("records"),
        lambda: FRAME.to_dict("list"),
        lambda: nx.MultiGraph(GRAPH).edges,
    ],
)
def test_the_ends_of_a_table_are_found(source):
    assert contents(as_host(source(), "weight").to_networkx()) == contents(graph_of(EDGES))


def test_an_array_may_have_an_edge_in_each_column():
    assert cw.count(cw.IndependentSet(), np.array([[0, 1, 2, 3], [1, 2, 3, 4]])) == 13


def test_a_masked_entry_of_a_matrix_is_no_edge():
    matrix = np.ma.masked_equal([[0, 3, 1], [3, 0, 2], [1, 2, 0]], 3)
    assert contents(as_host(matrix, "weight").to_networkx()) == contents(graph_of("0-2:1 1-2:2"))


def test_vertices_that_are_pairs_are_no_weights():
    grid = nx.grid_2d_graph(2, 2)
    assert contents(as_host(nx.to_dict_of_lists(grid)).to_networkx()) == contents(grid)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (pd.DataFrame({"u": [2, None], "v": [1, 2]}), "nan in the place of a vertex"),
        (pd.DataFrame({"to": list("bca"), "kind": list("xyz")}, list("abc")), "index .* one end"),
        (pd.DataFrame({"Id": list("abc"), "Label": list("abd")}), "no two columns look like"),
        (pd.DataFrame({"user": [1, 1, 2], "item": [1, 2, 2]}), "two kinds of thing"),
        (np.ma.masked_equal([[0, 1], [1, 2], [2, 9]], 9), "masked entries"),
        (pd.DataFrame({"u": ["a", pd.NA], "v": ["b", "c"]}, dtype="string"), "place of a vertex"),
        (pd.DataFrame([[1, 2, 3], [2, 3, 4], [3, 4, 5], [4, 5, 6]]), "Title the columns"),
        (pd.DataFrame([[0, 1], [0, 0]], ["a", "b"], ["a", "b"]), r"entry \('a', 'b'\) differs"),
        ([(0, "a", "b"), (1, "b", "c")], "index=False"),
        (list(nx.MultiGraph([(1, 2), (1, 2)]).edges), "keys of a MultiGraph"),
        ({"a": "bc"}, "must be a list, a set or a dict"),
        (igraph.Graph([(0, 1)], directed=True), "directed"),
        (igraph.Graph(2, vertex_attrs={"name": ["a", "a"]}), "tell the vertices apart"),
        (rustworkx.PyDiGraph(), "directed"),
    ],
)
def test_what_could_be_misread_is_refused(source, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(cw.MaxCut(weight="weight"), source)
