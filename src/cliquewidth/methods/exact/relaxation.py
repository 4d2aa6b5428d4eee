"""The linear relaxation of an encoding, which HiGHS solves in floating point.

Nothing that HiGHS says is trusted. Its duals are only multipliers for `Inequalities.dual_bound`.

Floats cannot tell apart solutions whose costs differ in the 17th digit, nor prove a tie. Where that
matters, the multipliers are kept as long integers, and a further linear program corrects them. Its
costs are the reduced costs, magnified (iterative refinement: Gleixner, Steffy and Wolter 2016).
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.methods.method import Reporter
from cliquewidth.model.encoding import Encoding, Floats
from cliquewidth.model.inequalities import PLACES, DualBound, Inequalities, shifted

# A solve is cut into slices of so many iterations, to report between them. Each start
# perturbs the costs anew, which can undo a short slice, so later ones are longer.
_ITERATIONS = 1000
# Work for what the solver does. On the public suites it is within a factor of three of the time.
_PER_ITERATION, _PER_ITERATION_AND_TERM, _PER_SOLVE, _PER_SOLVE_AND_TERM = 6000, 1.5, 100_000, 50
# And for a term of the sums in Python's integers.
_PER_LONG_TERM = 50
# A cut leaves after so many solves in which its multiplier was zero.
_MOST_IDLE = 4
# Multipliers are corrected if their errors may cost the bound this share of the gap.
_BLURRED = 0.01
# In units of those errors: a correction is not expected to use up a multiplier of the first size,
# or a reduced cost of the second.
_FIRM, _PROHIBITIVE = 10**3, 10**7
_TOLERANCE = 1e-7


class Point(NamedTuple):
    x: Floats
    estimate: Fraction  # Of the least cost. It steers the search, and proves nothing.
    bound: float  # Proved. It is infinite if no point keeps the rows.
    dual: DualBound
    blur: float = (
        0  # If x is optimal: about how much higher exact multipliers could make the bound.
    )

    def is_blurred(self, ceiling: float) -> bool:
        return self.bound < ceiling and self.blur > _BLURRED * (ceiling - self.bound)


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
        self._costs = encoding.costs.astype(float) / self._scale
        self._highs.changeColsCost(n, self._columns, self._costs)
        self.rows, self._idle = Inequalities.joined([]), np.empty(0, int)
        self.add(encoding.with_cuts(report.monitor))
        self._permanent = len(self.rows)

    def add(self, rows: Inequalities) -> None:
        tops, terms = np.full(len(rows), math.inf), len(rows.columns)
        status = self._highs.addRows(
            len(rows), rows.least, tops, terms, rows.starts, rows.columns, rows.factors
        )
        if status.name == "kError":
            raise AssertionError("HiGHS refuses the rows: one may name a variable twice")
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
        for status in self._slices():
            x, duals = self._solution()
            dual = self.rows.dual_bound(
                self._encoding.costs, duals * self._scale, self.low, self.high
            )
            point = self._point(x, dual, status)
            if status == self._status.kInfeasible and self._is_refuted():
                point = point._replace(bound=math.inf)
            self._idle = np.where(duals > 0, 0, self._idle + 1)
            yield point
            if point.bound >= ceiling:
                return
        while point.is_blurred(ceiling) and (sharper := self._refined(point)).blur < point.blur / 2:
            self._idle[sharper.dual.multipliers > 0] = 0
            yield (point := sharper)

    def _refined(self, point: Point) -> Point:
        """A row with a firm multiplier is held tight, so its correction may have either sign. The
        other multipliers are found anew."""
        rows, highs, unit = self.rows, self._highs, math.ceil(math.ldexp(point.blur, PLACES))
        costs = self._encoding.costs.astype(object) << PLACES
        y = shifted(point.dual.multipliers.astype(object), PLACES - point.dual.places)
        firm = (y > _FIRM * unit) & (rows.slacks(point.x) < _TOLERANCE)
        y[~firm] = 0
        reduced = rows.bound_from(costs, y, PLACES, self.low, self.high).reduced
        magnified = (reduced.astype(float) / unit).clip(-_PROHIBITIVE, _PROHIBITIVE)
        tight = list(zip(np.flatnonzero(firm).tolist(), rows.least[firm].tolist(), strict=True))
        highs.changeColsCost(len(costs), self._columns, magnified)
        for row, least in tight:
            highs.changeRowBounds(row, least, least)
        *_, status = self._slices()
        x, corrections = self._solution()
        highs.changeColsCost(len(costs), self._columns, self._costs)
        for row, least in tight:
            highs.changeRowBounds(row, least, math.inf)
        self._report(_PER_LONG_TERM * (len(rows.columns) + len(costs)))
        if status != self._status.kOptimal:
            return point
        y = np.maximum(y + np.array([int(c * unit) for c in corrections.tolist()], object), 0)
        return self._point(x, rows.bound_from(costs, y, PLACES, self.low, self.high), status)

    def _point(self, x: Floats, dual: DualBound, status: Any) -> Point:
        offset, blur = self._encoding.offset, 0.0
        if status == self._status.kOptimal:
            # Exact multipliers would leave no slack and no distance from a best end with a price.
            distances = np.abs(x - np.where(dual.reduced > 0, self.low, self.high))
            for amounts, prices in (
                (distances, dual.reduced),
                (self.rows.slacks(x), dual.multipliers),
            ):
                loose = amounts > _TOLERANCE
                blur += float((amounts[loose] * np.abs(prices[loose].astype(float))).sum())
            blur = math.ldexp(blur + (x.sum() if dual.places < 0 else 0), -dual.places)
        return Point(x, offset + dual.value, offset + dual.cost, dual, blur)

    def _slices(self) -> Iterator[Any]:
        """The status after each."""
        for turn in count():
            yield (status := self._run(_ITERATIONS << min(turn // 2, 6)))
            if status != self._status.kIterationLimit:
                return

    def _solution(self) -> tuple[Floats, Floats]:
        """The point and the duals."""
        found = self._highs.getSolution()
        x = np.nan_to_num(np.resize(np.array(found.col_value), len(self.low)))
        duals = np.resize(np.array(found.row_dual or [0.0]), len(self.rows))
        return x.clip(self.low, self.high), np.nan_to_num(duals, posinf=0, neginf=0)

    def _is_refuted(self) -> bool:
        """By Farkas's lemma: multipliers that prove a positive bound for costs of zero."""
        # It gives none for a row without terms.
        if ((np.diff(self.rows.starts) == 0) & (self.rows.least > 0)).any():
            return True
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
