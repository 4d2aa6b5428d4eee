"""How the answers of slices combine, for each kind of computation."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import reduce
from itertools import zip_longest
from typing import Any

import numpy as np

from cliquewidth.programs.colors.space import CheapestColoring, ColorSpace
from cliquewidth.programs.cuts import Cut, CutSpace
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.cheapest import TracedOptimum
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.polynomials import Polynomial
from cliquewidth.semirings.residues import Answer
from cliquewidth.slicing.pieces import Pieces
from cliquewidth.slicing.slices import Slice, Slices
from cliquewidth.tables.program import Computation, Estimate
from cliquewidth.tables.state_space import StateSpace

# The work that Python takes to make a slice and hand it to the tables.
_PER_SLICE, _PER_VERTEX = 60_000, 400


def sliced_work(slices: Slices[Any], estimate: Estimate) -> float:
    """The estimate is that of one slice. Only the best slice is traced back."""
    return slices.count * (estimate.work + _PER_SLICE + _PER_VERTEX * len(slices.kept))


class SlicePieces(Pieces[Answer]):
    unit = "slice"
    # May a solution be counted twice, and taken off again?
    signed = False

    def __init__(self, slices: Slices[Any], estimate: Estimate) -> None:
        super().__init__(slices.count, sliced_work(slices, estimate))
        self.sliced, self.estimate, self._slices = slices.sliced, estimate, slices
        self.order = estimate.plan.order

    @staticmethod
    @abstractmethod
    def computation_on(space: StateSpace) -> Computation[Any]:
        """The computation of one slice."""

    @abstractmethod
    def _result(self, index: int, one: Slice, control: Control) -> list[int]: ...

    @abstractmethod
    def _merge(self, earlier: list[int], later: list[int]) -> list[int]:
        """The empty list is the result of no slices."""

    def run(self, piece: int, control: Control) -> list[int]:
        return reduce(self._merge, self._results(piece, control), [])

    def _results(self, piece: int, control: Control) -> Iterator[list[int]]:
        for index in self.covered(piece):
            control.monitor.spend(_PER_SLICE)
            if one := self._slices.get(index):
                yield self._result(index, one, control)

    def _answer(self, one: Slice, control: Control) -> Any:
        computation = self.computation_on(one.space)
        return computation.run(replace(self.estimate, program=computation.program), control)

    def _least_cost(self, one: Slice, control: Control, exact: bool) -> int | None:
        computation = Best.computation_on(one.space)
        cost = computation.least_cost(
            replace(self.estimate, program=computation.program), control, exact
        )
        return None if cost is None else cost + one.cost


class Best(SlicePieces[TracedOptimum]):
    """A result is a lower bound on the cost and the first slice that has it, or empty.

    The bound is nearly always the cost. Tracing the best slice proves that.
    """

    _exact = False

    @staticmethod
    def computation_on(space: StateSpace) -> CheapestColoring | Cut:
        assert isinstance(space, ColorSpace | CutSpace)
        return CheapestColoring(space) if isinstance(space, ColorSpace) else Cut(space)

    def _result(self, index: int, one: Slice, control: Control) -> list[int]:
        cost = self._least_cost(one, control, self._exact)
        return [] if cost is None else [cost, index]

    def _merge(self, earlier: list[int], later: list[int]) -> list[int]:
        return min(earlier, later) if earlier and later else earlier or later

    def finish(self, results: Iterable[list[int]], control: Control) -> TracedOptimum:
        best: list[int] = []
        for result in results:
            if (best := self._merge(best, result)) and best[0] == 0:
                break
        if not best:
            return TracedOptimum(None, [], np.array([self.estimate.states], np.int64))
        control.begin("tracing the best slice", 2 * self.estimate.work)
        one = self._slices.get(best[1])
        assert one is not None
        found = self._answer(one, control)
        if found.cost != best[0] - one.cost:
            if self._exact:
                raise AssertionError("the best slice does not have the cost that it had before")
            self._exact = True
            control.begin("running all slices again with whole costs", 2 * self.work)
            return self.finish((self.run(piece, control) for piece in range(self.count)), control)
        return TracedOptimum(best[0], self._slices.whole_coloring(one, found.colors), found.sizes)


class CountOfBest(SlicePieces[int]):
    """A result is the least cost and the number of solutions that have it, or empty."""

    @staticmethod
    def computation_on(space: StateSpace) -> Count:
        return Count(space, optimal=True)

    def _result(self, index: int, one: Slice, control: Control) -> list[int]:
        cost = self._least_cost(one, control, exact=True)
        return [] if cost is None else [cost, self._answer(one, control)]

    def _merge(self, earlier: list[int], later: list[int]) -> list[int]:
        if earlier and later and earlier[0] == later[0]:
            return [earlier[0], earlier[1] + later[1]]
        return min(earlier, later) if earlier and later else earlier or later

    def finish(self, results: Iterable[list[int]], control: Control) -> int:
        best: list[int] = reduce(self._merge, results, [])
        return best[1] if best else 0


class _Sum(SlicePieces[Answer]):
    signed = True

    def _merge(self, earlier: list[int], later: list[int]) -> list[int]:
        return [a + b for a, b in zip_longest(earlier, later, fillvalue=0)]


class Total(_Sum[int]):
    """A result is one signed count, or empty."""

    @staticmethod
    def computation_on(space: StateSpace) -> Count:
        return Count(space)

    def _result(self, index: int, one: Slice, control: Control) -> list[int]:
        return [one.sign * self._answer(one, control)]

    def finish(self, results: Iterable[list[int]], control: Control) -> int:
        return sum(map(sum, results))


class BySize(_Sum[list[int]]):
    """A result is a signed count for each size."""

    @staticmethod
    def computation_on(space: StateSpace) -> Polynomial:
        return Polynomial(space)

    def _result(self, index: int, one: Slice, control: Control) -> list[int]:
        size = sum(one.space.objective.amounts[color] for color in one.colors)
        return [0] * size + [one.sign * count for count in self._answer(one, control)]

    def finish(self, results: Iterable[list[int]], control: Control) -> list[int]:
        coefficients: list[int] = reduce(self._merge, results, [])
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        return coefficients
