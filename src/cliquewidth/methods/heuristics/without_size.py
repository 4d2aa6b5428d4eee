"""Solves the instance without its `Size`. Bounds still hold, and solutions may be resized."""

from collections.abc import Iterator
from functools import partial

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

# Resizing takes about so much Python work for each vertex and edge, and waits for as much other
# work.
_WORK_BETWEEN_LOOKS = 1000


def _suits(instance: Instance) -> bool:
    """Coverage without a size tells nothing, and matchings have better methods."""
    return instance.has(Size) and not (instance.has(Coverage) or instance.has(DisjointEdges))


@subsolver(_suits, opens=True)
def without_size(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    """The first turn takes only the quick methods, so that there is a solution at once."""
    free, learn = instance.with_size(None), partial(_learn, instance, best, control)
    for bounds in False, True:
        learn(subproblems.opening(free, control, bounds))
        yield
    yield from subproblems.follow(free, learn, _WORK_BETWEEN_LOOKS * instance.elements, control)


def _learn(instance: Instance, best: Incumbent, control: Control, found: Incumbent) -> None:
    bound = least_cost_from(instance, found.bound) if instance.cost_per_size else found.bound
    best.prove(bound, f"{found.proof or 'a bound'} without the size")
    starts: list[Witness] = [] if found.witness is None else [found.witness]
    if starts and instance.has(CutCosts) and not instance.allowed:
        starts.append([1 - side for side in starts[0]])
    for start in starts:
        if (witness := resized(instance, start, control)) is not None:
            best.offer(witness, instance.cost(witness))
