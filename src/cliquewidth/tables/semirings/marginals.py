"""For every item at once, the share of the solutions in which it has a colour."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import CountingRecurrence, Estimate
from cliquewidth.tables.semirings.counts import Count
from cliquewidth.tables.semirings.modular import from_residues
from cliquewidth.tables.semirings.residues import in_passes

_MOST_COLORS = 63


class Shares(NamedTuple):
    total: int | float  # The number of solutions, or the logarithm of the sum of their weights.
    # For each colour that was asked for and each item. There are none without a solution.
    by_color: Sequence[Sequence[Fraction] | Sequence[float]]


def color_set(recurrence: CountingRecurrence, color: int) -> _native.ColorSet:
    """The colours of the tables that stand for one of the problem."""
    own = [c for c, (origin, _) in enumerate(recurrence.signed_colors) if origin == color]
    first = min(own, default=0)
    if max(own, default=0) - first >= _MOST_COLORS:
        raise LimitError(f"Marginals have a limit of {_MOST_COLORS} colours if some have needs.")
    return _native.ColorSet(sum(1 << c - first for c in own), first)


class Marginals:
    """One pass up makes the tables, and one down their outsides (cpp/tables/table.hpp)."""

    def __init__(self, program: Program, optimal: bool, colors: Sequence[int]) -> None:
        self._count = Count(program, optimal, pulled=True)
        self.recurrence = self._count.recurrence
        self._sets = [color_set(self.recurrence, color) for color in colors]

    def run(self, estimate: Estimate, control: Control) -> Shares:
        modulus, shares, total = math.prod(self._count.primes), [], 0
        for colors in self._sets:
            total, *sums = self._sums(estimate, colors, control)
            if not total:
                return Shares(0, [])
            shares.append(own := list[Fraction]())
            for plus in sums:
                own.append(Fraction((plus - total) % modulus, total))
                control.monitor.spend(total.bit_length() ** 2 // 1000)
        return Shares(total, shares)

    def _sums(self, estimate: Estimate, colors: _native.ColorSet, control: Control) -> list[int]:
        count, job, space = self._count, estimate.job(0, control), estimate.state_space
        rows = 1 + count.program.instance.items

        def one_pass(lanes: range) -> list[list[int]]:
            found = _native.find_marginals(job, space, count.values(lanes), colors)
            return [found[i * len(lanes) : (i + 1) * len(lanes)] for i in range(rows)]

        passes = in_passes(range(len(count.primes)), estimate, one_pass)
        residues = [r for row in zip(*passes, strict=True) for some in row for r in some]
        return from_residues(count.primes, residues)
