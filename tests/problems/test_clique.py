import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from strategies import expressions, graphs, weights


@given(graph=graphs(), method=st.sampled_from(["auto", "auto", "tight"]), data=st.data())
def test_graphs_agree_with_exhaustive_search(graph, method, data):
    weight, options = data.draw(st.none() | weights(graph)), {"method": method, "search_time": 0.01}
    best, ways = exhaustive.optimum(cw.Clique, graph, weight)
    assert cw.solve(cw.Clique(weight=weight), graph, **options).value == best
    assert cw.count(cw.Clique(weight=weight), graph, optimal=True, **options) == ways
    assert cw.polynomial(cw.Clique(), graph, **options) == exhaustive.by_size(cw.Clique, graph)


@given(text=expressions())
def test_expressions_agree_with_exhaustive_search(text):
    expression, graph = cw.Expression.parse(text), reference.graph_of(text)
    assert cw.solve(cw.Clique(), expression).value == exhaustive.optimum(cw.Clique, graph)[0]
    assert cw.count(cw.Clique(), expression) == len(exhaustive.solutions(cw.Clique, graph))


def test_a_large_sparse_graph_needs_no_complement():
    graph = nx.barabasi_albert_graph(20_000, 3, 1)
    assert cw.solve(cw.Clique(), graph).value == max(map(len, nx.find_cliques(graph)))


def test_many_cheap_cases_do_not_starve_the_branch_and_bound():
    graph = nx.gnp_random_graph(500, 0.2, 1)
    result = cw.solve(cw.Clique(), graph)
    assert result.value == max(map(len, nx.find_cliques(graph)))
    assert result.proof == "branch-and-bound"
