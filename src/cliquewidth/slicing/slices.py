"""A space of solutions, split by the colours of a few vertices.

Each slice is a space on the rest of the graph, and all slices run on one plan.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from cliquewidth.graphs.graph import Graph
from cliquewidth.tables.state_space import StateSpace

Option = TypeVar("Option")


class Slice(NamedTuple):
    space: StateSpace
    colors: list[int]  # Of the sliced vertices.
    cost: int  # What a solution costs more in the whole space than in the slice.
    sign: int = 1


class Slices(ABC, Generic[Option]):
    """The first vertices of `rest` are those of the graph that are `kept`.

    A slice takes one of the `options` for each sliced vertex. Its index has these as digits, the
    first one lowest. Checkpoints rely on that order.
    """

    rest: Graph
    options: Sequence[Sequence[Option]]

    def __init__(self, graph: Graph, sliced: Sequence[int]) -> None:
        self.sliced = list(sliced)
        self.kept = sorted(set(range(len(graph.names))).difference(sliced))

    @property
    def count(self) -> int:
        return math.prod(map(len, self.options))

    @property
    @abstractmethod
    def model(self) -> StateSpace:
        """A space that takes as much time and memory as any slice."""

    def get(self, index: int) -> Slice | None:
        """None if the sliced vertices break a rule among themselves."""
        chosen = []
        for options in self.options:
            index, digit = divmod(index, len(options))
            chosen.append(options[digit])
        return self._make(chosen)

    @abstractmethod
    def _make(self, chosen: Sequence[Option]) -> Slice | None: ...

    def whole_coloring(self, piece: Slice, coloring: Sequence[int]) -> list[int]:
        whole = dict(zip(self.kept, coloring, strict=False))
        whole |= zip(self.sliced, piece.colors, strict=True)
        return [whole[v] for v in range(len(whole))]
