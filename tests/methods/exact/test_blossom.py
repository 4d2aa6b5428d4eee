import math
import random

import networkx as nx
import pytest
from hypothesis import assume, given

import cliquewidth as cw
from cliquewidth.methods.exact.blossom import blossom
from cliquewidth.methods.heuristics.greedy_matching import greedy_matching
from instances import after, instance_of
from strategies import seeds

WEIGHTS = [[1], [-1], [1, 2], range(-5, 30), [0.1 + 0.2, 0.3, 1000.0, -0.1]]


@given(seed=seeds)
def test_a_best_matching_of_any_sizes_is_found(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(12, rng.randint(6, 22), rng)
    weights, k = rng.choice(WEIGHTS), rng.randint(0, 6)
    size = rng.choice([k, k, range(k + 1), range(k, 99), range(k % 3, 7, 3)])
    problem = cw.Matching({edge: rng.choice(weights) for edge in graph.edges}, size=size)
    instance, matchings = instance_of(problem, graph), [[]]
    for edge in graph.edges:
        matchings += [[*m, edge] for m in matchings if set(edge).isdisjoint(sum(m, ()))]
    assume(sizes := instance.sizes)
    least = min((instance.cost(m) for m in matchings if len(m) in sizes), default=math.inf)
    exact, greedy = after(blossom, instance), after(greedy_matching, instance)
    assert greedy.bound <= exact.bound == least == exact.cost <= greedy.cost
    for best in exact, greedy:
        if least == math.inf:
            assert best.bound == math.inf
        else:
            assert nx.is_matching(graph, set(best.witness))
            assert (len(best.witness) in sizes, instance.cost(best.witness)) == (True, best.cost)


@pytest.mark.parametrize("size", [1, 40, 74, 75, range(10, 60, 7)])
def test_a_size_is_proved_on_a_wide_graph(size):
    graph = nx.gnp_random_graph(150, 0.1, 1)
    result = cw.solve(cw.Matching(lambda u, v: (u * v + u + v) % 1009 - 300, size=size), graph)
    assert result.optimal
    assert len(result.solution) in (size if isinstance(size, range) else [size])


def test_a_size_beyond_the_largest_matching_is_explained():
    graph = nx.bipartite.random_graph(60, 90, 0.3, 1)
    result = cw.solve(cw.Matching(size=61), graph)
    assert (result.feasible, result.reason) == (False, "no matching has more than 60 edges")
