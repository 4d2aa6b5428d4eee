import math
import random
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquewidth import _native
from cliquewidth.methods.exact.zero_half import zero_half_cuts
from cliquewidth.model.encoding import encoded
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Infeasible
from instances import NAMES, instance_of, least_cost, random_problem, required_only
from strategies import seeds

MONITOR = _native.Monitor(lambda _: None)


def random_rows(rng, n):
    """Rows of two or three literals, and all whole points that keep them."""
    lengths = rng.integers(2, 4, rng.integers(1, 12))
    literals = [(rng.permutation(n)[:k] + 1) * rng.choice([-1, 1, 1], k) for k in lengths]
    rows = Inequalities.of_literals(lengths, np.concatenate(literals))
    return rows, [x for x in map(np.array, product((0, 1), repeat=n)) if rows.slacks(x).min() >= 0]


@given(seed=seeds, scale=st.sampled_from([1, 10**6, 10**15, 10**30]))
def test_any_multipliers_give_a_true_bound(seed, scale):
    rng = np.random.default_rng(seed)
    rows, points = random_rows(rng, 6)
    costs = np.array([int(c) * scale + 1 for c in rng.integers(-3, 9, 6)])
    odd = rng.choice([math.nan, math.inf, -1, 0, 1e-300], len(rows))
    duals = np.where(rng.random(len(rows)) < 0.2, odd, rng.random(len(rows)) * float(scale))
    bound = rows.dual_bound(costs, duals, np.zeros(6), np.ones(6))
    assert all(bound.cost <= sum(costs[x > 0].tolist()) for x in points)


def test_a_literal_may_be_worth_more_than_one():
    rows = Inequalities.of_literals([3], [1, -2, 3], 4, worth=[3, 2, 1])
    for a, b, c in product((0, 1), repeat=3):
        assert rows.slacks(np.array([a, b, c])) == 3 * a + 2 * (1 - b) + c - 4


def test_halves_of_an_odd_cycle_are_rounded_up_and_cut_off():
    rows = Inequalities.of_matrix(np.array([[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]]))
    half = np.full(5, 0.5)
    assert rows.dual_bound(np.ones(5, int), half, np.zeros(5), np.ones(5)).cost == 3
    assert zero_half_cuts(rows, half, MONITOR).slacks(half).tolist() == [-0.5]


@given(seed=seeds)
def test_zero_half_cuts_keep_every_whole_point(seed):
    rng = np.random.default_rng(seed)
    rows, points = random_rows(rng, 6)
    cuts = zero_half_cuts(rows, rng.choice([0, 0.5, 0.5, 0.5, 0.9, 1], 6), MONITOR)
    assert all((cuts.slacks(x) >= 0).all() for x in points)


@pytest.mark.parametrize("name", sorted(set(NAMES) - {"ChromaticNumber"}))
@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds)
def test_no_row_cuts_off_the_optimum(name, seed):
    """Neither a listed one, nor one that is separated from some point."""
    rng = random.Random(seed)
    try:
        instance = required_only(instance_of(*random_problem(rng, name))).part
    except Infeasible:
        return
    encoding = encoded(instance) if instance.vertices else None
    if encoding is None or not 0 < (n := len(encoding.costs)) <= 16:
        return
    rows = encoding.with_cuts(MONITOR)
    assert len(set(zip(rows.rows, rows.columns, strict=True))) == len(rows.columns)
    for x in np.random.default_rng(seed).choice([0, 0.1, 0.5, 0.5, 0.8, 1], (3, n)):
        separated = [encoding.separate(x, MONITOR)] if encoding.separate else []
        rows = Inequalities.joined([rows, *separated, zero_half_cuts(rows, x, MONITOR)])
    points, matrix = np.arange(2**n)[:, None] >> np.arange(n) & 1, np.zeros((n, len(rows)))
    np.add.at(matrix, (rows.columns, rows.rows), rows.factors)
    kept = points[(points @ matrix >= rows.least).all(axis=1)]
    costs = {encoding.offset + sum(encoding.costs[x > 0].tolist()) for x in kept}
    assert least_cost(instance) in (*costs, math.inf)
