import math
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from strategies import beyond_the_paper, expressions, graphs, seeds

methods = st.sampled_from(["auto", "tight"])
numbers = st.integers(-5, 9) | st.fractions(-3, 3, max_denominator=7)


@beyond_the_paper
@given(graph=graphs(10), seed=seeds, values=st.lists(numbers, min_size=1), method=methods)
def test_weighted_graphs_agree_with_exhaustive_search(graph, seed, values, method):
    rng = random.Random(seed)
    nx.set_edge_attributes(graph, {edge: rng.choice(values) for edge in graph.edges}, "w")
    result = cw.solve(cw.MaxCut(weight="w"), graph, method=method, search_time=0.01)
    assert result.value == exhaustive.cut_value(graph, result.solution, "w")
    assert result.value == exhaustive.max_cut(graph, "w")
    plain = cw.solve(cw.MaxCut(), graph, method=method, search_time=0.01)
    assert plain.value == exhaustive.max_cut(graph)


@beyond_the_paper
@given(text=expressions(), method=methods, seed=seeds)
def test_expressions_agree_with_exhaustive_search(text, method, seed):
    expression = cw.Expression.parse(text)
    graph = reference.graph_of(text)
    rng = random.Random(seed)
    result = cw.solve(cw.MaxCut(), expression, method=method)
    assert result.value == exhaustive.cut_value(graph, result.solution) == exhaustive.max_cut(graph)
    side = {v for v in graph if rng.random() < 0.5}
    assert cw.verify(cw.MaxCut(), expression, side) == exhaustive.cut_value(graph, side)

    weight = {edge[:: rng.choice([1, -1])]: rng.randint(-2, 3) for edge in graph.edges}
    nx.set_edge_attributes(graph, weight, "w")
    weighted = cw.solve(cw.MaxCut(weight=weight), expression, method=method)
    assert weighted.value == exhaustive.max_cut(graph, "w")


@pytest.mark.parametrize("heaviest", [9, 10**6])
def test_wide_tables_agree_with_a_transfer_matrix(heaviest):
    """Each vertex meets the one before it and the one 18 before: a grid wound into a helix."""
    graph, rng, best = nx.Graph(), random.Random(0), np.zeros(2**18, np.int32)
    window = np.arange(2**19, dtype=np.int32)  # Bit i is the side of the vertex i back.
    differs = {back: (window ^ window >> back) & 1 for back in (1, 18)}
    for v in range(300):
        best = best.repeat(2)
        for back in (back for back in differs if back <= v):
            graph.add_edge(v - back, v, w=(weight := rng.randint(-heaviest, heaviest)))
            best += weight * differs[back]
        best = best.reshape(2, -1).max(axis=0)
    assert cw.solve(cw.MaxCut(weight="w"), graph).value == best.max()


def test_counters_serve_a_dense_graph_with_two_weights():
    graph = nx.complete_multipartite_graph(30, 30, 30)
    for u, v in graph.edges:
        graph.edges[u, v]["w"] = 3 if v < 60 else -1
    assert cw.solve(cw.MaxCut(weight="w"), graph).value == 3 * 900 - 900


def test_decimals_are_added_exactly():
    star = nx.Graph([(0, 1, {"w": 0.1}), (0, 2, {"w": 0.2}), (0, 3, {"w": -1e-9}), (3, 4)])
    assert cw.solve(cw.MaxCut(weight="w"), star).value == 1.3


def test_parallel_edges_add_their_weights_and_loops_count_for_nothing():
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([(0, 1, 0.1), (1, 0, 0.2), (1, 1, math.nan), (1, 2, 0)])
    with pytest.warns(cw.InputWarning, match="dropped 1 loop, merged 1 parallel edge"):
        assert cw.solve(cw.MaxCut(weight="weight"), graph).value == 0.3
    with pytest.warns(cw.InputWarning):
        assert cw.solve(cw.MaxCut(), graph).value == 2


def test_one_side_may_be_empty():
    result = cw.solve(cw.MaxCut(weight={(0, 1): Fraction(-1, 2)}), nx.path_graph(2))
    assert result.value == 0
    assert result.solution in (set(), {0, 1})


@pytest.mark.parametrize("weight", [math.nan, -math.inf, "3", None, [1]])
@pytest.mark.parametrize("copies", [1, 2])
@pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning")
def test_a_weight_that_is_no_finite_number_names_its_edge(weight, copies):
    graph = nx.MultiGraph([("a", "b", {"w": 1})] + [("b", "c", {"w": weight})] * copies)
    with pytest.raises(cw.InputError, match="weight of the edge between 'b' and 'c' is"):
        cw.solve(cw.MaxCut(weight="w"), graph)


@pytest.mark.parametrize(
    ("weight", "source", "words"),
    [
        ("w", nx.path_graph(2), "No edge has the attribute 'w'"),
        ({0: 1}, nx.path_graph(2), "No key of the weights is an edge"),
        ({(0, 1): 1, (1, 0): 2}, nx.path_graph(2), "differ on the edge between 0 and 1"),
        ("w", cw.vertex("a", 1), "no attributes"),
        (3, nx.path_graph(2), "name of an edge attribute"),
    ],
)
def test_unusable_weights_are_refused(weight, source, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(cw.MaxCut(weight=weight), source)
