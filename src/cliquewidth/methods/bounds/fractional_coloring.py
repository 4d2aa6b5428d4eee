"""Give each vertex a weight. A colour takes no more than a heaviest independent set, so the sum of
all weights, over that of the set, bounds the number of colours.

The best weights are the duals of a linear program that covers the vertices by shares of independent
sets (Mehrotra and Trick 1996). Its columns come from a greedy search, and when that fails from the
exact one, by tables or by branch-and-bound. The weights are rounded, so the bound is exact.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from cliquewidth.methods import subproblems
from cliquewidth.methods.exact.simplex import Simplex
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import density
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective

# The exact search is in reach up to the first number of vertices, and the second times the density
# more.
_FEW, _MORE = 100, 1100
_ONE = 2**24  # What a set may weigh.
# The greedy searches in a round, and the most sets that are taken from them.
_SEARCHES, _MOST_SETS = 60, 25


def _suits(instance: Instance) -> bool:
    return is_coloring(instance) and instance.vertices <= _FEW + _MORE * density(instance)


@subsolver(_suits, place="child")
def fractional_coloring(instance: Instance, best: Incumbent, report: Reporter) -> None:
    graph, n, distinct = instance.graph, instance.vertices, instance.get(Distinct)
    around, rng = graph.bicliques.around([1 << v for v in range(n)]), random.Random(0)
    # Each vertex is covered to half, so that no share meets its limit of 1.
    simplex = Simplex(np.ones(n), report)
    simplex.add_rows(Inequalities.of_literals([1] * n, range(1, n + 1), 1, 2))
    weights, value = [_ONE] * n, float(n)
    for turn in count(1):
        if value < (distinct.q or best.bound) + 1e-6 or best.closed:
            return
        sets = sorted(set(_greedy_sets(around, weights, rng)), reverse=True)[:_MOST_SETS]
        report(60 * _SEARCHES * n)
        if sets[0][0] < 1.001 * _ONE or turn.bit_count() == 1:
            heaviest, members = _heaviest_set(instance, weights, report)
            if (needed := -(-sum(weights) // max(heaviest, 1))) > (distinct.q or 0):
                best.prove(distinct.bound_without(needed - 1), "the fractional chromatic number")
            if turn > 1 and (heaviest < 1.00001 * _ONE or value < needed + 1e-6):
                return
            sets.append((heaviest, members))
        columns = [members for weight, members in sets if weight > _ONE or turn == 1]
        literals = 1 + np.repeat(np.arange(len(columns)), list(map(len, columns)))
        terms = np.concatenate(columns), literals, np.full(len(literals), 2), np.ones(n, int)
        simplex.add_columns(np.ones(len(columns)), Inequalities.of_terms(*terms))
        *_, status = simplex.slices()
        if status != "optimal":
            return
        shares, duals = simplex.solution()
        weights, value = (2 * _ONE * duals.clip(0, 1)).astype(int).tolist(), 2 * shares.sum()


def _greedy_sets(
    around: Sequence[int], weights: Sequence[int], rng: random.Random
) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Maximal independent sets with their weights. Each takes the heavy vertices first, roughly."""
    for _ in range(_SEARCHES):
        barred, members = 0, []
        for v in sorted(range(len(around)), key=lambda v: -(weights[v] + 1) * (0.5 + rng.random())):
            if not barred >> v & 1:
                barred |= around[v]
                members.append(v)
        yield sum(weights[v] for v in members), tuple(sorted(members))


def _heaviest_set(
    instance: Instance, weights: Sequence[int], report: Reporter
) -> tuple[int, tuple[int, ...]]:
    """A bound on its weight, and its vertices."""
    objective = Objective((0, 1), [-weight for weight in weights])
    sets = Instance(instance.graph, "set", objective, (ForbiddenPairs(((1, 1),)),))
    search = subproblems.search(sets, report.control, "turns")
    for _ in search.turns():
        report(0)
    found = search.best()
    return sum(weights) - int(found.bound), tuple(np.flatnonzero(found.witness or []).tolist())
