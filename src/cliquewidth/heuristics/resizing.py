"""Adds or drops the cheapest vertices or edges of a solution, until its size is allowed."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.forms import Witness
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.edge_rules import EDGE_DOMINATION, EdgeRuleSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.reductions.radius import RadiusSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Model

_WORK_PER_EDGE, _WORK_IN_ARRAYS = 50, 10
# The vertices of a cut move in batches, between which their gains are added up anew. There are at
# least so many batches, and more for as long as they take this many vertices and edges in all.
_LEAST_BATCHES, _MOST_ELEMENTS = 8, 2_000_000


def resized(model: Model[SizedSpace], witness: Witness, control: Control) -> Witness | None:
    """None if it gets stuck."""
    space, size = model.space.inner, model.space.size(witness)
    wanted = min(model.space.sizes, key=lambda allowed: abs(allowed - size))
    if wanted == size:
        return witness
    new, count = int(wanted > size), abs(wanted - size)
    costs = np.array(space.objective.losses, float) * (2 * new - 1)
    if isinstance(space, EdgeRuleSpace):
        if space.rule != EDGE_DOMINATION or not new:
            return None
        costs[space.vertices + space.graph.edge_numbers(witness)] = -np.inf
        cheapest = np.argsort(costs[space.vertices :], kind="stable")[:wanted]
        return list(zip(*space.graph.edges[cheapest].T.tolist(), strict=True))
    if space.colors != 2:
        return None
    colors = np.array(witness)
    free = colors != new
    free[[v for v, own in space.conditions.allowed.items() if new not in own]] = False
    if free.sum() < count:
        return None
    if isinstance(space, CutSpace):
        return _moved(model.unsized, colors, costs, free, count, control)
    order = np.flatnonzero(free)[np.argsort(costs[free], kind="stable")]
    if len(changed := list(islice(_changes(model.unsized, colors, order, control), count))) < count:
        return None
    colors[changed] = new
    return cast(Witness, colors.tolist())


def _moved(
    model: Model[CutSpace],
    sides: NDArray[Any],
    costs: NDArray[Any],
    free: NDArray[Any],
    count: int,
    control: Control,
) -> Witness:
    """The cut after so many of the free vertices have changed sides."""
    ends, weights = model.graph.edges.T, np.array(model.space.edge_weights(model.graph), float)
    batches = min(count, max(_LEAST_BATCHES, _MOST_ELEMENTS // model.size))
    for batch in range(batches):
        control.monitor.spend(_WORK_IN_ARRAYS * model.size)
        lost = np.where(sides[ends[0]] == sides[ends[1]], -weights, weights)
        totals = costs + sum(np.bincount(own, lost, len(sides)) for own in ends)
        size = (count + batch) // batches
        moving = np.argsort(np.where(free, totals, np.inf), kind="stable")[:size]
        sides[moving], free[moving] = 1 - sides[moving], False
    return cast(Witness, sides.tolist())


def _changes(
    model: Model[Any], start: NDArray[Any], order: NDArray[Any], control: Control
) -> Iterator[int]:
    """Those vertices in the order that may change their colour, one after the other."""
    space, graph, old = model.space, model.graph, int(start[order[0]])
    new, colors = 1 - old, start.tolist()
    if isinstance(space, CliqueSpace | RadiusSpace):
        yield from order.tolist() if new == isinstance(space, RadiusSpace) else ()
        return
    if isinstance(space, ConnectedSpace) and not new:
        return
    assert isinstance(space, ColorSpace | ConnectedSpace)
    rule, arcs = space.rule, np.concatenate([graph.edges, graph.edges[:, ::-1]])
    # How many neighbours of each colour each vertex has.
    ones = np.bincount(arcs[start[arcs[:, 1]] == 1, 0], minlength=len(start))
    beside = [(graph.degrees - ones).tolist(), ones.tolist()]
    banned = [beside[d] for c, d in rule.forbidden if c == new]
    needed = [beside[d] for c, d in rule.needs if c == new]
    needed = [beside[1]] if isinstance(space, ConnectedSpace) else needed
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
