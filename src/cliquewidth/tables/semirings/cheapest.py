"""The cheapest solutions of any program that can count (cpp/tables/semirings/descent.hpp)."""

from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.model.constraints.size import Size
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.recurrence import EntryFormat, Estimate, Recurrence, entry_bytes


class TracedOptimum(NamedTuple):
    """It stands in for `_native.Optimum`."""

    cost: int | None
    colors: list[int]
    sizes: NDArray[np.int64]
    witness: Witness | None = None  # Slices give this in place of the colours.


class Ranking:
    """Its answer is a `Ranker`."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self.recurrence = program.recurrence(
            EntryFormat.reversible(entry_bytes(program.instance.dearest))
        )

    def run(self, estimate: Estimate, control: Control) -> "Ranker":
        return Ranker(estimate, self._program)


@dataclass(frozen=True)
class Ranker:
    estimate: Estimate
    program: Program

    def picks(self, count: int, control: Control) -> _native.Picks:
        job = self.estimate.job(self.estimate.recurrence.entries.bytes, control)
        return _native.find_cheapest(
            job, self.estimate.state_space, self.program.instance.objective.native(), count
        )

    def cheapest(self, count: int, control: Control) -> tuple[list[int], Rows]:
        """So many solutions and their costs, in ascending order, or all if there are fewer."""
        picks = self.picks(count, control)
        return picks.costs, picks.colors().reshape(picks.rows, self.program.instance.items)


class Cheapest(Optimizer):
    """One cheapest solution, where a program has nothing faster for that."""

    def __init__(self, program: Program) -> None:
        self.program, self._ranking = program, Ranking(program)

    @property
    def recurrence(self) -> Recurrence:
        return self._ranking.recurrence

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        picks = self._ranking.run(estimate, control).picks(1, control)
        cost = picks.costs[0] if picks.rows else None
        return cast(_native.Optimum, TracedOptimum(cost, picks.colors().tolist(), picks.sizes()))


def optimizers_of(program: Program, ceiling: int | None) -> Optimizers:
    own = () if program.instance.has(Size) else program.optimizers(ceiling)
    return own or [Cheapest(program)]
