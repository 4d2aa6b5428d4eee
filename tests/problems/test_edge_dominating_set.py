import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from strategies import expressions, graphs

methods = st.sampled_from(["auto", "tight"])


def check(source, graph, method="auto"):
    result = cw.solve(cw.EdgeDominatingSet(), source, method=method, search_time=0.01)
    assert exhaustive.dominates_edges(graph, result.solution)
    assert result.value == len(result.solution) == exhaustive.edge_domination_number(graph)


@given(graph=graphs(10), method=methods)
def test_graphs_agree_with_exhaustive_search(graph, method):
    check(graph, graph, method)


@given(text=expressions(), method=methods)
def test_expressions_agree_with_exhaustive_search(text, method):
    check(cw.Expression.parse(text), reference.graph_of(text), method)


@pytest.mark.parametrize("seed", range(6))
def test_the_bound_from_a_vertex_cover_is_taken_only_when_it_is_met(seed):
    graph = (
        nx.gnp_random_graph(13, 0.9, seed)
        if seed % 2
        else nx.complete_multipartite_graph(11 + seed, 9, seed)
    )
    assert (
        cw.solve(cw.EdgeDominatingSet(), graph).value
        == cw.solve(cw.EdgeDominatingSet(), graph, method="tight", search_time=0.01).value
    )


@pytest.mark.parametrize(
    ("solution", "words"),
    [
        ({(0, 1)}, "between (2 and 3|3 and 2) is not dominated"),
        ({(1, 2), (0, 3)}, "no edge between (0 and 3|3 and 0)"),
        ({(1, 1)}, "no edge between 1 and 1"),
        ([(1, 2), (2, 1)], "listed twice"),
        ({1, 2}, "An edge is a pair"),
        ({(1, 7)}, "7 is not a vertex"),
        ("12", "a set of edges"),
    ],
)
def test_verify_says_what_is_wrong(solution, words):
    for source in (nx.path_graph(4), cw.decompose(nx.path_graph(4))):
        with pytest.raises(cw.InvalidSolution, match=words):
            cw.verify(cw.EdgeDominatingSet(), source, solution)
