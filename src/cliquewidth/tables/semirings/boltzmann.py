"""Sums in which a solution weighs exp(-rate * its cost), in floating point.

The numbers have an exponent of their own (cpp/tables/semirings/reals.hpp), so none overflows or
underflows. Nothing is subtracted, so each operation adds at most one rounding to the relative
error.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cliquewidth import _native
from cliquewidth.graphs.forms import Rows
from cliquewidth.model.objective import ByColor
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import EntryFormat, Estimate
from cliquewidth.tables.semirings.marginals import Shares, color_set

_ENTRY_BYTES = 16


class LogSum:
    """The logarithm of the sum of all weights."""

    def __init__(self, program: Program, rate: float, costs: ByColor | None = None) -> None:
        self._objective, self._rate = costs or program.instance.objective, rate
        self.recurrence = program.recurrence(EntryFormat(_ENTRY_BYTES))

    def run(self, estimate: Estimate, control: Control) -> float:
        job, objective = estimate.job(0, control), self._objective.native()
        return _native.find_log_sum(job, estimate.state_space, objective, self._rate)


class WeightedMarginals:
    def __init__(self, program: Program, rate: float, colors: Sequence[int]) -> None:
        self._objective, self._rate = program.instance.objective, rate
        self.recurrence = program.recurrence(EntryFormat.reversible(_ENTRY_BYTES))
        self._sets = [color_set(self.recurrence, color) for color in colors]

    def run(self, estimate: Estimate, control: Control) -> Shares:
        job, objective = estimate.job(0, control), self._objective.native()
        found = [
            _native.find_shares(job, estimate.state_space, objective, self._rate, colors)
            for colors in self._sets
        ]
        total = found[0][0]
        return Shares(total, [shares[1:] for shares in found] if total > -math.inf else [])


class WeightedSampling:
    """Its answer is a `WeightedSampler`."""

    def __init__(self, program: Program, rate: float) -> None:
        self._program, self._rate = program, rate
        self.recurrence = program.recurrence(EntryFormat.reversible(_ENTRY_BYTES))

    def run(self, estimate: Estimate, control: Control) -> "WeightedSampler":
        return WeightedSampler(estimate, self._program, self._rate)


@dataclass(frozen=True)
class WeightedSampler:
    estimate: Estimate
    program: Program
    rate: float

    def at_random(self, count: int, control: Control) -> Rows | None:
        """None if there is no solution."""
        job, objective = self.estimate.job(0, control), self.program.instance.objective.native()
        picks = _native.find_weighted_sample(
            job, self.estimate.state_space, objective, self.rate, max(count, 1), control.next_seed()
        )
        return (
            picks.colors().reshape(picks.rows, self.program.instance.items)[:count]
            if picks.rows
            else None
        )
