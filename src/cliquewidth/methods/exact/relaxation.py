"""The linear relaxation of an encoding. Its duals are only multipliers for an exact bound.

Floats cannot tell apart solutions whose costs differ in the 17th digit, nor prove a tie. Where that
matters, the multipliers are kept as long integers, and a further linear program corrects them. Its
costs are the reduced costs, magnified (iterative refinement: Gleixner, Steffy and Wolter 2016).
"""

import math
from collections.abc import Iterator

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.exact.search_tree import Flags, Point, Relaxation
from cliquewidth.methods.exact.simplex import Simplex, Status
from cliquewidth.methods.exact.zero_half import zero_half_cuts
from cliquewidth.methods.method import Reporter
from cliquewidth.model.encoding import Encoding, Floats
from cliquewidth.model.inequalities import PLACES, DualBound, Inequalities, shifted

# The work for a term of the sums in Python's integers.
_PER_LONG_TERM = 50
# A cut leaves after so many solves in which its multiplier was zero.
_MOST_IDLE = 4
# In units of the multipliers' errors: a correction is not expected to use up a multiplier of the
# first size, or a reduced cost of the second.
_FIRM, _PROHIBITIVE = 10**3, 10**7
_TOLERANCE = 1e-7


class OfEncoding(Relaxation):
    def __init__(self, encoding: Encoding, report: Reporter) -> None:
        super().__init__(len(encoding.costs), encoding.offset, encoding.decisive)
        self._encoding, self._report = encoding, report
        sizes = np.abs(encoding.costs.astype(float))
        self._scale = max(float(np.median(sizes)) / 10, float(sizes.max()) / 10**6, 1)
        self._costs = encoding.costs.astype(float) / self._scale
        self._simplex = Simplex(self._costs, report)
        self._rows, self._idle = Inequalities.joined([]), np.empty(0, int)
        self._add(encoding.with_cuts(report.monitor))
        self._permanent = len(encoding.listed if encoding.separate else self._rows)

    def restrict(self, low: Flags, high: Flags) -> None:
        self.low, self.high = low, high
        self._simplex.restrict(low, high)

    def solve(self, ceiling: float) -> Iterator[Point]:
        for status in self._simplex.slices():
            x, duals = self._simplex.solution()
            dual = self._rows.dual_bound(
                self._encoding.costs, duals * self._scale, self.low, self.high
            )
            self._report(8 * len(self._rows.columns) + 100 * (len(x) + len(duals)))
            point = self._point(x, dual, status)
            if status == "infeasible" and self._is_refuted():
                point = point._replace(bound=math.inf)
            self._idle = np.where(duals > 0, 0, self._idle + 1)
            yield point
            if point.bound >= ceiling:
                return
        while point.is_blurred(ceiling) and (sharper := self._refined(point)).blur < point.blur / 2:
            self._idle[sharper.dual.multipliers > 0] = 0
            yield (point := sharper)

    def cut(self, x: Floats) -> bool:
        separate, monitor = self._encoding.separate, self._report.monitor
        idle = (self._idle > _MOST_IDLE) & (self._rows.slacks(x) > 1e-3)
        idle[: self._permanent] = False
        if idle.any():
            self._simplex.drop_rows(np.flatnonzero(idle))
            self._rows, self._idle = self._rows.only(~idle), self._idle[~idle]
        rows = separate(x, monitor) if separate else Inequalities.joined([])
        if len(rows) < len(x) // 50 + 1:
            rows = Inequalities.joined([rows, zero_half_cuts(self._rows, x, monitor)])
        self._add(rows := rows.only(rows.slacks(x) < -1e-6))
        return len(rows) > 0

    def gains(self, trials: list[tuple[int, int]], iterations: int) -> list[float]:
        return [gain * self._scale for gain in self._simplex.gains(trials, iterations)]

    def solution_near(self, x: Floats) -> Witness | None:
        self._report(100 * len(x))
        return self._encoding.solution_near(x)

    def _add(self, rows: Inequalities) -> None:
        self._simplex.add_rows(rows)
        self._rows = Inequalities.joined([self._rows, rows])
        self._idle = np.concatenate([self._idle, np.zeros(len(rows), int)])

    def _refined(self, point: Point) -> Point:
        """A row with a firm multiplier is held tight, so its correction may have either sign. The
        other multipliers are found anew."""
        rows, simplex, unit = self._rows, self._simplex, math.ceil(math.ldexp(point.blur, PLACES))
        costs = self._encoding.costs.astype(object) << PLACES
        y = shifted(point.dual.multipliers.astype(object), PLACES - point.dual.places)
        firm = (y > _FIRM * unit) & (rows.slacks(point.x) < _TOLERANCE)
        y[~firm] = 0
        reduced = rows.bound_from(costs, y, PLACES, self.low, self.high).reduced
        tight = list(zip(np.flatnonzero(firm).tolist(), rows.least[firm].tolist(), strict=True))
        simplex.set_costs((reduced.astype(float) / unit).clip(-_PROHIBITIVE, _PROHIBITIVE))
        for row, least in tight:
            simplex.set_row(row, least, least)
        *_, status = simplex.slices()
        x, corrections = simplex.solution()
        simplex.set_costs(self._costs)
        for row, least in tight:
            simplex.set_row(row, least, math.inf)
        self._report(_PER_LONG_TERM * (len(rows.columns) + len(costs)))
        if status != "optimal":
            return point
        y = np.maximum(y + np.array([int(c * unit) for c in corrections.tolist()], object), 0)
        return self._point(x, rows.bound_from(costs, y, PLACES, self.low, self.high), status)

    def _point(self, x: Floats, dual: DualBound, status: Status) -> Point:
        blur = 0.0
        if status == "optimal":
            # Exact multipliers would leave no slack and no distance from a best end with a price.
            distances = np.abs(x - np.where(dual.reduced > 0, self.low, self.high))
            for amounts, prices in (
                (distances, dual.reduced),
                (self._rows.slacks(x), dual.multipliers),
            ):
                loose = amounts > _TOLERANCE
                blur += float((amounts[loose] * np.abs(prices[loose].astype(float))).sum())
            blur = math.ldexp(blur + (x.sum() if dual.places < 0 else 0), -dual.places)
        return Point(x, self.offset + dual.value, self.offset + dual.cost, dual, blur)

    def _is_refuted(self) -> bool:
        """By Farkas's lemma: multipliers that prove a positive bound for costs of zero."""
        # It gives none for a row without terms.
        if ((np.diff(self._rows.starts) == 0) & (self._rows.least > 0)).any():
            return True
        ray, free = self._simplex.ray(), np.zeros(len(self.low), np.int64)
        return ray is not None and any(
            self._rows.dual_bound(free, sign * ray, self.low, self.high).total > 0
            for sign in (1, -1)
        )
