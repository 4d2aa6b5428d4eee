"""Repeated edges and arcs are places of their own, from whatever source they come."""

import networkx as nx
import pytest

import cliquewidth as cw

y, km = cw.EdgeSet(), cw.edge_data("km")
ALL = cw.Model(y, [y], maximize=(y * km).sum())


@pytest.mark.parametrize(
    ("text", "edges", "value"),
    [
        ("a,b,1\nb,c,2\n", {("a", "b"), ("b", "c")}, 3),
        ("a,b,1\nb,a,1\nb,c,2\nc,b,2\n", {("a", "b"), ("b", "c")}, 3),
        ("a,b,1\na,b,4\nb,c,2\n", {("a", "b", 0), ("a", "b", 1), ("b", "c", 0)}, 7),
    ],
)
@pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning")
def test_a_file_and_what_was_read_from_it_mean_the_same(tmp_path, text, edges, value):
    (path := tmp_path / "roads.csv").write_text(f"source,target,km\n{text}")
    for source in path, cw.read(path):
        result = cw.solve(ALL, source)
        assert (result.solution, result.value) == (edges, value)


@pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning")
def test_arcs_keep_their_directions(tmp_path):
    (path := tmp_path / "roads.csv").write_text("source,target,km\nb,a,1\na,b,5\nc,a,2\n")
    model = cw.Model(y, [y.incoming() <= 1], maximize=(y * km).sum())
    assert cw.solve(model, cw.read(path, directed=True)).solution == {("a", "b"), ("c", "a")}


def test_parallel_edges_have_data_and_names_of_their_own():
    graph = nx.MultiGraph([(0, 1, "x", {"km": 2}), (0, 1, "y", {"km": 3}), (1, 2, "x", {"km": 4})])
    assert cw.solve(ALL, graph).solution == {(0, 1, "x"), (0, 1, "y"), (1, 2, "x")}
    own = cw.edge_data({(1, 0, "x"): 7, (0, 1): 1, (2, 1): 1})
    assert cw.solve(cw.Model(y, [~y[2, 1]], maximize=(y * own).sum()), graph).value == 8
    with pytest.raises(cw.InputError, match=r"Name it as \(u, v, key\)"):
        cw.solve(cw.Model(y, [y[0, 1]]), graph)


def test_a_loop_is_left_out_with_a_warning():
    with pytest.warns(cw.InputWarning, match="1 loop"):
        assert cw.count(cw.Model(y), nx.DiGraph([(0, 0), (0, 1)])) == 2


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3)])
def test_a_graph_may_have_no_edges(graph):
    x = cw.VertexSet()
    assert cw.count(cw.Model([x, y], [x.neighbors() + y.incident() == 0]), graph) == 2 ** len(graph)
    assert cw.solve(ALL, graph).solution == set()
