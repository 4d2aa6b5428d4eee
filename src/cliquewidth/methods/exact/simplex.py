"""A linear program in HiGHS, which works in floating point. Nothing that it says is trusted."""

import math
from collections.abc import Iterator
from itertools import count
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.methods.method import Reporter
from cliquewidth.model.encoding import Floats
from cliquewidth.model.inequalities import Inequalities

Status: TypeAlias = Literal["optimal", "infeasible", "going", "failed"]
_STATUS: dict[str, Status] = {
    "kOptimal": "optimal",
    "kInfeasible": "infeasible",
    "kIterationLimit": "going",
}

# A solve is cut into slices of so many iterations, to report between them. Each start
# perturbs the costs anew, which can undo a short slice, so later ones are longer.
_ITERATIONS = 1000
# Work for what the solver does. On the public suites it is within a factor of three of the time.
_PER_ITERATION, _PER_ITERATION_AND_TERM, _PER_SOLVE, _PER_SOLVE_AND_TERM = 4000, 1.2, 100_000, 30


class Simplex:
    """Each variable lies between 0 and 1, or is fixed at one of them."""

    def __init__(self, costs: Floats, report: Reporter) -> None:
        import highspy

        # A fork inherits the application's pool of threads in HiGHS, but not the threads.
        highspy.Highs.resetGlobalScheduler(False)
        self._highs, self._report = highspy.Highs(), report
        for option in ("output_flag", False), ("presolve", "off"), ("threads", 1):
            self._highs.setOptionValue(*option)
        self._low, self._high = np.zeros(len(costs), bool), np.ones(len(costs), bool)
        self._highs.addVars(len(costs), np.zeros(len(costs)), np.ones(len(costs)))
        self.set_costs(costs)

    def set_costs(self, costs: Floats) -> None:
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)

    def restrict(self, low: NDArray[np.bool], high: NDArray[np.bool]) -> None:
        changed = np.flatnonzero((low != self._low) | (high != self._high)).astype(np.int32)
        self._highs.changeColsBounds(len(changed), changed, 1.0 * low[changed], 1.0 * high[changed])
        self._low, self._high = low, high

    def set_row(self, row: int, least: float, most: float) -> None:
        self._highs.changeRowBounds(row, least, most)

    def add_rows(self, rows: Inequalities, as_equations: bool = False) -> None:
        most = rows.least if as_equations else np.full(len(rows), math.inf)
        terms = len(rows.columns), rows.starts, rows.columns, rows.factors
        if self._highs.addRows(len(rows), rows.least, most, *terms).name == "kError":
            raise AssertionError("HiGHS refuses the rows: one may name a variable twice")

    def add_columns(self, costs: Floats, rows: Inequalities) -> None:
        """They have these terms in the rows that are there."""
        order, n = np.argsort(rows.columns, kind="stable"), len(costs)
        starts = np.searchsorted(rows.columns[order], np.arange(n))
        terms = len(order), starts, rows.rows[order], rows.factors[order]
        self._highs.addCols(n, costs, np.zeros(n), np.ones(n), *terms)
        self._low, self._high = np.pad(self._low, (0, n)), np.append(self._high, np.ones(n, bool))

    def drop_rows(self, rows: NDArray[Any]) -> None:
        self._highs.deleteRows(len(rows), rows.astype(np.int32))

    def drop_columns(self, columns: NDArray[Any]) -> None:
        self._highs.deleteCols(len(columns), columns.astype(np.int32))
        self._low, self._high = np.delete(self._low, columns), np.delete(self._high, columns)

    def slices(self) -> Iterator[Status]:
        """Solves it, and tells the status after each slice."""
        for turn in count():
            yield (status := self._run(_ITERATIONS << min(turn // 2, 6)))
            if status != "going":
                return

    def solution(self) -> tuple[Floats, Floats]:
        """The point and the duals."""
        found = self._highs.getSolution()
        x = np.nan_to_num(np.resize(np.array(found.col_value), len(self._low)))
        duals = np.resize(np.array(found.row_dual or [0.0]), self._highs.getNumRow())
        return x.clip(self._low, self._high), np.nan_to_num(duals, posinf=0, neginf=0)

    def basic_rows(self) -> NDArray[np.bool]:
        """The basis survives if such rows go."""
        flags = np.zeros(self._highs.getNumRow(), bool)
        status, basic = self._highs.getBasicVariables()
        if status.name == "kOk":
            flags[-1 - basic[basic < 0]] = True  # Row i comes as -1 - i.
        return flags

    def ray(self) -> Floats | None:
        """Multipliers which may show that no point keeps the rows."""
        _, has_ray, ray = self._highs.getDualRay()
        return np.asarray(ray) if has_ray else None

    def gains(self, trials: list[tuple[int, int]], iterations: int) -> list[float]:
        """By how much a few steps raise the least cost, with each column at its value."""
        if not trials:
            return []
        *_, _ = self.slices()
        before, basis, gains = self._highs.getObjectiveValue(), self._highs.getBasis(), []
        for column, value in trials:
            self._highs.changeColBounds(column, value, value)
            is_infeasible = self._run(iterations) == "infeasible"
            gains.append(math.inf if is_infeasible else self._highs.getObjectiveValue() - before)
            self._highs.changeColBounds(column, 0, 1)
            self._highs.setBasis(basis)
        return gains

    def _run(self, iterations: int) -> Status:
        highs = self._highs
        highs.setOptionValue("simplex_iteration_limit", iterations)
        highs.run()
        size = highs.getNumNz() + highs.getNumRow() + len(self._low)
        # After a run that has failed, the count is whatever was in the memory.
        outcome, done = highs.getInfoValue("simplex_iteration_count")
        done = max(done, 0) if outcome.name == "kOk" else iterations
        per_iteration = _PER_ITERATION + _PER_ITERATION_AND_TERM * size
        self._report(_PER_SOLVE + _PER_SOLVE_AND_TERM * size + done * per_iteration)
        return _STATUS.get(highs.getModelStatus().name, "failed")
