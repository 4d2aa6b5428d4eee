"""Solves the instance without its `Size`. Bounds still hold, and solutions may be resized."""

import math
from collections.abc import Iterator
from contextlib import suppress

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods import subproblems
from cliquewidth.methods.bounds.cheapest_items import least_cost_from
from cliquewidth.methods.heuristics.resizing import resized
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.coverage import Coverage
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import TooWide

# Resizing takes about so much Python work for each vertex and edge, and waits for as much other
# work.
_WORK_BETWEEN_LOOKS = 1000


def _suits(instance: Instance) -> bool:
    """Coverage without a size tells nothing, and matchings have better methods."""
    return instance.has(Size) and not (instance.has(Coverage) or instance.has(DisjointEdges))


@subsolver(_suits, opens=True)
def without_size(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    """The first turn takes only the quick methods, so that there is a solution at once."""
    free = instance.with_size(None)
    for bounds in False, True:
        _learn(instance, subproblems.opening(free, control, bounds), best, control)
        yield
    search, look_at, seen = subproblems.search(free, control.aside(None), "turns"), 0, None
    with suppress(TooWide):
        for _ in search.turns():
            due = control.monitor.work >= look_at or not seen or seen[0] == math.inf
            if due and seen != (seen := search.progress):
                _learn(instance, search.best(), best, control)
                look_at = control.monitor.work + _WORK_BETWEEN_LOOKS * instance.elements
            yield
    _learn(instance, search.best(), best, control)


def _learn(instance: Instance, found: Incumbent, best: Incumbent, control: Control) -> None:
    bound = least_cost_from(instance, found.bound) if instance.cost_per_size else found.bound
    best.prove(bound, f"{found.proof or 'a bound'} without the size")
    starts: list[Witness] = [] if found.witness is None else [found.witness]
    if starts and instance.has(CutCosts) and not instance.allowed:
        starts.append([1 - side for side in starts[0]])
    for start in starts:
        if (witness := resized(instance, start, control)) is not None:
            best.offer(witness, instance.cost(witness))
