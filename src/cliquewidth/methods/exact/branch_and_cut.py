"""Branch-and-cut on an encoding, in which every bound is proved in integers.

The open node with the lowest bound is taken next, and the deepest among equals. So the proved bound
rises as fast as it can, until it meets what the heuristics have found. A variable is fixed where
its reduced cost exceeds the gap, and branches are chosen by pseudocosts (Achterberg, Koch and
Martin 2005).
"""

import heapq
import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.exact.relaxation import Point, Relaxation
from cliquewidth.methods.exact.zero_half import zero_half_cuts
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.model.encoding import Encoding, Floats, encoded
from cliquewidth.model.inequalities import Inequalities, shifted
from cliquewidth.model.instance import Instance

_LARGEST, _MOST_EDGES_PER_VERTEX = 120_000, 40
_TOLERANCE = 1e-6
# Cutting stops when so many rounds together have closed less than this share of the gap.
_ROOT_ROUNDS, _NODE_ROUNDS, _LEAST_GAIN = 6, 1, 0.05
# At a node, so many variables without pseudocosts are tried, for so many iterations.
_TRIALS, _TRIAL_ITERATIONS = 8, 40


def _suits(instance: Instance) -> bool:
    """It leaves clauses to other methods on a dense graph, and cycles or clauses without costs."""
    kinds = {constraint.row_kind for constraint in instance.constraints}
    if instance.elements > _LARGEST or not (instance.dearest or "inequalities" in kinds):
        return False
    if "clauses" in kinds and instance.elements > _MOST_EDGES_PER_VERTEX * instance.vertices:
        return False
    return instance.has_rows("clauses", "inequalities") or instance.has_rows("separated")


class _Node(NamedTuple):
    bound: float
    height: int  # The negated depth.
    serial: int
    low: NDArray[np.bool]
    high: NDArray[np.bool]
    # The variable that was branched on, its value, its distance from that, and the estimate before.
    origin: tuple[int, int, float, Fraction] | None = None


@subsolver(_suits, place="child")
def branch_and_cut(instance: Instance, best: Incumbent, report: Reporter) -> None:
    if (encoding := encoded(instance)) is not None and len(encoding.costs):
        _Tree(encoding, instance.cost, best, report).search()


class _Tree:
    def __init__(
        self, encoding: Encoding, cost: Callable[[Witness], int], best: Incumbent, report: Reporter
    ) -> None:
        self._encoding, self._cost, self._best, self._report = encoding, cost, best, report
        self._lp, n = Relaxation(encoding, report), len(encoding.costs)
        self._open = [_Node(best.bound, 0, 0, np.zeros(n, bool), np.ones(n, bool))]
        self._serials = count(-1, -1)
        # For each value and variable: the gains for a unit of distance so far, and their number.
        self._gains, self._samples = np.zeros((2, n)), np.zeros((2, n))

    def search(self) -> None:
        while self._open and self._open[0].bound < self._best.cost:
            self._visit(heapq.heappop(self._open))
        self._prove(math.inf)

    def _prove(self, bound: float) -> None:
        """Given the bound of the node in hand."""
        others = self._open[0].bound if self._open else math.inf
        self._best.prove(min(bound, others, self._best.cost), "branch-and-cut")

    def _visit(self, node: _Node) -> None:
        lp, bound, estimates = self._lp, node.bound, list[Fraction]()
        lp.restrict(node.low.astype(float), node.high.astype(float))
        while True:
            for point in lp.solve(ceiling := self._best.cost):
                self._prove(bound := max(bound, point.bound))
            if node.origin and not estimates and bound < math.inf:
                v, value, distance, before = node.origin
                self._learn(v, value, distance, float(point.estimate - before))
            estimates.append(point.estimate)
            whole = bool(np.abs(point.x - point.x.round()).max() < _TOLERANCE)
            if bound < self._best.cost and (whole or len(estimates) % 4 == 1):
                self._offer(point.x)
            if bound >= self._best.cost:
                return
            if self._best.cost < ceiling and point.is_blurred(self._best.cost):
                continue
            self._fix(point)
            if not (whole or self._is_gaining(estimates, node)) or not self._cut(point.x):
                break
        self._branch(node, bound, point)

    def _offer(self, x: Floats) -> None:
        self._report(100 * len(x))
        if (witness := self._encoding.solution_near(x)) is not None:
            self._best.offer(witness, self._cost(witness))

    def _fix(self, point: Point) -> None:
        """A variable stays at its best end if the other would leave nothing cheaper."""
        if self._best.cost < math.inf:
            total, reduced, _, places = point.dual
            room = shifted(int(self._best.cost) - 1 - self._encoding.offset, places) - total
            if room < 2**62 or reduced.dtype == object:
                low, high = self._lp.low, self._lp.high
                self._lp.restrict(
                    np.where(-reduced > room, high, low), np.where(reduced > room, low, high)
                )

    def _is_gaining(self, estimates: Sequence[Fraction], node: _Node) -> bool:
        rounds = _NODE_ROUNDS if node.height else _ROOT_ROUNDS
        if len(estimates) <= rounds:
            return True
        before = estimates[-1 - rounds]
        gap = self._best.cost - before if self._best.cost < math.inf else 1 + abs(before)
        return estimates[-1] - before > _LEAST_GAIN * gap

    def _cut(self, x: Floats) -> bool:
        lp, separate, monitor = self._lp, self._encoding.separate, self._report.monitor
        lp.drop_idle_cuts(x)
        rows = separate(x, monitor) if separate else Inequalities.joined([])
        if len(rows) < len(x) // 50 + 1:
            rows = Inequalities.joined([rows, zero_half_cuts(lp.rows, x, monitor)])
        lp.add(rows := rows.only(rows.slacks(x) < -_TOLERANCE))
        return len(rows) > 0

    def _branch(self, node: _Node, bound: float, point: Point) -> None:
        low, high = self._lp.low, self._lp.high
        if not (free := low < high).any():
            return self._offer(low)
        x = point.x.clip(low, high)
        (fractional,) = np.nonzero(np.abs(x - x.round()) > _TOLERANCE)
        if len(decisive := fractional[fractional < self._encoding.decisive]):
            fractional = decisive
        v = (
            self._choose(fractional, x, float(point.estimate))
            if len(fractional)
            else int(free.argmax())
        )
        # The value that x is nearer to comes last, so that its node is taken first.
        for value in (1, 0) if x[v] < 0.5 else (0, 1):
            origin = v, value, abs(value - x[v]), point.estimate
            child = _Node(bound, node.height - 1, next(self._serials), low > 0, high > 0, origin)
            child.low[v] = child.high[v] = value
            heapq.heappush(self._open, child)

    def _choose(self, fractional: NDArray[np.intp], x: Floats, estimate: float) -> int:
        lp, distances = self._lp, np.stack([x, 1 - x])
        low, high = lp.low, lp.high

        def ranked() -> NDArray[np.intp]:
            gains, samples = self._gains[:, fractional], self._samples[:, fractional]
            typical = (self._gains.sum() + _TOLERANCE) / (self._samples.sum() + _TOLERANCE)
            rates = np.where(samples > 0, gains / np.maximum(samples, 1), typical)
            merits = (rates * distances[:, fractional] + _TOLERANCE).prod(axis=0)
            return fractional[np.argsort(-merits, kind="stable")]

        for v in ranked()[:_TRIALS].tolist():
            for value in (value for value in (0, 1) if not self._samples[value, v]):
                fixed = np.arange(len(x)) == v
                lp.restrict(np.where(fixed, value, low), np.where(fixed, value, high))
                reached = min(
                    lp.estimate(_TRIAL_ITERATIONS), self._best.cost, 2 * abs(estimate) + 1
                )
                self._learn(v, value, distances[value, v], reached - estimate)
        lp.restrict(low, high)
        order = ranked()
        return int(order[self._samples[:, order].any(axis=0).argmax()])

    def _learn(self, v: int, value: int, distance: float, gain: float) -> None:
        self._gains[value, v] += max(gain, 0) / max(distance, 0.01)
        self._samples[value, v] += 1
