"""The cheapest solutions of any space that can be counted (cpp/semirings/descent.hpp)."""

from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.forms import Rows
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import DynamicProgram, EntryFormat, Estimate, entry_bytes
from cliquewidth.tables.state_space import Optimizer, StateSpace


class TracedOptimum(NamedTuple):
    """The fields of `_native.Optimum` that a colouring needs."""

    cost: int | None
    colors: list[int]
    sizes: NDArray[np.int64]
    space: StateSpace | None = None  # The colours are those of this space, if slices took another.


class Ranking:
    """Its answer is a `Ranker`."""

    def __init__(self, space: StateSpace) -> None:
        self._space = space
        self.program = space.program(EntryFormat.reversible(entry_bytes(space.dearest)))

    def run(self, estimate: Estimate, control: Control) -> "Ranker":
        return Ranker(estimate, self._space)


@dataclass(frozen=True)
class Ranker:
    estimate: Estimate
    space: StateSpace

    def picks(self, count: int, control: Control) -> _native.Picks:
        job = self.estimate.job(self.estimate.program.entries.bytes, control)
        return _native.find_cheapest(
            job, self.estimate.tables, self.space.objective.native(), count
        )

    def cheapest(self, count: int, control: Control) -> tuple[list[int], Rows]:
        """So many solutions and their costs, in ascending order, or all if there are fewer."""
        picks = self.picks(count, control)
        return picks.costs, picks.colors().reshape(picks.rows, self.space.items)


class Cheapest(Optimizer):
    """One cheapest solution, for a space that has no faster program for that."""

    def __init__(self, space: StateSpace) -> None:
        self.space, self._ranking = space, Ranking(space)

    @property
    def program(self) -> DynamicProgram:
        return self._ranking.program

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        picks = self._ranking.run(estimate, control).picks(1, control)
        cost = picks.costs[0] if picks.rows else None
        return cast(_native.Optimum, TracedOptimum(cost, picks.colors().tolist(), picks.sizes()))
