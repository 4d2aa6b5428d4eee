"""What is left of a model if a solution is kept outside a region. `regions.py` solves that.

A region maps its vertices to 0, 1 and so on. Each kernel lifts to a whole solution.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cuts import CutSpace, weighted_cuts
from cliquewidth.programs.matched_covers import MatchedCoverSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.neighbor_sets import graph_of
from cliquewidth.solving.problem import (
    Kernel,
    Model,
)
from cliquewidth.tables.conditions import Conditions


def of_colors(model: Model[ColorSpace], colors: Witness, region: dict[int, int]) -> Kernel | None:
    """A neighbour outside bars colours and meets needs. It joins if it needs the region itself."""
    space, rule, neighbors = model.space, model.space.rule, model.graph.native.neighbors
    if rule.mixed or not any(space.objective.losses):
        return None
    every = frozenset(range(space.colors))
    beside = [every - {d for c, d in rule.forbidden if c == color} for color in range(space.colors)]
    number, allowed, excused, edges = dict(region), {}, set(), []
    for v, i in region.items():
        allowed[i] = space.conditions.allowed.get(v, every)
        if v in space.conditions.excused:
            excused.add(i)
        for w in neighbors(v):
            if w not in number and colors[w] in rule.needy and w not in space.conditions.excused:
                outside = (colors[u] for u in neighbors(w) if u not in region)
                if rule.supplying.isdisjoint(outside):
                    number[w] = len(number)
                    allowed[number[w]] = frozenset([colors[w]])
            if w not in region:
                allowed[i] &= beside[colors[w]]
                if colors[w] in rule.supplying:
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


def of_connected(model: Model[ConnectedSpace], chosen: Witness, region: dict[int, int]) -> Kernel:
    """Each component of the set outside becomes one vertex, which must stay in the set."""
    space, neighbors = model.space, model.graph.native.neighbors
    outside = [v for v, inside in enumerate(chosen) if inside and v not in region]
    components = model.graph.induced(outside).native.components().tolist()
    firsts: dict[int, int] = {}
    leader = {v: firsts.setdefault(c, v) for v, c in zip(outside, components, strict=True)}
    around: dict[int, set[int]] = {v: set() for v in (*region, *firsts.values())}
    allowed = dict(space.conditions.allowed) | {v: frozenset([1]) for v in firsts.values()}
    for v in region:
        for w in neighbors(v):
            if w not in region and w not in leader:
                if not space.dominating:
                    allowed[v] = frozenset([1])
                if not space.dominating or any(u in leader for u in neighbors(w)):
                    continue
                allowed[w] = frozenset([0])
            around[v].add(w := leader.get(w, w))
            around.setdefault(w, set()).add(v)
    names, graph = graph_of(around)
    plain = ColorSpace(space.objective, Conditions(allowed), space.rule).on(names, graph)
    inner = Model(model.problem, graph, ConnectedSpace.of(plain, graph))
    return Kernel(inner, partial(_recolored, chosen, region))


def of_cuts(model: Model[CutSpace], sides: Witness, region: dict[int, int]) -> Kernel:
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


def of_edges(model: Model[MatchedCoverSpace], edges: Witness, region: dict[int, int]) -> Kernel:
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

    return Kernel(Model(model.problem, graph, MatchedCoverSpace.of(graph)), lift)
