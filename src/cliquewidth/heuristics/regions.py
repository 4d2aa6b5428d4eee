"""Large neighbourhood search: frees a region of the best solution, and solves it exactly by tables.

A region is a ball around a random vertex. It grows for as long as its tables stay cheap, so on a
sparse graph it soon holds hundreds of vertices, of which local search could move only a few.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cuts import CutSpace, weighted_cuts
from cliquewidth.programs.matchings import MatchingSpace
from cliquewidth.reductions.neighbor_sets import graph_of
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import Optimization
from cliquewidth.solving.problem import (
    Kernel,
    Model,
    Rival,
)
from cliquewidth.solving.refusal import TooWide
from cliquewidth.tables.conditions import Conditions

# The work for one region. Larger ones escape deeper optima, but fewer of them are tried.
_WORK = SECOND // 25
_FIRST_SIZE, _GROWTH, _SHRINKING = 60, 1.15, 0.7
_WORK_PER_EDGE = 400

# From a model, its solution and a region: a small model, whose solutions lift to whole ones.
_Restriction: TypeAlias = Callable[[Model[Any], Witness, dict[int, int]], Kernel | None]


def _search(
    restrict: _Restriction, model: Model[Any], best: Incumbent, control: Control
) -> Iterator[None]:
    size, current, cost = float(_FIRST_SIZE), [0], math.inf
    inner, monitor = control.aside(_WORK // 4), control.monitor
    while True:
        yield
        if best.witness is None:
            monitor.spend(_WORK)
            continue
        if best.cost < cost:
            current, cost = list(best.witness), best.cost
        region = _ball(model.graph, int(size), control)
        if (kernel := restrict(model, current, region)) is None:
            return
        start = monitor.work
        found = _solve(kernel.model, inner)
        size *= _GROWTH if found is not None and monitor.work - start < _WORK else _SHRINKING
        size = min(max(size, 2), model.space.vertices)
        if found is not None:
            # A solution that is only as good is taken too, so that the search drifts.
            current = list(kernel.lift(found))
            monitor.spend(30 * model.space.vertices + model.size)
            best.offer(current, cost := model.cost(current))


def _ball(graph: Graph, size: int, control: Control) -> dict[int, int]:
    """The number of each vertex in the region."""
    queue = [control.next_seed() % len(graph.names)]
    region = {queue[0]: 0}
    for v in queue:
        control.monitor.spend(_WORK_PER_EDGE * len(around := graph.native.neighbors(v)))
        for w in around:
            if len(region) < size and w not in region:
                region[w] = len(queue)
                queue.append(w)
    return region


def _solve(model: Model[Any], control: Control) -> Witness | None:
    search = Optimization(model, control, "tables")
    with suppress(TooWide, _native.OutOfWork), control.allowing(3 * _WORK):
        if not any(outlook.ready and outlook.work > 2 * _WORK for outlook in search.turns()):
            return search.best().witness
    return None


def _of_colors(model: Model[ColorSpace], colors: Witness, region: dict[int, int]) -> Kernel | None:
    """A neighbour outside bars colours and meets needs. It joins if it needs the region itself."""
    space, rule, neighbors = model.space, model.space.rule, model.graph.native.neighbors
    if rule.mixed or not any(space.objective.losses):
        return None
    every = frozenset(range(space.colors))
    beside = [every - {d for c, d in rule.forbidden if c == color} for color in range(space.colors)]
    number, allowed, excused, edges = dict(region), {}, set(), []
    for v, i in region.items():
        allowed[i] = space.conditions.allowed.get(v, every)
        for w in neighbors(v):
            if w not in number and colors[w] in rule.needy and w not in space.conditions.excused:
                outside = (colors[u] for u in neighbors(w) if u not in region)
                if rule.supplying.isdisjoint(outside):
                    number[w] = len(number)
                    allowed[number[w]] = frozenset([colors[w]])
            if w not in region:
                allowed[i] &= beside[colors[w]]
            if v in space.conditions.excused or (w not in region and colors[w] in rule.supplying):
                excused.add(i)
            if number.get(w, -1) > i:
                edges.append((i, number[w]))
    conditions = Conditions({i: c for i, c in allowed.items() if c != every}, frozenset(excused))
    inner = ColorSpace(space.objective.on(list(number)), conditions, rule)
    graph = Graph(list(number), np.array(sorted(edges), np.int32).reshape(-1, 2))
    return Kernel(Model(model.problem, graph, inner), partial(_recolored, colors, region))


def _recolored(colors: Witness, region: Iterable[int], found: Iterable[int]) -> Witness:
    whole = list(colors)
    for v, color in zip(region, found, strict=False):
        whole[v] = color
    return whole


def _of_cuts(model: Model[CutSpace], sides: Witness, region: dict[int, int]) -> Kernel:
    """All vertices outside become a last one on side 0, as in `slicing/cuts.py`."""
    graph, apex = model.graph, len(region)
    weights: defaultdict[tuple[int, int], int] = defaultdict(int)
    for v, i in region.items():
        for w, kind in zip(graph.native.neighbors(v), graph.native.kinds(v), strict=True):
            if w not in region:
                weights[i, apex] += model.space.weights[kind] * (-1 if sides[w] else 1)
            elif region[w] > i:
                weights[i, region[w]] = model.space.weights[kind]
    inner = Model(model.problem, *weighted_cuts(apex + 1, weights))
    return Kernel(inner, lambda found: _recolored(sides, region, [s ^ found[apex] for s in found]))


def _of_edges(model: Model[MatchingSpace], edges: Witness, region: dict[int, int]) -> Kernel:
    """Edges with an end outside stay. A vertex gets a leaf if one outside relies on it."""
    kept = [edge for edge in edges if edge[0] not in region or edge[1] not in region]
    touched = {v for edge in kept for v in edge}
    around: dict[int, list[int]] = {v: [] for v in region if v not in touched}
    for v in list(around):
        others = [w for w in model.graph.native.neighbors(v) if w not in touched]
        around[v] = [w for w in others if w in region]
        if len(around[v]) < len(others):
            around[v].append(~v)
            around[~v] = [v]
    names, graph = graph_of(around)

    def lift(found: Witness) -> Witness:
        pairs = (sorted((names[u], names[v])) for u, v in found)
        some = model.graph.native.neighbors
        ends = ((u, v) if u >= 0 else (v, some(v)[0]) for u, v in pairs)
        return list(dict.fromkeys((min(edge), max(edge)) for edge in (*kept, *ends)))

    return Kernel(Model(model.problem, graph, MatchingSpace.of(graph)), lift)


color_regions = Rival(partial(_search, _of_colors), share=0.7)
edge_regions = Rival(partial(_search, _of_edges), share=0.7)
cut_regions = Rival(partial(_search, _of_cuts), share=0.7)
