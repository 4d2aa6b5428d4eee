"""For every vertex at once, the number of solutions that hold it."""

import math

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.modular import from_residues
from cliquewidth.semirings.residues import in_passes
from cliquewidth.tables.program import Estimate
from cliquewidth.tables.state_space import StateSpace


class Marginals:
    """The number of solutions, and for each vertex that of those in which it has colour 1.

    One pass up makes the tables, and one down their outsides (cpp/tables/table.hpp).
    """

    def __init__(self, space: StateSpace, optimal: bool) -> None:
        self._count = Count(space, optimal, pulled=True)
        self.program = self._count.program

    def run(self, estimate: Estimate, control: Control) -> tuple[int, list[int]]:
        count, job, tables = self._count, estimate.job(0, control), estimate.tables
        colors = sum(
            1 << c for c, (origin, _) in enumerate(self.program.signed_colors) if origin == 1
        )
        rows = 1 + count.space.vertices

        def one_pass(lanes: range) -> list[list[int]]:
            found = _native.find_marginals(job, tables, count.values(lanes), colors)
            return [found[i * len(lanes) : (i + 1) * len(lanes)] for i in range(rows)]

        passes = in_passes(range(len(count.primes)), estimate, one_pass)
        residues = [r for row in zip(*passes, strict=True) for some in row for r in some]
        total, *sums = from_residues(count.primes, residues)
        modulus = math.prod(count.primes)
        return total, [(plus - total) % modulus for plus in sums]
