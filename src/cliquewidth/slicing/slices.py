"""A space of solutions, split by what a few vertices do.

Each slice is a space of its own, with smaller tables. No two slices have a solution in common.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from cliquewidth.graphs.graph import Graph
from cliquewidth.tables.program import Estimate
from cliquewidth.tables.state_space import StateSpace

Option = TypeVar("Option")


class Slice(NamedTuple):
    space: StateSpace
    colors: list[int]  # Of the items that it leaves out, as it has decided them.
    cost: int  # What a solution costs more in the whole space than in the slice.
    sign: int = 1
    estimate: Estimate | None = None  # If it has a plan of its own.


class Slices(ABC, Generic[Option]):
    """The first vertices of `rest` are those of the graph that are `kept`.

    A slice takes one of the `options` for each sliced vertex. Its index has these as digits, the
    first one lowest. Checkpoints rely on that order.
    """

    rest: Graph
    options: Sequence[Sequence[Option]]
    # A space that takes as much time and memory as any slice.
    model: StateSpace

    def __init__(self, graph: Graph, sliced: Sequence[int]) -> None:
        self.sliced = list(sliced)
        self.kept = sorted(set(range(len(graph.names))).difference(sliced))
        # In the numbers of the whole: the items of a slice, and those that it leaves out.
        self._items: Sequence[int] = self.kept
        self._decided: Sequence[int] = self.sliced

    @property
    def count(self) -> int:
        return math.prod(map(len, self.options))

    def get(self, index: int) -> Slice | None:
        """None if the sliced vertices break a rule among themselves."""
        chosen = []
        for options in self.options:
            index, digit = divmod(index, len(options))
            chosen.append(options[digit])
        return self._make(chosen)

    @abstractmethod
    def _make(self, chosen: Sequence[Option]) -> Slice | None: ...

    def finer(self, piece: Slice, depth: int) -> list[Slice] | None:
        """Splits a slice that has outgrown its prediction, after so many such splits, if it can."""
        return None

    def whole_coloring(self, piece: Slice, coloring: Sequence[int]) -> list[int]:
        whole = dict(zip(self._items, coloring, strict=False))
        whole |= zip(self._decided, piece.colors, strict=True)
        return [whole[item] for item in range(len(whole))]
