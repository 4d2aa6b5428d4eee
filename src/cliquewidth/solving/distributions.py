"""A distribution over the solutions of a whole model: its sum, its marginals and draws from it."""

import math
import operator
import random
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np

from cliquewidth.graphs.forms import Rows
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.boltzmann import LogSum, WeightedMarginals, WeightedSampling
from cliquewidth.semirings.marginals import Marginals, Shares
from cliquewidth.semirings.modular import product
from cliquewidth.semirings.sampling import Sampling
from cliquewidth.solving.counting import count_case
from cliquewidth.solving.evaluation import Parts, cases, evaluate
from cliquewidth.solving.problem import Case, Model
from cliquewidth.solving.refusal import outgrowing
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal

# A vertex, or the ends of an edge.
Item = int | tuple[int, int]


@dataclass(frozen=True)
class Distribution:
    """It is uniform on all solutions or the `optimal` ones, or weighs each by exp(-rate * cost)."""

    model: Model[Any]
    optimal: bool
    rate: float | None
    control: Control

    def log_sum(self) -> float:
        return _log_sum([self._log_sum_of(case) for case in self._cases()])

    def draws(self, count: int) -> Iterator[tuple[Case, Rows]]:
        """Nothing if there is no solution. The draws of one case come together."""
        found = list(self._cases())
        counts = Counter({0: count} if found else {})
        if len(found) > 1:
            if self.rate is None:
                weights = [count_case(case, self.optimal, self.control) for case in found]
            else:
                logs = list(map(self._log_sum_of, found))
                weights = [int(share * 2**100) for share in _shares(logs)]
            if not (sums := list(accumulate(weights)))[-1]:
                return
            dice = random.Random(self.control.next_seed())
            counts = Counter(bisect_right(sums, dice.randrange(sums[-1])) for _ in range(count))
            counts[bisect_right(sums, 0)] += 0
        for i, own in counts.items():
            if (rows := self._draw(found[i], own)) is not None:
                yield found[i], rows

    def marginals(self, binary: bool) -> dict[Item, list[Any]] | None:
        """For each item the share of each colour, or if `binary` of colour 1. Items that no
        solution holds may be missing. None if there is no solution."""
        found = [(case, self._marginals_of(case, binary)) for case in self._cases()]
        found = [(case, parts) for case, parts in found if all(s.by_color for _, s in parts)]
        if not found:
            return None
        weights: Sequence[Any] = [1]
        if len(found) > 1 and self.rate is None:
            totals = [
                product((int(s.total) for _, s in parts), operator.mul, 1) for _, parts in found
            ]
            whole = sum(totals)
            weights = [Fraction(total, whole) for total in totals]
        elif len(found) > 1 and self.rate is not None:
            rate = self.rate
            weights = _shares([sum(s.total for _, s in p) - rate * case.cost for case, p in found])
        sums: defaultdict[Item, list[Any]] = defaultdict(lambda: [0])
        for weight, (case, parts) in zip(weights, found, strict=True):
            keys = _items(case)
            for v in case.chosen:
                sums[v][0] += weight
            for items, shares in parts:
                for item, *own in zip(items, *shares.by_color, strict=True):
                    if len(found) == 1:
                        sums[keys[item]] = own
                    else:
                        sums[keys[item]][0] += weight * own[0]
        return dict(sums)

    @property
    def _goal(self) -> Goal:
        return "ranked" if self.optimal or self.rate is not None else "all"

    def _cases(self) -> Iterator[Case]:
        return cases(self.model, self._goal, self.control, self.optimal)

    def _log_sum_of(self, case: Case) -> float:
        rate = self.rate or 0
        parts = evaluate(case, "ranked", lambda part: [LogSum(part.space, rate)], self.control)
        return sum(log for _, log in parts) - rate * case.cost

    def _draw(self, case: Case, count: int) -> Rows | None:
        def ways(part: Model[Any]) -> Sequence[Computation[Any]]:
            if self.rate is None:
                return [Sampling(part.space, self.optimal)]
            return [WeightedSampling(part.space, self.rate)]

        rows = np.empty((count, case.kernel.model.space.items), np.uint16)
        for items, sampler in evaluate(case, self._goal, ways, self.control):
            with outgrowing(self.control):
                if (drawn := sampler.at_random(count, self.control)) is None:
                    return None
            rows[:, items] = drawn
        return rows

    def _marginals_of(self, case: Case, binary: bool) -> Parts[Shares]:
        space = case.kernel.model.space
        colors = [1] if binary else [0] if space.colors_alike else range(space.colors)

        def ways(part: Model[Any]) -> Sequence[Computation[Shares]]:
            if self.rate is None:
                return [Marginals(part.space, self.optimal, colors)]
            return [WeightedMarginals(part.space, self.rate, colors)]

        parts = evaluate(case, self._goal, ways, self.control)
        repeats = space.colors if space.colors_alike else 1
        return [(items, s._replace(by_color=[*s.by_color] * repeats)) for items, s in parts]


def _items(case: Case) -> Sequence[Item]:
    model = case.kernel.model
    vertices = range(model.space.vertices) if case.members is None else case.members
    return [*vertices, *(model.graph.pairs() if model.space.items > len(vertices) else ())]


def _log_sum(logs: Sequence[float]) -> float:
    if (top := max(logs, default=-math.inf)) == -math.inf:
        return top
    return top + math.log(math.fsum(math.exp(log - top) for log in logs))


def _shares(logs: Sequence[float]) -> list[float]:
    total = _log_sum(logs)
    return [0.0 if log == -math.inf else math.exp(log - total) for log in logs]
