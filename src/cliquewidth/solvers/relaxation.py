"""The linear relaxation of an encoding, which HiGHS solves in floating point.

Nothing that HiGHS says is trusted. Its duals are only multipliers for `Inequalities.dual_bound`.
"""

import math
from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.encodings.encoding import Encoding, Floats
from cliquewidth.encodings.inequalities import DualBound, Inequalities
from cliquewidth.solving.outside import Reporter

# A solve is cut into slices of so many iterations, to report between them. Each start
# perturbs the costs anew, which can undo a short slice, so later ones are longer.
_ITERATIONS = 1000
# Work for what the solver does. On the public suites it is within a factor of three of the time.
_PER_ITERATION, _PER_ITERATION_AND_TERM, _PER_SOLVE, _PER_SOLVE_AND_TERM = 6000, 1.5, 100_000, 50
# A cut leaves after so many solves in which its multiplier was zero.
_MOST_IDLE = 4


class Point(NamedTuple):
    x: Floats
    estimate: float  # Of the least cost. It steers the search, and proves nothing.
    bound: float  # Proved. It is infinite if no point keeps the rows.
    dual: DualBound


class Relaxation:
    def __init__(self, encoding: Encoding, report: Reporter) -> None:
        import highspy

        self._encoding, self._report, n = encoding, report, len(encoding.costs)
        # A fork inherits the application's pool of threads in HiGHS, but not the threads.
        highspy.Highs.resetGlobalScheduler(False)
        self._status, self._highs = highspy.HighsModelStatus, highspy.Highs()
        for option in ("output_flag", False), ("presolve", "off"), ("threads", 1):
            self._highs.setOptionValue(*option)
        self._scale = max(float(np.abs(encoding.costs).max()) / 100, 1)
        self._columns, self.low, self.high = np.arange(n, dtype=np.int32), np.zeros(n), np.ones(n)
        self._highs.addVars(n, self.low, self.high)
        self._highs.changeColsCost(n, self._columns, encoding.costs.astype(float) / self._scale)
        self.rows, self._idle = Inequalities.joined([]), np.empty(0, int)
        self.add(encoding.rows(report.monitor))
        self._permanent = len(self.rows)

    def add(self, rows: Inequalities) -> None:
        tops, terms = np.full(len(rows), math.inf), len(rows.columns)
        self._highs.addRows(
            len(rows), rows.least, tops, terms, rows.starts, rows.columns, rows.factors
        )
        self.rows = Inequalities.joined([self.rows, rows])
        self._idle = np.concatenate([self._idle, np.zeros(len(rows), int)])

    def drop_idle_cuts(self, x: Floats) -> None:
        idle = (self._idle > _MOST_IDLE) & (self.rows.slacks(x) > 1e-3)
        idle[: self._permanent] = False
        if idle.any():
            self._highs.deleteRows(int(idle.sum()), np.flatnonzero(idle).astype(np.int32))
            self.rows, self._idle = self.rows.only(~idle), self._idle[~idle]

    def restrict(self, low: Floats, high: Floats) -> None:
        (changed,) = np.nonzero((low != self.low) | (high != self.high))
        self._highs.changeColsBounds(
            len(changed), self._columns[changed], low[changed], high[changed]
        )
        self.low, self.high = low, high

    def estimate(self, iterations: int) -> float:
        """Of the least cost, from a few steps of the dual simplex method."""
        if self._run(iterations) == self._status.kInfeasible:
            return math.inf
        return float(self._highs.getObjectiveValue() * self._scale + self._encoding.offset)

    def solve(self, ceiling: float) -> Iterator[Point]:
        """Points with ever better bounds. The last is optimal, or has reached the ceiling."""
        costs, offset, low, high = self._encoding.costs, self._encoding.offset, self.low, self.high
        for turn in count():
            status, found = self._run(_ITERATIONS << min(turn // 2, 6)), self._highs.getSolution()
            duals = np.resize(np.array(found.row_dual or [0.0]), len(self.rows)) * self._scale
            dual = self.rows.dual_bound(costs, duals, low, high)
            bound: float = offset + dual.cost
            if status == self._status.kInfeasible and self._is_refuted():
                bound = math.inf
            x = np.nan_to_num(np.resize(np.array(found.col_value), len(low))).clip(low, high)
            self._idle = np.where(duals > 0, 0, self._idle + 1)
            yield Point(x, offset + dual.total / 2**dual.places, bound, dual)
            if status != self._status.kIterationLimit or bound >= ceiling:
                return

    def _is_refuted(self) -> bool:
        """By Farkas's lemma: multipliers that prove a positive bound for costs of zero."""
        _, has_ray, ray = self._highs.getDualRay()
        free = np.zeros(len(self.low), np.int64)
        return bool(has_ray) and any(
            self.rows.dual_bound(free, sign * ray, self.low, self.high).total > 0
            for sign in (1, -1)
        )

    def _run(self, iterations: int) -> Any:
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        self._highs.run()
        size = len(self.rows.columns) + len(self.rows) + len(self.low)
        done = max(self._highs.getInfoValue("simplex_iteration_count")[1], 0)
        per_iteration = _PER_ITERATION + _PER_ITERATION_AND_TERM * size
        self._report(_PER_SOLVE + _PER_SOLVE_AND_TERM * size + done * per_iteration)
        return self._highs.getModelStatus()
