"""A distribution over the solutions of an instance: its sum, its marginals and draws from it."""

import math
import operator
import random
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any

import numpy as np

from cliquewidth.graphs.forms import Rows
from cliquewidth.model.constraints.distinct import is_coloring
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.solving.counting import count_reduced
from cliquewidth.solving.evaluation import Parts, cases, evaluate
from cliquewidth.solving.refusal import outgrowing
from cliquewidth.tables.program import Goal, Program
from cliquewidth.tables.recurrence import Computation
from cliquewidth.tables.semirings.boltzmann import LogSum, WeightedMarginals, WeightedSampling
from cliquewidth.tables.semirings.marginals import Marginals, Shares
from cliquewidth.tables.semirings.modular import product
from cliquewidth.tables.semirings.sampling import Sampling

# A vertex, or the ends of an edge.
Item = int | tuple[int, int]


@dataclass(frozen=True)
class Distribution:
    """It is uniform on all solutions or the `optimal` ones, or weighs each by exp(-rate * cost)."""

    instance: Instance
    optimal: bool
    rate: float | None
    control: Control

    def log_sum(self) -> float:
        return _log_sum([self._log_sum_of(case) for case in self._cases()])

    def draws(self, count: int) -> Iterator[tuple[Transformation, Rows]]:
        """Nothing if there is no solution. The draws of one case come together."""
        found = list(self._cases())
        counts = Counter({0: count} if found else {})
        if len(found) > 1:
            if self.rate is None:
                weights = [count_reduced(case.part, self.optimal, self.control) for case in found]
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

    def marginals(self, binary: bool, first: int | None = None) -> dict[Item, list[Any]] | None:
        """For each item the share of each colour, of so many `first`, or if `binary` of colour 1.

        Items that no solution holds may be missing. None if there is no solution.
        """
        found = [(case, self._marginals_of(case, binary, first)) for case in self._cases()]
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
            weights = _shares(
                [sum(s.total for _, s in p) - rate * case.offset for case, p in found]
            )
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

    def _cases(self) -> Iterator[Transformation]:
        return cases(self.instance, self._goal, self.control, self.optimal)

    def _log_sum_of(self, case: Transformation) -> float:
        rate = self.rate or 0
        parts = evaluate(case.part, "ranked", partial(LogSum, rate=rate), self.control)
        return sum(log for _, log in parts) - rate * case.offset

    def _draw(self, case: Transformation, count: int) -> Rows | None:
        def sampling(program: Program) -> Computation[Any]:
            if self.rate is None:
                return Sampling(program, self.optimal)
            return WeightedSampling(program, self.rate)

        rows = np.empty((count, case.part.items), np.uint16)
        for items, sampler in evaluate(case.part, self._goal, sampling, self.control):
            with outgrowing(self.control):
                if (drawn := sampler.at_random(count, self.control)) is None:
                    return None
            rows[:, items] = drawn
        return rows

    def _marginals_of(self, case: Transformation, binary: bool, first: int | None) -> Parts[Shares]:
        are_alike, q = is_coloring(case.part), first or case.part.colors
        colors = [1] if binary else [0] if are_alike else range(q)

        def marginals(program: Program) -> Computation[Shares]:
            if self.rate is None:
                return Marginals(program, self.optimal, colors)
            return WeightedMarginals(program, self.rate, colors)

        parts = evaluate(case.part, self._goal, marginals, self.control)
        repeats = q if are_alike else 1
        return [(items, s._replace(by_color=[*s.by_color] * repeats)) for items, s in parts]


def _items(case: Transformation) -> Sequence[Item]:
    count = case.part.vertices if case.part.listed else case.part.items
    vertices = case.members[0] if case.members else range(count)
    return [*vertices, *(case.part.graph.pairs() if case.part.listed else ())]


def _log_sum(logs: Sequence[float]) -> float:
    if (top := max(logs, default=-math.inf)) == -math.inf:
        return top
    return top + math.log(math.fsum(math.exp(log - top) for log in logs))


def _shares(logs: Sequence[float]) -> list[float]:
    total = _log_sum(logs)
    return [0.0 if log == -math.inf else math.exp(log - total) for log in logs]
