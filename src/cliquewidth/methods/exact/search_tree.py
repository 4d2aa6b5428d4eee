"""The tree of branch-and-cut, over any linear relaxation in 0 and 1.

The open node with the lowest bound is taken next, and the deepest among equals. So the proved bound
rises as fast as it can, until it meets what the heuristics have found. A variable is fixed where
its reduced cost exceeds the gap, and branches are chosen by pseudocosts (Achterberg, Koch and
Martin 2005). Where what is left is narrow, tables finish the node.
"""

import heapq
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.encoding import Floats
from cliquewidth.model.inequalities import DualBound, shifted

Flags: TypeAlias = NDArray[np.bool]

_TOLERANCE = 1e-6
# Multipliers are corrected if their errors may cost the bound this share of the gap.
_BLURRED = 0.01
# Cutting stops when so many rounds together have closed less than this share of the gap.
_ROOT_ROUNDS, _NODE_ROUNDS, _LEAST_GAIN = 12, 1, 0.05
# At a node, so many variables with too few pseudocosts are tried, for so many iterations.
_TRIALS, _TRIAL_ITERATIONS = 8, 40


class Point(NamedTuple):
    x: Floats
    estimate: Fraction  # Of the least cost. It steers the search, and proves nothing.
    bound: float  # Proved. It is infinite if no point keeps the rows.
    dual: DualBound
    # If x is optimal: about how much higher exact multipliers could make the bound.
    blur: float = 0

    def is_blurred(self, ceiling: float) -> bool:
        return self.bound < ceiling and self.blur > _BLURRED * (ceiling - self.bound)

    @property
    def is_whole(self) -> bool:
        return bool(np.abs(self.x - self.x.round()).max() < _TOLERANCE)


class Relaxation(ABC):
    """Costs are counted from the `offset`. So many first variables are `decisive`."""

    # A pseudocost is trusted after so many samples.
    samples_needed = 1

    def __init__(self, variables: int, offset: int, decisive: int = 0) -> None:
        self.low, self.high = np.zeros(variables, bool), np.ones(variables, bool)
        self.offset, self.decisive = offset, decisive

    @abstractmethod
    def restrict(self, low: Flags, high: Flags) -> None: ...

    @abstractmethod
    def solve(self, ceiling: float) -> Iterator[Point]:
        """Points with ever better bounds. The last is optimal, or has reached the ceiling."""

    @abstractmethod
    def cut(self, x: Floats) -> bool:
        """Adds rows that x breaks. If x is whole and no solution, it must find one."""

    @abstractmethod
    def gains(self, trials: list[tuple[int, int]], iterations: int) -> list[float]:
        """Estimates of how much the least cost rises with each variable at its value."""

    @abstractmethod
    def solution_near(self, x: Floats) -> Witness | None: ...

    def finished(self, point: Point, best: Incumbent) -> bool:
        """It may try tables on what is left. True if no solution there is better than `best`."""
        return False

    def fix(self, point: Point, ceiling: float) -> None:
        """A variable stays at its best end if the other would leave nothing cheaper."""
        if ceiling < math.inf:
            total, reduced, _, places = point.dual
            room = shifted(int(ceiling) - 1 - self.offset, places) - total
            if room < 2**62 or reduced.dtype == object:
                low, high = self.low, self.high
                self.restrict(
                    np.where(-reduced > room, high, low), np.where(reduced > room, low, high)
                )


class _Node(NamedTuple):
    bound: float
    height: int  # The negated depth.
    serial: int
    low: Flags
    high: Flags
    # The variable that was branched on, its value, its distance from that, and the estimate before.
    origin: tuple[int, int, float, Fraction] | None = None


def is_gaining(estimates: Sequence[Fraction], rounds: int, ceiling: float) -> bool:
    if len(estimates) <= rounds:
        return True
    before = estimates[-1 - rounds]
    gap = ceiling - before if ceiling < math.inf else 1 + abs(before)
    return estimates[-1] - before > _LEAST_GAIN * gap


class SearchTree:
    def __init__(self, lp: Relaxation, cost: Callable[[Witness], int], best: Incumbent) -> None:
        self._lp, self._cost, self._best, n = lp, cost, best, len(lp.low)
        self._open, self._serials = [_Node(best.bound, 0, 0, lp.low, lp.high)], count(-1, -1)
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
        lp, best, bound, estimates = self._lp, self._best, node.bound, list[Fraction]()
        lp.restrict(node.low, node.high)
        rounds = _NODE_ROUNDS if node.height else _ROOT_ROUNDS
        while True:
            for point in lp.solve(ceiling := best.cost):
                self._prove(bound := max(bound, point.bound))
            if node.origin and not estimates and bound < math.inf:
                v, value, distance, before = node.origin
                self._learn(v, value, distance, float(point.estimate - before))
            estimates.append(point.estimate)
            if bound < best.cost and (point.is_whole or len(estimates) % 4 == 1):
                self._offer(point.x)
            if bound >= best.cost:
                return
            if best.cost < ceiling and point.is_blurred(best.cost):
                continue
            lp.fix(point, best.cost)
            if not (point.is_whole or is_gaining(estimates, rounds, best.cost)) or not lp.cut(
                point.x
            ):
                break
        if not lp.finished(point, best):
            self._branch(node, bound, point)

    def _offer(self, x: Floats) -> None:
        if (witness := self._lp.solution_near(x)) is not None:
            self._best.offer(witness, self._cost(witness))

    def _branch(self, node: _Node, bound: float, point: Point) -> None:
        low, high = self._lp.low, self._lp.high
        if not (free := low < high).any():
            return self._offer(low.astype(float))
        x = point.x.clip(low, high)
        (fractional,) = np.nonzero(np.abs(x - x.round()) > _TOLERANCE)
        if len(decisive := fractional[fractional < self._lp.decisive]):
            fractional = decisive
        room = min(float(self._best.cost - point.estimate), 1 + abs(float(point.estimate)))
        v = self._choose(fractional, x, room) if len(fractional) else int(free.argmax())
        # The value that x is nearer to comes last, so that its node is taken first.
        for value in (1, 0) if x[v] < 0.5 else (0, 1):
            origin = v, value, abs(value - x[v]), point.estimate
            child = _Node(
                bound, node.height - 1, next(self._serials), low.copy(), high.copy(), origin
            )
            child.low[v] = child.high[v] = value
            heapq.heappush(self._open, child)

    def _choose(self, fractional: NDArray[np.intp], x: Floats, room: float) -> int:
        distances = np.stack([x[fractional], 1 - x[fractional]])
        gains, samples = self._gains[:, fractional], self._samples[:, fractional]
        typical = (self._gains.sum() + _TOLERANCE) / (self._samples.sum() + _TOLERANCE)
        expected = np.where(samples > 0, gains / np.maximum(samples, 1), typical) * distances
        first = np.argsort(-(expected + _TOLERANCE).prod(axis=0), kind="stable")[:_TRIALS]
        needed = self._lp.samples_needed
        doubtful = [(i, value) for i in first for value in (0, 1) if samples[value, i] < needed]
        trials = [(int(fractional[i]), value) for i, value in doubtful]
        for (i, value), gain in zip(
            doubtful, self._lp.gains(trials, _TRIAL_ITERATIONS), strict=True
        ):
            expected[value, i] = max(min(gain, room), 0)
            self._learn(fractional[i], value, distances[value, i], expected[value, i])
        merits = (expected[:, first] + _TOLERANCE * (1 + room)).prod(axis=0)
        return int(fractional[first[merits.argmax()]])

    def _learn(self, v: int, value: int, distance: float, gain: float) -> None:
        self._gains[value, v] += max(gain, 0) / max(distance, 0.01)
        self._samples[value, v] += 1
