"""Many solutions in one pass, by their index or at random (cpp/tables/semirings/unranking.hpp)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Rows
from cliquewidth.model.objective import Objective
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import EntryFormat, Estimate

# A cost and a bound on a count.
_ENTRY_BYTES = 32


class Sampling:
    """Its answer is a `Sampler`. Without `optimal`, all solutions cost the same."""

    def __init__(self, program: Program, optimal: bool) -> None:
        self._objective = (
            program.instance.objective
            if optimal
            else Objective.free(program.instance.colors, program.instance.items)
        )
        self.recurrence = program.recurrence(EntryFormat(_ENTRY_BYTES, traced=True, circuits=True))

    def run(self, estimate: Estimate, control: Control) -> "Sampler":
        return Sampler(estimate, self._objective)


@dataclass(frozen=True)
class Sampler:
    estimate: Estimate
    objective: Objective

    def by_index(self, indices: Sequence[int], control: Control) -> tuple[int, Rows]:
        """The number of solutions, up to 2^62, and those with these indices modulo that."""
        job, space = self.estimate.job(0, control), self.estimate.state_space
        picks = _native.find_by_index(job, space, self.objective.native(), indices)
        return picks.total, self._rows(picks)

    def at_random(self, count: int, control: Control) -> Rows | None:
        """None if there is no solution."""
        job, space = self.estimate.job(0, control), self.estimate.state_space
        objective = self.objective.native()
        rows = np.empty((0, len(self.objective.losses)), np.uint16)
        while True:
            picks = _native.find_sample(
                job, space, objective, count - len(rows), control.next_seed()
            )
            if picks.cost is None:
                return None
            if len(rows := np.concatenate([rows, self._rows(picks)])) == count:
                return rows

    def _rows(self, picks: _native.Picks) -> Rows:
        return picks.colors().reshape(picks.rows, len(self.objective.losses))
