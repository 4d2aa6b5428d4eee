import logging
import math
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, pairwise, permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from networkx import approximation

from cliquewidth.backend.info import get_info

OURS = {"backend": "cliquewidth"}
few = settings(max_examples=25)


@st.composite
def graphs(draw, kind=nx.Graph, least=0, lightest=0):
    """With loops, and with edges that have no weight."""
    graph, n = kind(), draw(st.integers(least, 6))
    weights, ends = st.integers(lightest, 4), st.integers(0, n - 1) if n else st.nothing()
    graph.add_nodes_from((v, {"w": draw(weights)}) for v in range(n))
    for u, v in draw(st.lists(st.tuples(ends, ends), max_size=9)) if n else ():
        graph.add_edge(u, v, **draw(st.fixed_dictionaries({}, optional={"w": weights})))
    return graph


def subsets(items):
    items = list(items)
    return [set(own) for size in range(len(items) + 1) for own in combinations(items, size)]


def assert_best(best, found, items, is_valid, value=len):
    assert type(found) is set
    assert is_valid(found)
    assert value(found) == best(value(own) for own in subsets(items) if is_valid(own))


def length(graph, walk):
    return sum(graph[u][v].get("w", 1) for u, v in pairwise(walk))


@few
@given(graphs(lightest=-2))
def test_sets_of_nodes_are_best(G):
    def weight(nodes):
        return sum(G.nodes[v]["w"] for v in nodes)

    def is_clique(nodes):
        return all(G.has_edge(*pair) for pair in combinations(nodes, 2))

    def is_independent(nodes):
        return not any(G.has_edge(*pair) for pair in combinations(nodes, 2))

    clique, total = nx.max_weight_clique(G, "w", **OURS)
    assert type(clique) is list
    assert is_clique(clique)
    assert total == weight(clique) == nx.max_weight_clique(G, "w")[1]
    assert_best(max, approximation.max_clique(G, **OURS), G, is_clique)
    assert approximation.large_clique_size(G, **OURS) == nx.max_weight_clique(G, None)[1]
    assert_best(max, approximation.maximum_independent_set(G, **OURS), G, is_independent)
    found = approximation.min_weighted_dominating_set(G, "w", **OURS)
    assert_best(min, found, G, lambda own: nx.is_dominating_set(G, own), weight)
    found = approximation.min_weighted_vertex_cover(nx.MultiDiGraph(G), "w", **OURS)
    assert_best(min, found, G, lambda own: all(own & set(edge) for edge in G.edges), weight)
    if len(G) and nx.is_connected(G):
        found = nx.connected_dominating_set(G, **OURS)
        assert_best(min, found, G, lambda own: nx.is_connected_dominating_set(G, own))


@few
@given(graphs(lightest=-2))
def test_cuts_and_matchings_are_best(G):
    size, (side, rest) = approximation.one_exchange(G, weight="w", **OURS)
    assert (size, rest) == (nx.cut_size(G, side, weight="w"), set(G) - side)
    assert size == max(nx.cut_size(G, own, weight="w") for own in subsets(G))

    def weight(edges):
        return sum(length(G, edge) for edge in edges)

    def is_matching(edges):
        return nx.is_matching(G, edges)

    edges = [(u, v) for u, v in G.edges if u != v]
    assert_best(max, nx.max_weight_matching(G, weight="w", **OURS), edges, is_matching, weight)
    found = nx.max_weight_matching(G, True, "w", **OURS)
    assert_best(max, found, edges, is_matching, lambda own: (len(own), weight(own)))
    found = nx.min_weight_matching(G, "w", **OURS)
    assert_best(min, found, edges, is_matching, lambda own: (-len(own), weight(own)))
    found = approximation.min_maximal_matching(G, **OURS)
    assert_best(min, found, edges, lambda own: nx.is_maximal_matching(G, own))
    assert not G or len(approximation.min_edge_dominating_set(G, **OURS)) == len(found)


@few
@given(graphs(nx.MultiGraph, least=2))
def test_a_steiner_tree_is_a_lightest_subgraph_whose_leaves_are_terminals(G):
    nx.add_path(G, list(G), w=5)
    terminals = {0, len(G) // 2, len(G) - 1}
    tree = approximation.steiner_tree(G, iter(terminals), "w", **OURS)
    assert nx.is_tree(tree)
    assert {v for v, degree in tree.degree if degree == 1} <= terminals <= set(tree)
    spanned = (G.subgraph(own | terminals) for own in subsets(set(G) - terminals))
    lightest = (nx.minimum_spanning_tree(own, "w") for own in spanned if nx.is_connected(own))
    assert tree.size("w") == min(own.size("w") for own in lightest)


@few
@given(st.sampled_from([nx.Graph, nx.DiGraph]).flatmap(lambda kind: graphs(kind, least=2)))
def test_tours_and_walks_are_shortest(G):
    nx.add_cycle(G, list(G), w=3)
    far, stops = dict(nx.all_pairs_dijkstra_path_length(G, weight="w")), list(G)[-4:]
    for cycle in (False, True):
        walk = approximation.traveling_salesman_problem(G, "w", stops, cycle, **OURS)
        assert set(stops) <= set(walk)
        assert walk[0] == walk[-1] or not cycle
        orders = (order + order[:cycle] for order in permutations(stops))
        assert length(G, walk) == min(sum(far[u][v] for u, v in pairwise(o)) for o in orders)
    G.add_edges_from(list(nx.non_edges(G)), w=Fraction(7, 2))
    if G.is_directed():
        tour = approximation.asadpour_atsp(G, "w", source=1, **OURS)
        assert tour[0] == 1
        tour += [1] * (len(G) == 2)
    else:
        tour = approximation.christofides(G, "w", **OURS)
    assert (sorted(tour[1:]), tour[0]) == (list(G), tour[-1])
    assert length(G, tour) == min(length(G, order + order[:1]) for order in permutations(G))


@pytest.mark.parametrize("edges", [[], [(0, 0), (0, 1)], [(0, 1), (0, 1), (1, 2), (2, 0), (3, 4)]])
def test_the_chromatic_polynomial_is_that_of_networkx(edges):
    G = nx.MultiGraph(edges)
    assert nx.chromatic_polynomial(G, **OURS) == nx.chromatic_polynomial(G)


APART, ARC = nx.Graph([(0, 1), (2, 3)]), nx.DiGraph([(0, 1)])


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (nx.max_weight_clique, [APART]),
        (nx.max_weight_clique, [ARC, None]),
        (nx.connected_dominating_set, [APART]),
        (approximation.min_edge_dominating_set, [nx.Graph()]),
        (approximation.min_maximal_matching, [ARC]),
        (approximation.steiner_tree, [APART, [0, 9]]),
        (approximation.steiner_tree, [APART, [0, 2], "weight", "kou"]),
        (approximation.steiner_tree, [APART, [0, 1], "weight", "best"]),
        (approximation.christofides, [APART]),
        (approximation.asadpour_atsp, [ARC]),
        (approximation.traveling_salesman_problem, [ARC]),
    ],
)
def test_errors_are_those_of_networkx(function, arguments):
    with pytest.raises((nx.NetworkXException, KeyError, ValueError)) as theirs:
        function(*arguments)
    with pytest.raises(theirs.type):
        function(*arguments, **OURS)


def test_with_priority_it_leaves_to_networkx_what_it_cannot_add(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["cliquewidth"])
    G = nx.star_graph([1, 0, 2])
    G.add_edge(0, 3)
    assert len(approximation.min_weighted_vertex_cover(G)) == 2
    assert len(approximation.min_maximal_matching(G)) == 1
    G.nodes[1]["w"] = math.inf
    assert approximation.min_weighted_vertex_cover(G, "w") == {0, 2}
    with pytest.raises(NotImplementedError):
        approximation.min_weighted_vertex_cover(G, "w", **OURS)


def test_a_change_of_the_graph_is_seen_without_a_warning():
    G = nx.path_graph(3)
    for weight, heaviest in (5, {(0, 1)}), (0, {(1, 2)}):
        G[0][1]["weight"] = weight
        assert nx.max_weight_matching(G=G, **OURS) == heaviest


def test_an_answer_without_a_proof_says_so(monkeypatch, caplog):
    monkeypatch.setattr(nx.config.backends.cliquewidth, "time_limit", 0.05)
    G = nx.gnp_random_graph(200, 0.2, seed=1)
    with caplog.at_level(logging.WARNING, "cliquewidth"):
        _, (side, _) = approximation.one_exchange(G, **OURS)
    assert "not proved optimal" in caplog.text
    assert all(2 * sum((v in side) != (w in side) for w in G[v]) >= G.degree(v) for v in G)


def test_networkx_knows_each_function():
    for name in get_info()["functions"]:
        function = getattr(approximation, name, None) or getattr(nx, name)
        assert "cliquewidth : " in function.__doc__


def test_importing_networkx_loads_only_the_list_of_functions():
    script = "import sys, networkx; print(*sorted(sys.modules))"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    ours = [name for name in loaded if name.startswith(("cliquewidth.", "numpy"))]
    assert ours == ["cliquewidth.backend", "cliquewidth.backend.info", "cliquewidth.exports"]


def test_the_weight_of_a_clique_is_in_the_units_of_the_graph():
    nx.set_node_attributes(G := nx.path_graph(3), {0: 10, 1: 20, 2: 30}, "weight")
    assert nx.max_weight_clique(G, **OURS) == ([1, 2], 50)
