from unittest import mock

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from strategies import graphs, posed


@pytest.mark.parametrize("name", ["DominatingSet", "MaxCut", "Coloring"])
@given(graph=graphs(7), data=st.data())
def test_renumbering_a_large_graph_changes_no_answer(name, graph, data):
    problem = data.draw(posed(graph, name))
    optimal = name != "Coloring"
    expected = exhaustive.listed(problem, graph, optimal)
    with mock.patch("cliquewidth.solving.splitting._BEYOND_CACHE", 1):
        found = set(map(exhaustive.frozen, cw.solutions(problem, graph, optimal=optimal)))
        best = cw.solve(problem, graph)
    assert found == set(expected)
    assert exhaustive.frozen(best.solution) in expected if expected else not best.feasible


@pytest.mark.parametrize(
    ("problem", "value"),
    [(cw.HamiltonianCycle(), 6000), (cw.MaxCut(), 10_496), (cw.EdgeDominatingSet(), 2000)],
)
def test_a_long_strip_runs_at_its_own_width(problem, value):
    result = cw.solve(problem, nx.grid_2d_graph(1500, 4))
    assert (result.value, result.width) == (value, 4)


def test_large_graphs_keep_their_components_apart():
    graph = nx.disjoint_union_all([nx.grid_2d_graph(900, 3)] * 2 + [nx.cycle_graph(5)] * 3)
    assert cw.solve(cw.MaxCut(), graph).value == graph.number_of_edges() - 3


@pytest.mark.parametrize(
    ("question", "problem"),
    [
        (cw.solve, cw.ConnectedVertexCover(weight={0: 2})),
        (cw.count, cw.ConnectedDominatingSet()),
        (cw.solve, cw.MaxCut(include=[0], exclude=[3])),
        (cw.solve, cw.MaxCut(weight={(0, 1): 2})),
        (cw.count, cw.HamiltonianCycle()),
    ],
)
def test_the_tight_method_says_when_it_leaves_the_paper(question, problem):
    with pytest.warns(cw.InputWarning, match="cannot keep the paper's bound"):
        question(problem, nx.cycle_graph(6), method="tight")
