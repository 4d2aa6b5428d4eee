"""Gives some vertices their colours and takes them out, for any constraints that can be fixed.

Slices, branches, regions and the side conditions of a problem all do it here.
"""

import operator
from collections import defaultdict
from dataclasses import replace
from functools import partial
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.forbidden_pairs import CONTRADICTION, ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs, excused_in
from cliquewidth.model.instance import OUT, Allowed, Infeasible, Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.rule import Rule
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import watched

_FREE = -1


def can_fix(instance: Instance) -> bool:
    return all(c.can_fix for c in instance.constraints) and not instance.rule.mixed


def fix(
    instance: Instance, vertices: ArrayLike, colors: ArrayLike, lean: bool = False
) -> Transformation:
    """A vertex whose need the rest has to meet stays in it. Raises `Infeasible`."""
    staying: ArrayLike = ()
    if instance.rule.needs:
        (known := np.full(instance.vertices, _FREE))[np.asarray(vertices, int)] = colors
        staying = Needs(instance.rule.needs, excused_in(instance)).unmet(instance, known)
    return fixing_of(instance, vertices, staying, lean).at(colors)


def branch(instance: Instance, vertex: int, color: int) -> Transformation:
    """For independent sets: a vertex that is in the set takes its neighbours with it."""
    inside = color == instance.rule.independent_color
    beside = instance.graph.native.neighbors(vertex) if inside else []
    return fix(instance, [vertex, *beside], [color, *[1 - color] * len(beside)])


def fixing_of(
    instance: Instance, vertices: ArrayLike, staying: ArrayLike = (), lean: bool = False
) -> "Fixing":
    return (_CutFixing if instance.has(CutCosts) else Fixing)(instance, vertices, staying, lean)


def spelled_out(instance: Instance) -> Instance:
    """With plain forbidden pairs and needs in place of constraints that are just that."""
    rule, others = instance.rule, [c for c in instance.constraints if not c.rule]
    return replace(instance, constraints=(*constraints_of(rule, excused_in(instance)), *others))


def constraints_of(rule: Rule, excused: frozenset[int] = frozenset()) -> list[Constraint]:
    pairs: list[Constraint] = [ForbiddenPairs(rule.forbidden)] if rule.forbidden else []
    return pairs + ([Needs(rule.needs, excused)] if rule.needs else [])


class Fixing:
    """Whatever the colours, what is left has the graph of `rest`, so all can share a plan.

    The needs of the fixed vertices count as met, unless they are `staying` in the rest. If that is
    `lean`, it has no edges among those.
    """

    def __init__(
        self, whole: Instance, vertices: ArrayLike, staying: ArrayLike, lean: bool
    ) -> None:
        self.whole, graph = spelled_out(whole), whole.graph
        self._vertices, self._staying = np.asarray(vertices, int), np.asarray(staying, int)
        (is_fixed := np.zeros(whole.vertices, bool))[self._vertices] = True
        (is_kept := ~is_fixed)[self._staying] = True
        self.kept: list[int] = np.flatnonzero(is_kept).tolist()
        self._gone, self._place = np.flatnonzero(~is_kept), np.cumsum(is_kept) - 1
        first, second = is_fixed[graph.edges].T
        self._among, self._across = first & second, first != second
        arcs = graph.edges[self._across]
        arcs = np.where(first[self._across, None], arcs, arcs[:, ::-1])
        # The edges between fixed vertices, and those from one to a place in the rest.
        self.among = graph.edges[self._among]
        self.border = list(zip(arcs[:, 0].tolist(), self._place[arcs[:, 1]].tolist(), strict=True))
        left = replace(graph, edges=graph.edges[~self._among]) if lean else graph
        self.rest = self._rest_on(left.induced(self.kept))

    def _rest_on(self, graph: Graph) -> Instance:
        return self.whole.on(self.kept, graph)

    def at(self, given: ArrayLike, narrower: Allowed | None = None) -> Transformation:
        """A colour for each of the vertices, and perhaps further limits. Raises `Infeasible`."""
        (colors := np.full(self.whole.vertices, _FREE))[self._vertices] = given
        allowed = dict(self.rest.allowed)
        for v, own in (*self.whole.allowed.items(), *(narrower or {}).items()):
            if colors[v] == _FREE:
                i = int(self._place[v])
                allowed[i] = allowed.get(i, own) & own
            elif colors[v] not in own:
                raise Infeasible(CONTRADICTION)
        for v in self._staying.tolist():
            allowed[int(self._place[v])] = frozenset([int(colors[v])])
        constraints, offset = self._constraints(colors, allowed)
        if not all(allowed.values()):
            raise Infeasible(CONTRADICTION)
        decided, sign = colors[self._gone], 1
        offset += self.whole.objective.cost_of_some(self._gone, decided)
        if self.whole.objective.negative:
            negative = np.array(self.whole.objective.negative, bool)[self._gone]
            sign, decided = (-1) ** int(decided[negative].sum()), decided[~negative]
        size = sum(map(operator.mul, self.whole.amounts, np.bincount(decided).tolist()))
        part = replace(self.rest, constraints=constraints, allowed=allowed).beside(size)
        return Transformation([part], offset, partial(self._lift, colors), size=size, sign=sign)

    def _constraints(
        self, colors: NDArray[Any], allowed: dict[int, frozenset[int]]
    ) -> tuple[tuple[Constraint, ...], int]:
        """Those of the rest, and the cost that they have lost."""
        return tuple(c.fixed(self, colors, allowed) for c in self.rest.constraints), 0

    def _lift(self, colors: NDArray[Any], found: Witness) -> Witness:
        (whole := colors.copy())[self.kept] = found
        return cast(Witness, whole.tolist())


class _CutFixing(Fixing):
    """The fixed vertices of a cut become one last vertex, the *apex*, which is on side 0.

    An edge of weight w to a vertex on side 1 is worth w, less w if it would be cut with that vertex
    on side 0. So it becomes an edge of weight -w, and the sides keep their symmetry.
    """

    def _rest_on(self, graph: Graph) -> Instance:
        cut, apex = self.whole.get(CutCosts), len(self.kept)
        kinds, order = cut.kinds(self.whole.graph), np.zeros(self.whole.vertices, int)
        order[self._vertices] = range(len(self._vertices))
        self._kinds_among = kinds[self._among]
        edges: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for (v, u), kind in zip(watched(self.border), kinds[self._across].tolist(), strict=True):
            edges[u].append((int(order[v]), cut.weights[kind]))
        # Edges to the apex are of one kind if they stand for the same edges.
        self._ties: dict[tuple[tuple[int, int], ...], list[int]] = {}
        for u, own in edges.items():
            self._ties.setdefault(tuple(sorted(own)), []).append(u)
        tied = enumerate(self._ties.values(), len(cut.weights))
        to_apex = np.array([(u, apex, kind) for kind, ends in tied for u in ends], np.int32)
        inner = np.column_stack([graph.edges, kinds[~(self._among | self._across)]])
        rows = np.concatenate([inner, to_apex.reshape(-1, 3)])
        rows = rows[np.argsort(rows[:, 0], kind="stable")]
        start = graph.start and [*graph.start, apex]
        rest = Graph(range(apex + 1), rows[:, :2].copy(), start=start, kinds=rows[:, 2].copy())
        largest = [sum(abs(weight) for _, weight in own) for own in self._ties]
        plain = replace(self.whole, constraints=()).on(self.kept, graph)
        return Instance(
            rest,
            plain.form,
            Objective((0, 1), [*plain.objective.losses, 0]),
            (CutCosts.of(rest, [*cut.weights, *largest]), *self.whole.constraints[1:]),
            {**plain.allowed, apex: OUT},
        )

    def _constraints(
        self, colors: NDArray[Any], allowed: dict[int, frozenset[int]]
    ) -> tuple[tuple[Constraint, ...], int]:
        def price(weight: int, is_cut: bool) -> int:
            return abs(weight) if is_cut == (weight < 0) else 0

        cut, sides, merged = self.whole.get(CutCosts), colors[self._vertices], []
        cost = cut.price(self._kinds_among, colors[self.among])
        for edges, ends in self._ties.items():
            merged.append(sum(-weight if sides[i] else weight for i, weight in edges))
            on_side_zero = sum(price(weight, sides[i] == 1) for i, weight in edges)
            cost += len(ends) * (on_side_zero - price(merged[-1], False))
        rest = replace(self.rest.get(CutCosts), weights=[*cut.weights, *merged])
        return (rest, *self.rest.constraints[1:]), cost

    def _lift(self, colors: NDArray[Any], found: Witness) -> Witness:
        return super()._lift(colors, [side ^ found[-1] for side in found[:-1]])
