"""The cuts, the bounds and the searches for shortest tours, against all tours."""

import math
import random
from itertools import combinations, permutations
from unittest import mock

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth import _native
from cliquewidth.methods.exact.leaves import Leaves
from cliquewidth.methods.tours.held_karp import one_trees
from cliquewidth.methods.tours.tour_cuts import tour_cuts
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.runtime.control import Control
from instances import Watched, after, instance_of, required_only, solutions
from strategies import seeds

PAIRS = np.array(list(combinations(range(8), 2)), np.int32)


def shares(*weighted):
    x = dict.fromkeys(map(tuple, PAIRS.tolist()), 0.0)
    for share, pairs in weighted:
        for pair in pairs:
            x[tuple(sorted(pair))] += share
    return np.array(list(x.values()))


def ring(order):
    return list(nx.utils.pairwise(order, cyclic=True))


TOURS = np.array([shares((1, ring([0, *rest]))) for rest in permutations(range(1, 8))])


@given(seed=seeds)
def test_each_cut_holds_for_every_tour_and_is_priced_as_its_row(seed):
    """Two triangles of halves, and three paths between them, break a comb and no subtour."""
    rng, monitor, pool = random.Random(seed), Control({}).monitor, _native.CutPool(8)
    a, b, c, d, e, f, g, h = rng.sample(range(8), 8)
    comb = shares(
        (0.5, ring([a, b, c]) + ring([d, e, f])), (1, [(a, d), (b, g), (g, e), (c, h), (h, f)])
    )
    apart = shares((1, ring([a, d, g]) + ring([b, c, e, f, h])))
    x = rng.choice([comb, 0.9 * comb + 0.1 * rng.choice(TOURS), 0.7 * apart + 0.3 * comb])
    cuts = pool.broken(PAIRS, x, np.empty(0, np.int32), 50, monitor)
    rows = Inequalities(*pool.rows(cuts, PAIRS, monitor).arrays())
    matrix = np.zeros((len(rows), len(PAIRS)), int)
    matrix[rows.rows, rows.columns] = rows.factors
    assert len(rows) > 0
    assert (matrix @ x < rows.least).all()
    assert (rows.least <= TOURS @ matrix.T).all()

    costs = np.array([rng.randint(-9, 99) for _ in PAIRS])
    prices, y = (np.array([rng.randint(-5, 9) for _ in range(n)], float) for n in (8, len(rows)))
    free = np.zeros(len(PAIRS), bool), np.ones(len(PAIRS), bool)
    bound, reduced = pool.price(PAIRS, costs, *free, prices, cuts, y, monitor)
    assert (reduced == costs - prices[PAIRS].sum(axis=1) - y.clip(0) @ matrix).all()
    assert bound == 2 * prices.sum() + y.clip(0) @ rows.least + reduced.clip(max=0).sum()


@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds)
def test_one_trees_keep_the_edges_of_every_shorter_tour(seed):
    rng, monitor = random.Random(seed), Control({}).monitor
    weight = {pair: rng.randint(-3, rng.choice([5, 50])) for pair in combinations(range(7), 2)}
    instance = required_only(instance_of(cw.HamiltonianCycle(weight), nx.complete_graph(7))).part
    tours = sorted(solutions(instance), key=instance.cost)
    trees, length = one_trees(instance, monitor), instance.cost(tours[6]) + instance.least
    trees.advance(rng.choice([0, 10**4, 10**7]), length, monitor)
    useful = trees.may_shorten(length, monitor)
    assert trees.bound <= instance.cost(tours[0]) + instance.least
    for tour in (tour for tour in tours[:6] if instance.cost(tour) + instance.least < length):
        assert useful[instance.graph.edge_numbers(instance.edges_of(tour))].all()


@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds, with_tables=st.booleans())
def test_branch_and_cut_agrees_with_the_tables(seed, with_tables):
    """Sparse graphs make it branch, take in columns, and refute nodes or all tours."""
    rng = random.Random(seed)
    graph = nx.random_regular_graph(rng.choice([3, 3, 4]), rng.choice([20, 24, 28]), rng)
    spread = rng.choice([1, 4, 100, 10**25])
    problem = cw.HamiltonianCycle({edge: rng.randint(0, spread) for edge in graph.edges})
    instance = required_only(instance_of(problem, graph)).part
    tour = cw.solve(problem, graph, method="tables").solution
    least = instance.cost(list(map(list(graph).index, tour))) if tour else math.inf
    finish = Leaves.finish if with_tables else lambda *_: False
    with (
        mock.patch.object(Leaves, "finish", finish),
        mock.patch("cliquewidth.methods.tours.tour_cuts._FIRST_COLUMNS", 1),
    ):
        best = after(tour_cuts, instance, start=Watched(instance=instance, least=least))
    assert best.cost == best.bound == least


@pytest.mark.parametrize("seed", range(2))
def test_a_hundred_points_are_proved(seed):
    points = np.random.default_rng(seed).random((100, 2))
    problem, graph = cw.HamiltonianCycle("weight"), cw.from_points(points)
    instance = required_only(instance_of(problem, graph)).part
    best = after(tour_cuts, instance)
    assert best.closed
    assert instance.value(best.cost) == cw.solve(problem, graph, seed=1).value
