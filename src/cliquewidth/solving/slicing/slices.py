"""An instance, split by what a few vertices do.

Each slice is an instance of its own, with smaller tables. No two have a solution in common.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import Estimate

Option = TypeVar("Option")


class Slice(NamedTuple):
    program: Program
    fixing: Transformation
    estimate: Estimate | None = None  # If it has a plan of its own.


class Slices(ABC, Generic[Option]):
    """A slice takes one of the `options` for each sliced vertex.

    Its index has these as digits, the first one lowest. Checkpoints rely on that order.
    """

    options: Sequence[Sequence[Option]]
    # It has the graph of all slices, whose first vertices are those that are `kept`.
    rest: Instance
    kept: Sequence[int]

    def __init__(self, program: Program, sliced: Sequence[int]) -> None:
        self.program, self.sliced = program, list(sliced)

    @property
    def count(self) -> int:
        return math.prod(map(len, self.options))

    @property
    def costliest(self) -> Program:
        """It takes as much time and memory as any slice."""
        sizes = range(self.program.largest + 1) if self.program.instance.has(Size) else None
        return self.program.on(self.rest.with_size(sizes))

    def get(self, index: int) -> Slice | None:
        """None if the sliced vertices break a rule among themselves."""
        chosen = []
        for options in self.options:
            index, digit = divmod(index, len(options))
            chosen.append(options[digit])
        try:
            return self._make(chosen)
        except Infeasible:
            return None

    @abstractmethod
    def _make(self, chosen: Sequence[Option]) -> Slice:
        """Raises `Infeasible`."""

    def _of(self, fixing: Transformation) -> Slice:
        return Slice(self.program.on(fixing.part), fixing)

    def finer(self, piece: Slice, depth: int) -> list[Slice] | None:
        """Splits a slice that has outgrown its prediction, after so many such splits, if it can."""
        return None
