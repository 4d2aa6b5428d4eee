"""A SAT solver in this process, within the limits of a question."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from cliquewidth.runtime.control import Control

_CONFLICTS_BETWEEN_REPORTS = 2000
# What Python takes to hand a clause over, and the solver for a conflict.
_WORK_PER_CLAUSE, _WORK_PER_CONFLICT = 1500, 40_000


class Sat:
    def __init__(self, solver: Any, aside: ThreadPoolExecutor, control: Control) -> None:
        self._solver, self._aside, self._control = solver, aside, control

    def add(self, clauses: Iterable[list[int]]) -> None:
        for i, clause in enumerate(clauses, 1):
            self._solver.add_clause(clause)
            if i % 1000 == 0:
                self._control.monitor.spend(1000 * _WORK_PER_CLAUSE)

    def model(self) -> set[int] | None:
        """The literals that hold in some solution, or None if there is none."""
        while True:
            self._control.report()
            self._solver.conf_budget(_CONFLICTS_BETWEEN_REPORTS)
            if (verdict := self._aside.submit(self._solver.solve_limited).result()) is not None:
                return set(self._solver.get_model()) if verdict else None
            self._control.monitor.spend(_CONFLICTS_BETWEEN_REPORTS * _WORK_PER_CONFLICT)


@contextmanager
def solving(control: Control) -> Iterator[Sat]:
    from pysat.solvers import Solver

    # In the main thread, PySAT would take over Ctrl-C, and leave the signal blocked afterwards.
    with Solver(name="cadical195") as solver, ThreadPoolExecutor(1) as aside:
        yield Sat(solver, aside, control)
