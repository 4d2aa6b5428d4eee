"""Slices of Max Cut. The sliced vertices become one last vertex, which is on side 0.

An edge of weight w to a vertex on side 1 is worth w, less w if it would be cut with that vertex on
side 0. So it becomes an edge of weight -w, and the sides keep their symmetry.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.runtime.control import watched
from cliquewidth.slicing.slices import Slice, Slices
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective


class CutSlices(Slices[int]):
    model: CutSpace

    def __init__(
        self, space: CutSpace, graph: Graph, sliced: Sequence[int], counted: bool = False
    ) -> None:
        """Unless the cuts are `counted`, the mirror images of slices are left out."""
        super().__init__(graph, sliced)
        allowed = space.conditions.allowed
        self.options = [sorted(allowed.get(v, (0, 1))) for v in sliced]
        if not allowed and not counted:
            self.options = [[0], *self.options[1:]]

        place = {v: i for i, v in enumerate(sliced)}
        number = {v: i for i, v in enumerate(self.kept)}
        apex, self._weights = len(self.kept), list(space.weights)
        kinds = np.zeros(len(graph.edges), np.int32) if graph.kinds is None else graph.kinds
        touching = np.isin(graph.edges, sliced).any(axis=1)
        outer = np.column_stack([graph.edges[touching], kinds[touching]]).tolist()
        self._among = []
        ties: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for u, v, kind in watched(outer):
            u, v = (v, u) if u in place else (u, v)
            if u in place:
                self._among.append((place[u], place[v], self._weights[kind]))
            else:
                ties[number[u]].append((place[v], self._weights[kind]))

        # Edges to the last vertex are of one kind if they stand for the same edges.
        self._ties: dict[tuple[tuple[int, int], ...], list[int]] = {}
        for u, edges in ties.items():
            self._ties.setdefault(tuple(sorted(edges)), []).append(u)
        tied = enumerate(self._ties.values(), len(self._weights))
        to_apex = np.array([(u, apex, kind) for kind, ends in tied for u in ends], np.int32)
        inner = np.column_stack([graph.induced(self.kept).edges, kinds[~touching]])
        listed = np.concatenate([inner, to_apex.reshape(-1, 3)])
        listed = listed[np.argsort(listed[:, 0], kind="stable")]
        start = [number[v] for v in graph.start if v in number]
        self.rest = Graph(
            range(apex + 1),
            listed[:, :2].copy(),
            start=start and [*start, apex],
            kinds=listed[:, 2].copy(),
        )
        largest = [sum(abs(weight) for _, weight in edges) for edges in self._ties]
        conditions = Conditions({**space.conditions.on(self.kept).allowed, apex: frozenset([0])})
        fields, self._own_fields = space.objective.on(self.kept), space.objective.on(sliced)
        self.model = replace(
            CutSpace.of(self.rest, self._weights + largest, conditions),
            objective=Objective((0, 1), [*fields.losses, 0]),
        )

    def _make(self, chosen: Sequence[int]) -> Slice:
        def price(weight: int, is_cut: bool) -> int:
            return abs(weight) if is_cut == (weight < 0) else 0

        cost = sum(price(weight, chosen[i] != chosen[j]) for i, j, weight in self._among)
        cost += self._own_fields.cost(chosen)
        merged = []
        for edges, ends in self._ties.items():
            merged.append(sum(-weight if chosen[i] else weight for i, weight in edges))
            on_side_zero = sum(price(weight, chosen[i] == 1) for i, weight in edges)
            cost += len(ends) * (on_side_zero - price(merged[-1], False))
        return Slice(replace(self.model, weights=self._weights + merged), list(chosen), cost)

    def whole_coloring(self, piece: Slice, coloring: Sequence[int]) -> list[int]:
        return super().whole_coloring(piece, [side ^ coloring[-1] for side in coloring])
