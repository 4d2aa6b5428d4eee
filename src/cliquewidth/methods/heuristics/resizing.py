"""Adds or drops the cheapest vertices or edges of a solution, until its size is allowed."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraints.adjacent import Adjacent
from cliquewidth.model.constraints.connected import Connected
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.dominated_edges import DominatedEdges
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.constraints.size import Size, size_of
from cliquewidth.model.constraints.within import Within
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

_WORK_PER_EDGE, _WORK_IN_ARRAYS = 50, 10
# The vertices of a cut move in batches, between which their gains are added up anew. There are at
# least so many batches, and more for as long as they take this many vertices and edges in all.
_LEAST_BATCHES, _MOST_ELEMENTS = 8, 2_000_000


def resized(instance: Instance, witness: Witness, control: Control) -> Witness | None:
    """None if it gets stuck."""
    size = size_of(instance, witness)
    wanted = min(instance.sizes, key=lambda allowed: abs(allowed - size))
    if wanted == size:
        return witness
    new, count = int(wanted > size), abs(wanted - size)
    costs = np.array(instance.objective.losses, float) * (2 * new - 1)
    if instance.on_edges:
        if not (instance.has(DominatedEdges) and new):
            return None
        costs[instance.vertices + instance.graph.edge_numbers(witness)] = -np.inf
        cheapest = np.argsort(costs[instance.vertices :], kind="stable")[:wanted]
        return instance.graph.ends_at(cheapest)
    if instance.colors != 2:
        return None
    colors = np.array(witness)
    free = colors != new
    free[[v for v, own in instance.allowed.items() if new not in own]] = False
    if free.sum() < count:
        return None
    if instance.has(CutCosts):
        return _moved(instance, colors, costs, free, count, control)
    order = np.flatnonzero(free)[np.argsort(costs[free], kind="stable")]
    if len(changed := list(islice(_changes(instance, colors, order, control), count))) < count:
        return None
    colors[changed] = new
    return cast(Witness, colors.tolist())


def _moved(
    instance: Instance,
    sides: NDArray[Any],
    costs: NDArray[Any],
    free: NDArray[Any],
    count: int,
    control: Control,
) -> Witness:
    """The cut after so many of the free vertices have changed sides."""
    ends = instance.graph.edges.T
    weights = np.array(instance.get(CutCosts).edge_weights(instance.graph), float)
    batches = min(count, max(_LEAST_BATCHES, _MOST_ELEMENTS // instance.elements))
    for batch in range(batches):
        control.monitor.spend(_WORK_IN_ARRAYS * instance.elements)
        lost = np.where(sides[ends[0]] == sides[ends[1]], -weights, weights)
        totals = costs + sum(np.bincount(own, lost, len(sides)) for own in ends)
        size = (count + batch) // batches
        moving = np.argsort(np.where(free, totals, np.inf), kind="stable")[:size]
        sides[moving], free[moving] = 1 - sides[moving], False
    return cast(Witness, sides.tolist())


def _changes(
    instance: Instance, start: NDArray[Any], order: NDArray[Any], control: Control
) -> Iterator[int]:
    """Those vertices in the order that may change their colour, one after the other."""
    graph, old = instance.graph, int(start[order[0]])
    new, colors = 1 - old, start.tolist()
    if instance.has(Adjacent) or instance.has(Within):
        yield from order.tolist() if new == instance.has(Within) else ()
        return
    known = instance.has_only(ForbiddenPairs, Needs, Connected, Size)
    if not known or (instance.has(Connected) and not new):
        return
    rule, arcs = instance.rule, graph.arcs
    # How many neighbours of each colour each vertex has.
    ones = np.bincount(arcs[start[arcs[:, 1]] == 1, 0], minlength=len(start))
    beside = [(graph.degrees - ones).tolist(), ones.tolist()]
    banned = [beside[d] for c, d in rule.forbidden if c == new]
    needed = [beside[d] for c, d in rule.needs if c == new]
    needed = [beside[1]] if instance.has(Connected) else needed
    relying = {c for c in (0, 1) if (c, old) in rule.needs and (c, new) not in rule.needs}
    for v in order.tolist():
        around = graph.native.neighbors(v)
        control.monitor.spend(_WORK_PER_EDGE * (10 + len(around)))
        if any(n[v] for n in banned) or (needed and not any(n[v] for n in needed)):
            continue
        if relying and any(beside[old][w] == 1 and colors[w] in relying for w in around):
            continue
        for w in around:
            beside[old][w] -= 1
            beside[new][w] += 1
        colors[v] = new
        yield v
