"""The linear relaxation of tours, in which only a few edges are columns.

Each vertex has two edges, and a cut has two or more (Dantzig, Fulkerson and Johnson 1954). A
*domino* is two sets of vertices A and B. A tour has at least three edges that leave their union or
go from A to B. So an odd number k of dominoes gives at least 3k. Edges that make the sum a cut,
modulo 2, raise that to 3k + 1 (Letchford 2000). Blossoms and combs are such *domino-parity cuts*.

The cuts are kept as sets of vertices. So every edge can be *priced*: its reduced cost is added up
in integers, which proves the bound for all edges, and shows which of them should become columns.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.scaled import exact_array
from cliquewidth.methods.exact.search_tree import Flags, Point, Relaxation
from cliquewidth.methods.exact.simplex import Simplex
from cliquewidth.methods.method import Reporter
from cliquewidth.model.encoding import Floats
from cliquewidth.model.inequalities import PLACES, DualBound, Inequalities, shifted
from cliquewidth.model.instance import Instance

# A cut leaves after so many solves in which its multiplier was zero.
_MOST_IDLE = 3
# In units of a typical weight: an edge becomes a column if it would gain more than the first. It
# stops being one if it would lose more than the second.
_GAIN, _LOSS = 1e-6, 0.3
_MOST_CUTS = 150


class OfTours(Relaxation):
    """Its variables are the `edges` of the graph that have not been discarded."""

    samples_needed = 4

    def __init__(self, instance: Instance, columns: NDArray[np.integer], report: Reporter) -> None:
        super().__init__(len(instance.graph.edges), -instance.least)
        self._n, self._report = instance.vertices, report
        self.edges, self._ends = np.arange(len(self.low)), instance.graph.edges
        losses = exact_array(instance.edge_losses)
        # No x is negative, so costs may be rounded down.
        self._places = min(60 - int(np.abs(losses).max()).bit_length(), PLACES)
        self._costs = shifted(losses, self._places).astype(np.int64)
        self._pool, self._columns = _native.CutPool(self._n), columns
        spread = np.abs(self._costs[columns] - np.median(self._costs[columns]))
        self._scale = max(float(np.quantile(spread, 0.8)), 2.0**self._places, 1)
        # Rounding errors may keep it from closing a gap of this size.
        self.blur = math.ldexp(max(1e-8 * self._scale, 10 * self._n), -self._places)
        self._cuts, self._idle = np.empty(0, np.int32), np.empty(0, int)
        self._simplex = Simplex(self._costs[columns] / self._scale, report)
        self._simplex.add_rows(self._degrees(columns), as_equations=True)

    def restrict(self, low: Flags, high: Flags) -> None:
        self.low, self.high = low, high
        (wanted := low.copy())[self._columns] = False
        self._add_columns(np.flatnonzero(wanted))

    def solve(self, ceiling: float) -> Iterator[Point]:
        while True:
            *_, status = self._simplex.slices()
            x, duals = self._solution()
            dual = self._priced(self._costs, duals * self._scale)
            point = Point(x, self.offset + dual.value, self.offset + dual.cost, dual)
            gains = -dual.reduced / self._scale
            if status == "infeasible":
                if (refutation := self._refutation()).total > 0:
                    point = point._replace(bound=math.inf)
                gains = -refutation.reduced / 2.0**PLACES
            yield point
            if point.bound >= ceiling:
                return
            gains[self._columns] = 0
            wanted = np.flatnonzero((gains > _GAIN) & self.high)
            if not len(wanted):
                return
            self._add_columns(wanted[np.argsort(-gains[wanted], kind="stable")[: self._n]])

    def estimate(self) -> tuple[Floats, float]:
        """The best point on the columns alone, and its cost."""
        *_, status = self._simplex.slices()
        x, _ = self._solution()
        cost = math.ldexp(math.fsum(self._costs[self._columns] * x[self._columns]), -self._places)
        return x, self.offset + cost if status == "optimal" else math.inf

    def cut(self, x: Floats) -> bool:
        ends, monitor = self._ends[self._columns], self._report.monitor
        tight = self._cuts[self._idle == 0]
        cuts = self._pool.broken(ends, x[self._columns], tight, _MOST_CUTS, monitor)
        if not len(cuts := cuts[~np.isin(cuts, self._cuts)]):
            return False
        idle = (self._idle > _MOST_IDLE) & self._basic[self._n :]
        self._simplex.drop_rows(self._n + np.flatnonzero(idle))
        self._simplex.add_rows(Inequalities(*self._pool.rows(cuts, ends, monitor).arrays()))
        self._cuts = np.concatenate([self._cuts[~idle], cuts])
        self._idle = np.pad(self._idle[~idle], (0, len(cuts)))
        return True

    def gains(self, trials: list[tuple[int, int]], iterations: int) -> list[float]:
        columns = [(int((self._columns == edge).argmax()), value) for edge, value in trials]
        unit = math.ldexp(self._scale, -self._places)
        return [gain * unit for gain in self._simplex.gains(columns, iterations)]

    def discard(self, point: Point, ceiling: float) -> None:
        """Forgets the edges that are ruled out. Those that are costly stop being columns."""
        self.fix(point, ceiling)
        is_costly = ~self.high | (point.dual.reduced > _LOSS * self._scale)
        dropped = (is_costly & ~self.low & (point.x == 0))[self._columns]
        self._simplex.drop_columns(np.flatnonzero(dropped))
        (kept := self.high.copy())[self._columns[~dropped]] = True
        self._columns = (np.cumsum(kept) - 1)[self._columns[~dropped]]
        self.edges, self._ends, self._costs = self.edges[kept], self._ends[kept], self._costs[kept]
        self.low, self.high = self.low[kept], self.high[kept]

    def _solution(self) -> tuple[Floats, Floats]:
        (shares, duals), self._basic = self._simplex.solution(), self._simplex.basic_rows()
        (x := np.zeros(len(self.low)))[self._columns] = shares
        self._idle = np.where(duals[self._n :] > 0, 0, self._idle + 1)
        self._report(100_000 + 60 * (len(shares) + len(duals)) + 5 * len(x))
        return x, duals

    def _priced(self, costs: NDArray[np.int64], y: Floats) -> DualBound:
        n, monitor = self._n, self._report.monitor
        total, reduced = self._pool.price(
            self._ends, costs, self.low, self.high, y[:n], self._cuts, y[n:], monitor
        )
        return DualBound(total, reduced, y, self._places)

    def _refutation(self) -> DualBound:
        """By Farkas's lemma, no point keeps the rows if it has a positive bound for costs of 0."""
        if (ray := self._simplex.ray()) is None:
            # It gives none for a vertex without columns.
            lacking = np.bincount(self._ends[self._columns].ravel(), minlength=self._n) == 0
            ray = np.pad(1.0 * lacking, (0, len(self._cuts)))
        return self._priced(
            np.zeros_like(self._costs), ray * 2.0**PLACES / max(np.abs(ray).max(), 1e-9)
        )

    def _degrees(self, edges: NDArray[np.integer]) -> Inequalities:
        ends = self._ends[edges].ravel()
        literals = 1 + np.argsort(ends, kind="stable") // 2
        return Inequalities.of_literals(np.bincount(ends, minlength=self._n), literals, 2)

    def _add_columns(self, edges: NDArray[np.intp]) -> None:
        if len(edges):
            cuts = self._pool.rows(self._cuts, self._ends[edges], self._report.monitor)
            rows = Inequalities.joined([self._degrees(edges), Inequalities(*cuts.arrays())])
            self._simplex.add_columns(self._costs[edges] / self._scale, rows)
            self._columns = np.concatenate([self._columns, edges])
        self._simplex.restrict(self.low[self._columns], self.high[self._columns])
