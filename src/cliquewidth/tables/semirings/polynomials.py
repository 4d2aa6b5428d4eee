"""The number of solutions of each size."""

from collections.abc import Sequence
from typing import Any

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import EntryFormat, Estimate
from cliquewidth.tables.semirings.modular import from_residues, primes_above, without_trailing_zeros
from cliquewidth.tables.semirings.residues import InLanes, points_of, weighted_residues


class Polynomial(InLanes[list[int]]):
    """The number of solutions of each size, which is the sum of the amounts of their colours.

    Gives a colour of amount a the weight x^a, counts at x = 0, 1, ..., and interpolates.
    """

    def __init__(self, program: Program) -> None:
        self.program, self._primes = program, primes_above(program.most)
        points = program.largest + 1
        self.recurrence = program.recurrence(
            EntryFormat(lanes=len(self._primes) * points), signed=True
        )

    @property
    def identity(self) -> list[Any]:
        return ["by size", self.program.identity]

    def values(self, lanes: range) -> _native.Counts:
        points = points_of(lanes, self._primes)
        return weighted_residues(
            self.program,
            self.recurrence,
            self.program.amounts,
            [p for _, p in points],
            lambda amount: [pow(x, amount, p) for x, p in points],
        )

    def finish(self, residues: Sequence[int], control: Control) -> list[int]:
        coefficients = _native.interpolate(self._primes, residues, control.monitor)
        return without_trailing_zeros(from_residues(self._primes, coefficients))


class CountOfBestSize:
    """The number of the cheapest solutions, where the cost goes with the size."""

    def __init__(self, program: Program) -> None:
        self._polynomial, self._largest = Polynomial(program), program.instance.cost_per_size < 0
        self.recurrence = self._polynomial.recurrence

    def run(self, estimate: Estimate, control: Control) -> int:
        counts = [n for n in self._polynomial.run(estimate, control) if n] or [0]
        return counts[-1 if self._largest else 0]
