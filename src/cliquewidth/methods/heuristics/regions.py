"""Large neighbourhood search: frees a region of the best solution, and solves it exactly by tables.

A region is a ball around a random vertex. It grows for as long as its tables stay cheap, so on a
sparse graph it soon holds hundreds of vertices, of which local search could move only a few.
"""

import math
from collections.abc import Callable, Iterator
from typing import TypeAlias

from cliquewidth.graphs.balls import FIRST_SIZE, GROWTH, SHRINKING, ball
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods import subproblems
from cliquewidth.methods.heuristics import restrictions
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_edge_domination
from cliquewidth.model.constraints.connected import is_connected_set
from cliquewidth.model.fixing import can_fix
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control

# The work for one region. Larger ones escape deeper optima, but fewer of them are tried.
_WORK = SECOND // 25

# From an instance, its solution and a region: a small instance, whose solutions lift to whole ones.
_Restriction: TypeAlias = Callable[[Instance, Witness, dict[int, int]], Transformation]


def _search(
    restrict: _Restriction, instance: Instance, best: Incumbent, control: Control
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
        region = ball(instance.graph, control.next_seed() % instance.vertices, int(size), control)
        rest, start = restrict(instance, current, region), monitor.work
        solved = subproblems.optimize_within(rest.part, _WORK, inner)
        found = solved.witness if solved else None
        size *= GROWTH if found is not None and monitor.work - start < _WORK else SHRINKING
        size = min(max(size, 2), instance.vertices)
        if found is not None:
            # A solution that is only as good is taken too, so that the search drifts.
            current = list(rest.lift(found))
            monitor.spend(30 * instance.vertices + instance.elements)
            best.offer(current, cost := instance.cost(current))


def _can_fix(instance: Instance) -> bool:
    return can_fix(instance) and instance.dearest > 0


@subsolver(_can_fix, share=0.7)
def regions(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    return _search(restrictions.by_fixing, instance, best, control)


@subsolver(is_connected_set, share=1.5)
def connected_regions(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    return _search(restrictions.of_connected, instance, best, control)


@subsolver(is_plain_edge_domination, share=0.7)
def edge_regions(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    return _search(restrictions.of_edges, instance, best, control)
