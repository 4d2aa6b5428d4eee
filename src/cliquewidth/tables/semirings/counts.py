"""The number of solutions, or of the cheapest ones."""

from collections.abc import Sequence
from typing import Any

from cliquewidth import _native
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.objective import ByColor
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import Computation, EntryFormat, Estimate
from cliquewidth.tables.semirings.modular import from_residues, primes_above
from cliquewidth.tables.semirings.residues import InLanes, weighted_residues

# A cost of 128 bits stands beside the count of the cheapest.
_COST_BYTES = 16
# The limits of cpp/tables/semirings/small_counts.cpp.
_SMALL_COST, _SMALL_COUNT = 2**29, 2**32 - 1


class Count(InLanes[int]):
    """The number of solutions or of the cheapest ones, modulo enough primes to exceed it.

    The cheapest are counted in (min, +) tables, with a count beside each cost.
    """

    def __init__(self, program: Program, optimal: bool = False, pulled: bool = False) -> None:
        self.program, self.optimal, self.primes = program, optimal, primes_above(program.most)
        entries = EntryFormat(
            _COST_BYTES * optimal, len(self.primes), pulled, pulled, pulled=pulled
        )
        self.recurrence = program.recurrence(entries, signed=not optimal)

    @property
    def identity(self) -> list[Any]:
        return ["best" if self.optimal else "all", self.program.identity]

    def run(self, estimate: Estimate, control: Control) -> int:
        """The cheapest are mostly few. A run that holds only small numbers is many times faster."""
        small = self.optimal and self.program.instance.dearest < _SMALL_COST
        if small and not estimate.recurrence.needs_trial(estimate.plan):
            job = estimate.job(0, control)
            semiring = _native.small_counts(self.program.instance.objective.native())
            if (count := _native.find_count(job, estimate.state_space, semiring)[0]) < _SMALL_COUNT:
                return count
        return super().run(estimate, control)

    def values(self, lanes: range) -> _native.Counts:
        primes = [self.primes[lane] for lane in lanes]
        if self.optimal:
            return _native.counting_min_plus(primes, self.program.instance.objective.native())
        ones = ByColor((), [[1] * self.program.instance.colors])
        return weighted_residues(
            self.program, self.recurrence, ones, primes, lambda _: [1] * len(primes)
        )

    def finish(self, residues: Sequence[int], control: Control) -> int:
        return from_residues(self.primes, residues)[0]


class WeightedCount(InLanes[int]):
    """The sum over all solutions of the product of a whole number for each item and its colour."""

    def __init__(self, program: Program, factors: ByColor, most: int) -> None:
        self._program, self._factors, self._primes = program, factors, primes_above(most)
        self.recurrence = program.recurrence(EntryFormat(lanes=len(self._primes)))

    @property
    def identity(self) -> list[Any]:
        return ["weighted", self._program.identity, *self._factors]

    def values(self, lanes: range) -> _native.Counts:
        primes = [self._primes[lane] for lane in lanes]
        return weighted_residues(
            self._program,
            self.recurrence,
            self._factors,
            primes,
            lambda factor: [factor] * len(primes),
        )

    def finish(self, residues: Sequence[int], control: Control) -> int:
        return from_residues(self._primes, residues)[0]


def counters_of(program: Program, optimal: bool) -> Sequence[Computation[int]]:
    own = () if program.instance.has(Size) else program.counters(optimal)
    return own or [Count(program, optimal)]
