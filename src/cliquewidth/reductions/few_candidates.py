"""For Max Coverage: a bound rules out most vertices, and often meets a solution.

Give each vertex a price up to its weight. Then no k vertices cover more than the weights less the
prices, plus the k highest sums of prices in a closed neighbourhood. Subgradient steps look for good
prices, which are whole numbers. A vertex is no candidate if choosing it would lower that bound
below a known solution. Such solutions come from the greedy method and from swaps.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.instances.instance import is_cheap_to_list
from cliquewidth.programs.coverage import (
    CHOSEN,
    COVERAGE,
    COVERED,
    UNCOVERED,
    CoverageSpace,
    coverage_colors,
)
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Kernel, Model, Reduction, Rival
from cliquewidth.tables.conditions import Conditions

# On road and power networks, the bound hardly moves after so many steps.
_STEPS, _STEPS_PER_TURN = 400, 8
_MOST_WORK = SECOND // 4
_NOT_CHOSEN = frozenset([UNCOVERED, COVERED])


class _Search(NamedTuple):
    native: _native.CoverageSearch
    included: list[int]
    left: int  # The weight that those do not cover.


def _start(model: Model[SizedSpace], control: Control) -> _Search | None:
    """None unless more vertices always cover as much, so that the largest size is best."""
    space, allowed = model.space, model.space.conditions.allowed
    included = [v for v, colors in allowed.items() if UNCOVERED not in colors]
    candidates = [v for v in range(space.vertices) if v not in allowed]
    more = [k for k in space.less(len(included))[: space.vertices + 1] if 0 <= k <= len(candidates)]
    weights = [-loss for loss in space.objective.losses]
    if not more or not all(allowed.values()) or min(weights, default=-1) < 0:
        return None
    # A checkpoint knows a run by its kernel, and stored ones have none from 2^49 on.
    if sum(weights) * (more[-1] + 1) >= (2**49 if control.checkpoint else MOST_WEIGHT >> 13):
        return None
    if included:
        colors = coverage_colors(model.graph, included)
        weights = [0 if color else weight for weight, color in zip(weights, colors, strict=True)]
    search = _native.CoverageSearch(model.graph.native, weights, candidates, more[-1])
    return _Search(search, included, sum(weights))


@Reduction
def few_candidates(model: Model[SizedSpace], control: Control) -> Kernel | None:
    if not is_cheap_to_list(model.instance) or (found := _start(model, control)) is None:
        return None
    (search, included, _), graph, end = found, model.graph, control.monitor.work + _MOST_WORK
    for _ in range(_STEPS // _STEPS_PER_TURN):
        search.advance(_STEPS_PER_TURN, control.monitor)
        if search.value == search.bound or control.monitor.work > end:
            break
    chosen, candidates = (
        (search.best, []) if search.value == search.bound else ([], search.candidates)
    )
    free = np.zeros(len(graph.names), bool)
    free[candidates] = True
    # An edge matters only if an end may be chosen.
    edges = graph.edges[free[graph.edges].any(axis=1)]
    kept = np.union1d(edges.ravel(), np.array(candidates, int)).tolist()
    rest = Graph(graph.names, edges).induced(kept)
    covered = coverage_colors(graph, included)
    objective = model.space.objective.on(kept)
    losses = [0 if covered[v] else loss for v, loss in zip(kept, objective.losses, strict=True)]
    barred = Conditions({i: _NOT_CHOSEN for i, v in enumerate(kept) if not free[v]})
    inner = Model(
        model.problem, rest, CoverageSpace(replace(objective, losses=losses), barred, COVERAGE)
    )

    def lift(colors: Witness) -> Witness:
        more = [v for v, color in zip(kept, colors, strict=True) if color == CHOSEN]
        return coverage_colors(graph, [*included, *chosen, *more])

    k = len(search.best) - len(chosen)
    return Kernel(inner.sized(range(k, k + 1)), lift)


def _close_in(model: Model[SizedSpace], best: Incumbent, control: Control) -> Iterator[None]:
    if (found := _start(model, control)) is None:
        return
    search, included, left = found
    for _ in range(4 * _STEPS // _STEPS_PER_TURN):
        search.advance(1 if best.witness is None else _STEPS_PER_TURN, control.monitor)
        if left - search.value < best.cost:
            best.offer(coverage_colors(model.graph, included + search.best), left - search.value)
        best.prove(left - search.bound, "a Lagrangian bound")
        yield


coverage_search = Rival(_close_in, opens=True)
