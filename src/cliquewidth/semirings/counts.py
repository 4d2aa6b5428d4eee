"""The number of solutions, or of the cheapest ones."""

from collections.abc import Sequence
from typing import Any

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.modular import from_residues, primes_above
from cliquewidth.semirings.residues import InLanes
from cliquewidth.tables.program import EntryFormat, Estimate
from cliquewidth.tables.state_space import StateSpace

# A cost of 128 bits stands beside the count of the cheapest.
_COST_BYTES = 16
# The limits of cpp/semirings/small_counts.cpp.
_SMALL_COST, _SMALL_COUNT = 2**29, 2**32 - 1


class Count(InLanes[int]):
    """The number of solutions or of the cheapest ones, modulo enough primes to exceed it.

    The cheapest are counted in (min, +) tables, with a count beside each cost.
    """

    def __init__(self, space: StateSpace, optimal: bool = False, pulled: bool = False) -> None:
        self.space, self.optimal, self.primes = space, optimal, primes_above(space.most)
        entries = EntryFormat(
            _COST_BYTES * optimal, len(self.primes), pulled, pulled, pulled=pulled
        )
        self.program = space.program(entries, signed=not optimal)

    @property
    def identity(self) -> list[Any]:
        return ["best" if self.optimal else "all", self.space.identity]

    def run(self, estimate: Estimate, control: Control) -> int:
        """The cheapest are mostly few. A run that holds only small numbers is many times faster."""
        small = self.optimal and self.space.dearest < _SMALL_COST
        if small and not estimate.program.needs_trial(estimate.plan):
            job, semiring = (
                estimate.job(0, control),
                _native.small_counts(self.space.objective.native()),
            )
            if (count := _native.find_count(job, estimate.tables, semiring)[0]) < _SMALL_COUNT:
                return count
        return super().run(estimate, control)

    def values(self, lanes: range) -> _native.Counts:
        primes = [self.primes[lane] for lane in lanes]
        if self.optimal:
            return _native.counting_min_plus(primes, self.space.objective.native())
        colors = self.program.signed_colors
        return _native.residues(
            primes, [sign % p for _, sign in colors for p in primes], self.space.negative
        )

    def finish(self, residues: Sequence[int], control: Control) -> int:
        return from_residues(self.primes, residues)[0]
