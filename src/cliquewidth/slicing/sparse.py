"""Slices of sparse tables: those of connected sets, trees and tours.

A sliced vertex stays in the graph, since others may be connected through it. A slice says whether
it is chosen, or for a tour which two edges it takes, and so leaves fewer states to the tables.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import TypeAlias

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.tours import TourSpace
from cliquewidth.slicing.slices import Slice, Slices
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.state_space import StateSpace

# The colours of some items.
_Option: TypeAlias = Mapping[int, int]


class SparseSlices(Slices[_Option]):
    """The size of a sparse table is a guess. A slice that does not fit is split at the `spare`
    vertices, one after another."""

    def __init__(
        self, space: StateSpace, graph: Graph, sliced: Sequence[int], spare: Sequence[int]
    ) -> None:
        super().__init__(graph, ())
        self.sliced, self.rest, self.model = list(sliced), graph, space
        self._items, self._decided = range(space.items), ()
        self.options = [options_of(space, graph, v) for v in sliced]
        self._spare = [options_of(space, graph, v) for v in spare]

    def _make(self, chosen: Sequence[_Option]) -> Slice | None:
        return _restricted(self.model, chosen)

    def finer(self, piece: Slice, depth: int) -> list[Slice] | None:
        if depth == len(self._spare):
            return None
        return [one for option in self._spare[depth] if (one := _restricted(piece.space, [option]))]


def options_of(space: StateSpace, graph: Graph, v: int) -> list[_Option]:
    if not isinstance(space, TourSpace):
        return [{v: color} for color in sorted(space.conditions.allowed.get(v, (0, 1)))]
    edges = [space.vertices + edge for edge in graph.numbered.kinds(v)]
    return [{edge: int(edge in taken) for edge in edges} for taken in combinations(edges, 2)]


def _restricted(space: StateSpace, chosen: Iterable[_Option]) -> Slice | None:
    allowed = dict(space.conditions.allowed)
    for item, color in (pair for option in chosen for pair in option.items()):
        if color not in allowed.get(item, (color,)):
            return None
        allowed[item] = frozenset([color])
    return Slice(replace(space, conditions=Conditions(allowed, space.conditions.excused)), [], 0)
