"""Adds or drops the cheapest vertices or edges of a solution, until its size is allowed."""

import heapq
from collections.abc import Callable
from functools import partial
from typing import Any

from cliquewidth.graphs.forms import Witness
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.edge_rules import EDGE_DOMINATION, EdgeRuleSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Model

_WORK_PER_EDGE = 100


def resized(model: Model[SizedSpace], witness: Witness, control: Control) -> Witness | None:
    """None if it gets stuck."""
    space, size = model.space.inner, model.space.size(witness)
    wanted = min(model.space.sizes, key=lambda allowed: abs(allowed - size))
    if wanted == size:
        return witness
    new, losses = int(wanted > size), space.objective.losses
    if isinstance(space, EdgeRuleSpace):
        if space.rule != EDGE_DOMINATION or not new:
            return None
        chosen = set((space.vertices + space.graph.edge_numbers(witness)).tolist())
        others = [e for e in range(space.vertices, space.items) if e not in chosen]
        chosen.update(sorted(others, key=losses.__getitem__)[: wanted - size])
        return space.witness([e in chosen for e in range(space.items)])
    if space.colors != 2:
        return None
    colors = list(witness)
    extra: Callable[[int], int | None] = partial(_extra_cost, model.unsized, colors, control)
    free = (
        v
        for v, c in enumerate(colors)
        if c != new and new in space.conditions.allowed.get(v, (new,))
    )
    own = {v: losses[v] * (2 * new - 1) for v in free}
    heap = sorted((cost + (extra(v) or 0), v) for v, cost in own.items())
    while heap and size != wanted:
        listed, v = heapq.heappop(heap)
        if colors[v] == new or (more := extra(v)) is None:
            continue
        if own[v] + more > listed:
            heapq.heappush(heap, (own[v] + more, v))
            continue
        colors[v], size = new, size + 2 * new - 1
        if isinstance(space, CutSpace):
            for w in (w for w in model.graph.native.neighbors(v) if w in own and colors[w] != new):
                heapq.heappush(heap, (own[w] + (extra(w) or 0), w))
    return colors if size == wanted else None


def _extra_cost(model: Model[Any], colors: list[int], control: Control, v: int) -> int | None:
    """What the edges at a vertex cost more if it changes its colour. None if it may not."""
    space, graph, new = model.space, model.graph.native, 1 - colors[v]
    around = graph.neighbors(v)
    control.monitor.spend(_WORK_PER_EDGE * (5 + len(around)))
    if isinstance(space, CutSpace):
        kinds = zip(around, graph.kinds(v), strict=True)
        return sum(space.weights[kind] * (1 if colors[w] == new else -1) for w, kind in kinds)
    if isinstance(space, CliqueSpace):
        return None if new else 0
    beside = {colors[w] for w in around}
    if isinstance(space, ConnectedSpace):
        return 0 if new and 1 in beside else None
    assert isinstance(space, ColorSpace)
    rule = space.rule

    def is_served(u: int, color: int) -> bool:
        others = (new if w == v else colors[w] for w in graph.neighbors(u))
        return color not in rule.needy or any((color, other) in rule.needs for other in others)

    if any((new, other) in rule.forbidden for other in beside) or not is_served(v, new):
        return None
    return 0 if all(is_served(w, colors[w]) for w in around) else None
