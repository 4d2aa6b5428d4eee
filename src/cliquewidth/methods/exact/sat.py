"""What the methods that use a SAT solver share. PySAT supplies CaDiCaL and Glucose."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.methods.method import Reporter
from cliquewidth.model.inequalities import Inequalities

# A call is cut into slices of so many conflicts, or of this share of all before, to report between.
_CONFLICTS, _SHARE = 1500, 0.1
# Work for what a solver counts. On the public suites it is within a factor of three of the time.
_PER_PROPAGATION, _PER_CONFLICT, _PER_CALL, _PER_LITERAL = 50, 8000, 10_000, 100


class Metered:
    """Reports the work of a PySAT solver."""

    def __init__(self, solver: Any, report: Reporter) -> None:
        self.solver, self._report, self._charged = solver, report, 0

    @classmethod
    def cadical(cls, report: Reporter) -> "Metered":
        from pysat.solvers import Solver

        return cls(Solver(name="cadical195"), report)

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self.solver.add_clause(clause)
            self._report(_PER_LITERAL * (3 + len(clause)))

    def solve(self, assumptions: Sequence[int] = (), conflicts: float = math.inf) -> bool | None:
        """None if it is still open after so many conflicts."""
        used = 0
        while used < conflicts:
            self.solver.conf_budget(more := max(_CONFLICTS, int(_SHARE * used)))
            if (answer := self.solve_within_budget(assumptions)) is not None:
                return answer
            used += more
        return None

    def solve_within_budget(self, assumptions: Sequence[int]) -> bool | None:
        answer: bool | None = self.solver.solve_limited(assumptions=assumptions)
        done = self.solver.accum_stats()
        total = _PER_PROPAGATION * done["propagations"] + _PER_CONFLICT * done["conflicts"]
        self._report(total - self._charged + _PER_CALL + _PER_LITERAL * len(assumptions))
        self._charged = total
        return answer

    def values(self, variables: int) -> NDArray[np.float64]:
        return values_of(self.solver.get_model(), variables)


def values_of(model: Sequence[int], variables: int) -> NDArray[np.float64]:
    """A model leaves out the variables that are in no clause."""
    true = np.array(model, int)
    return np.bincount(true[true > 0], minlength=variables + 1)[1 : variables + 1].astype(float)


def as_lists(clauses: Inequalities) -> list[list[int]]:
    literals = clauses.literals.tolist()
    return [literals[start:end] for start, end in pairwise(clauses.starts.tolist())]
