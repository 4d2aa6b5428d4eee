"""Large neighbourhood search: frees a region of the best solution, and solves it exactly by tables.

A region is a ball around a random vertex. It grows for as long as its tables stay cheap, so on a
sparse graph it soon holds hundreds of vertices, of which local search could move only a few.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias, cast

from cliquewidth.graphs.balls import FIRST_SIZE, GROWTH, SHRINKING, ball
from cliquewidth.graphs.forms import Witness
from cliquewidth.heuristics import restrictions
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import optimize_within
from cliquewidth.solving.problem import Kernel, Model, Rival
from cliquewidth.tables.conditions import Conditions

# The work for one region. Larger ones escape deeper optima, but fewer of them are tried.
_WORK = SECOND // 25

# From a model, its solution and a region: a small model, whose solutions lift to whole ones.
_Restriction: TypeAlias = Callable[[Model[Any], Witness, dict[int, int]], Kernel | None]


def _search(
    restrict: _Restriction, model: Model[Any], best: Incumbent, control: Control
) -> Iterator[None]:
    size, current, cost = float(FIRST_SIZE), [0], math.inf
    inner, monitor = control.aside(_WORK // 4), control.monitor
    while True:
        yield
        if best.witness is None:
            monitor.spend(_WORK)
            continue
        if best.cost < cost:
            current, cost = list(best.witness), best.cost
        region = ball(model.graph, control.next_seed() % model.space.vertices, int(size), control)
        if (kernel := restrict(model, current, region)) is None:
            return
        start = monitor.work
        solved = optimize_within(kernel.model, _WORK, inner)
        found = solved.witness if solved else None
        size *= GROWTH if found is not None and monitor.work - start < _WORK else SHRINKING
        size = min(max(size, 2), model.space.vertices)
        if found is not None:
            # A solution that is only as good is taken too, so that the search drifts.
            current = list(kernel.lift(found))
            monitor.spend(30 * model.space.vertices + model.size)
            best.offer(current, cost := model.cost(current))


def _within_size(
    model: Model[SizedSpace], colors: Witness, region: dict[int, int]
) -> Kernel | None:
    inner = model.unsized
    if (restrict := _BY_SPACE.get(type(inner.space))) is None:
        return None
    if (kernel := restrict(inner, colors, region)) is None:
        return None
    small, space = kernel.model, kernel.model.space
    if isinstance(space, CutSpace):
        # The last vertex stands for all outside, and the sides are no longer alike.
        allowed = {**inner.space.conditions.on(list(region)).allowed, len(region): frozenset([0])}
        small = replace(small, space=replace(space, conditions=Conditions(allowed)))
    own = region if isinstance(space, CutSpace) else small.graph.names
    outside = model.space.size(colors) - sum(colors[cast(int, v)] == 1 for v in own)
    return Kernel(small.sized(model.space.less(outside)), kernel.lift)


_BY_SPACE: dict[type, _Restriction] = {
    ColorSpace: restrictions.of_colors,
    ConnectedSpace: restrictions.of_connected,
    CutSpace: restrictions.of_cuts,
}
sized_regions = Rival(partial(_search, _within_size))
color_regions = Rival(partial(_search, restrictions.of_colors), share=0.7)
connected_regions = Rival(partial(_search, restrictions.of_connected), share=1.5)
edge_regions = Rival(partial(_search, restrictions.of_edges), share=0.7)
cut_regions = Rival(partial(_search, restrictions.of_cuts), share=0.7)
