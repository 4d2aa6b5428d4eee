"""Large neighbourhood search: frees a region of the best solution, and solves it exactly by tables.

A region is a ball around a random vertex. It grows for as long as its tables stay cheap, so on a
sparse graph it soon holds hundreds of vertices, of which local search could move only a few.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from cliquewidth.graphs.balls import ball
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_cut, is_very_dense_independence
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.fixing import can_fix, fix
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control

# The work for one region. Larger ones escape deeper optima, but fewer of them are tried.
_WORK = SECOND // 25
# It starts with so many vertices, and takes more after a region that was quick, or else fewer.
_FIRST_SIZE, _GROWTH, _SHRINKING = 60, 1.15, 0.7
# What it takes to fix all other vertices and to lift the solution, for each vertex and edge.
_WORK_PER_ELEMENT = 50


def _suits(instance: Instance) -> bool:
    """The links of a subgraph matter even where both ends are fixed, so no region is narrow."""
    is_local = is_listed_network(instance) and instance.get(Network).structure.is_local
    return (
        (can_fix(instance) or is_local)
        and instance.dearest > 0
        and not is_very_dense_independence(instance)
    )


@subsolver(_suits, share=0.7)
def regions(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    size, current, cost, n = float(_FIRST_SIZE), best.witness, best.cost, instance.vertices
    inner, monitor = control.aside(_WORK // 4), control.monitor
    while True:
        yield
        if best.cost < cost:
            current, cost = best.witness, best.cost
        if current is None:
            monitor.spend(_WORK)
            continue
        region = ball(instance.graph, control.next_seed() % n, int(size), control)
        monitor.spend(_WORK_PER_ELEMENT * instance.elements)
        rest, start = _kept_outside(instance, current, region), monitor.work
        solved = subproblems.optimize_within(rest.part, _WORK, inner)
        found = solved.witness if solved else None
        size *= _GROWTH if found is not None and monitor.work - start < _WORK else _SHRINKING
        size = min(max(size, 2), n)
        if found is not None:
            # A solution that is only as good is taken too, so that the search drifts.
            current = rest.lift(found)
            best.offer(current, cost := instance.cost(current))


def _kept_outside(instance: Instance, colors: Witness, region: Sequence[int]) -> Transformation:
    if instance.has(Network):
        return Transformation([_network_around(instance, colors, region)])
    outside = np.delete(np.arange(instance.vertices), region)
    rest = fix(instance, outside, np.array(colors)[outside], lean=True)
    if is_plain_cut(instance):
        # The sides are alike again, and edges of equal weight can be of one kind.
        graph, cut = rest.part.graph, rest.part.get(CutCosts)
        return rest._replace(parts=[cuts(graph, cut.edge_weights(graph))])
    return rest


def _network_around(instance: Instance, colors: Witness, region: Sequence[int]) -> Instance:
    """The nodes that are not planned are free too, unless they lie between fixed ones."""
    network = instance.get(Network)
    assert network.arrangement
    structure, planned = network.structure, network.arrangement.planned
    (is_free := np.zeros(structure.size, bool))[planned[list(region)]] = True
    ends = structure.native.ends().reshape(-1, 2)
    beside = np.setdiff1d(ends[is_free[ends].any(axis=1)], planned)
    is_free[beside] = is_free[network.arrangement.spanning] = True
    allowed = np.repeat(is_free, structure.stances).astype(np.uint8)
    allowed[structure.starts[:-1] + np.array(colors) % structure.stances] = True
    return network.narrowed(instance, allowed)
