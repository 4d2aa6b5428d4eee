"""For Max Coverage: a bound rules out most vertices, and often meets a solution.

Give each vertex a price up to its weight. Then no k vertices cover more than the weights less the
prices, plus the k highest sums of prices in a closed neighbourhood. Subgradient steps look for good
prices, which are whole numbers. A vertex is no candidate if choosing it would lower that bound
below a known solution. Such solutions come from the greedy method and from swaps.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import reduction, subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.coverage import (
    CHOSEN,
    COVERED,
    UNCOVERED,
    Coverage,
    coverage_colors,
)
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.host import is_cheap_to_list
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control

# On road and power networks, the bound hardly moves after so many steps.
_STEPS, _STEPS_PER_TURN = 400, 8
_MOST_WORK = SECOND // 4
_NOT_CHOSEN = frozenset([UNCOVERED, COVERED])


class _Search(NamedTuple):
    native: _native.CoverageSearch
    included: list[int]
    left: int  # The weight that those do not cover.


def _start(instance: Instance, control: Control) -> _Search | None:
    """None unless more vertices always cover as much, so that the largest size is best."""
    allowed, included, wanted = instance.allowed, instance.included, instance.get(Size).wanted
    candidates = [v for v in range(instance.vertices) if v not in allowed]
    more = [k for k in range(len(candidates) + 1) if k + len(included) in wanted]
    weights = [-loss for loss in instance.objective.losses]
    if not more or not all(allowed.values()) or min(weights, default=-1) < 0:
        return None
    if sum(weights) * (more[-1] + 1) >= (2**49 if control.keeps_old_kernels else MOST_WEIGHT >> 13):
        return None
    if included:
        colors = coverage_colors(instance.graph, included)
        weights = [0 if color else weight for weight, color in zip(weights, colors, strict=True)]
    search = _native.CoverageSearch(instance.graph.native, weights, candidates, more[-1])
    return _Search(search, included, sum(weights))


@reduction(just(Coverage, Size))
def few_candidates(instance: Instance, control: Control) -> Transformation | None:
    if not is_cheap_to_list(instance.host) or (found := _start(instance, control)) is None:
        return None
    (search, included, _), graph, end = found, instance.graph, control.monitor.work + _MOST_WORK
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
    covered, losses = coverage_colors(graph, included + chosen), instance.objective.losses
    objective = replace(instance.objective, losses=[0 if covered[v] else losses[v] for v in kept])
    barred = {i: _NOT_CHOSEN for i, v in enumerate(kept) if not free[v]}
    k = len(search.best) - len(chosen)
    part = Instance(rest, "set", objective, (Coverage(), Size(range(k, k + 1))), barred)

    def lift(colors: Witness) -> Witness:
        more = [v for v, color in zip(kept, colors, strict=True) if color == CHOSEN]
        return coverage_colors(graph, [*included, *chosen, *more])

    return Transformation.to(instance, part, lift, sum(compress(losses, covered)))


@subsolver(just(Coverage, Size), opens=True)
def coverage_search(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (found := _start(instance, control)) is None:
        return
    search, included, left = found
    for _ in range(4 * _STEPS // _STEPS_PER_TURN):
        search.advance(1 if best.witness is None else _STEPS_PER_TURN, control.monitor)
        if left - search.value < best.cost:
            best.offer(coverage_colors(instance.graph, included + search.best), left - search.value)
        best.prove(left - search.bound, "a Lagrangian bound")
        yield
