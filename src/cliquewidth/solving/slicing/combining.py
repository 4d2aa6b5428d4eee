"""How the answers of slices combine, for each kind of computation."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial, reduce
from itertools import zip_longest
from typing import Any, TypeVar

import numpy as np

from cliquewidth.runtime.control import Control
from cliquewidth.solving.slicing.pieces import Pieces
from cliquewidth.solving.slicing.slices import Slice, Slices
from cliquewidth.tables.program import Optimizer, Program
from cliquewidth.tables.recurrence import Computation, Estimate
from cliquewidth.tables.semirings.cheapest import TracedOptimum, optimizers_of
from cliquewidth.tables.semirings.counts import Count
from cliquewidth.tables.semirings.modular import without_trailing_zeros
from cliquewidth.tables.semirings.polynomials import Polynomial
from cliquewidth.tables.semirings.residues import Answer

_Result = TypeVar("_Result")

# The work that Python takes to make a slice and hand it to the tables.
_PER_SLICE, _PER_VERTEX = 60_000, 400


class SlicePieces(Pieces[Answer]):
    """The estimate is that of an average slice."""

    unit = "slice"
    # May a solution be counted twice, and taken off again?
    signed = False
    # About which share of many slices have to be run in full.
    share_run = 1.0

    def __init__(self, slices: Slices[Any], estimate: Estimate, ceiling: int | None = None) -> None:
        each = estimate.work + _PER_SLICE + _PER_VERTEX * len(slices.kept)
        super().__init__(slices.count, slices.count * each, estimate.memory)
        self.sliced, self.estimate, self._slices = slices.sliced, estimate, slices
        self.order = estimate.plan.order
        # It falls as slices are run. One that has no cheaper solution has an empty result.
        self._ceiling = ceiling

    @staticmethod
    @abstractmethod
    def computation_on(program: Program, ceiling: int | None) -> Computation[Any]:
        """The computation of one slice."""

    @abstractmethod
    def _result(self, index: int, control: Control, one: Slice) -> list[int]: ...

    @abstractmethod
    def _merge(self, earlier: list[int], later: list[int]) -> list[int]:
        """The empty list is the result of no slices."""

    def run(self, piece: int, control: Control) -> list[int]:
        results = (
            result
            for index in self.covered(piece)
            for result in self._within(index, partial(self._result, index, control), control)
        )
        return reduce(self._merge, results, [])

    def _within(
        self, index: int, ask: Callable[[Slice], _Result], control: Control
    ) -> Iterator[_Result]:
        """The answer for a slice, or for each of its parts if it does not fit after all."""
        waiting = [(self._slices.get(index), 0)]
        while waiting:
            control.monitor.spend(_PER_SLICE)
            one, depth = waiting.pop()
            try:
                yield from [ask(one)] if one else []
            except MemoryError:
                if not one or (parts := self._slices.finer(one, depth)) is None:
                    raise
                waiting += ((part, depth + 1) for part in parts)

    def _estimate_for(self, one: Slice, computation: Computation[Any]) -> Estimate:
        return replace(one.estimate or self.estimate, recurrence=computation.recurrence)

    def _answer(self, one: Slice, control: Control) -> Any:
        computation = self.computation_on(one.program, self._ceiling_in(one))
        return computation.run(self._estimate_for(one, computation), control)

    def _ceiling_in(self, one: Slice) -> int | None:
        return None if self._ceiling is None else max(self._ceiling - one.fixing.offset, 0)

    def _least_cost(self, one: Slice, control: Control, exact: bool) -> int | None:
        """Unless it is `exact`, it may be too low. Ties are kept, whichever slice comes first."""
        optimizer = Best.computation_on(one.program, self._ceiling_in(one))
        cost = optimizer.least_cost(self._estimate_for(one, optimizer), control, exact)
        if cost is None or (
            self._ceiling is not None and cost + one.fixing.offset >= self._ceiling
        ):
            return None
        if exact or not optimizer.recurrence.entries.relative:
            self._ceiling = cost + one.fixing.offset + 1
        return cost + one.fixing.offset


class Best(SlicePieces[TracedOptimum]):
    """A result is a lower bound on the cost and the first slice that has it, or empty.

    The bound is nearly always the cost. Tracing the best slice proves that.
    """

    _exact = False

    @staticmethod
    def computation_on(program: Program, ceiling: int | None) -> Optimizer:
        optimizer = optimizers_of(program, ceiling)[0]
        assert isinstance(optimizer, Optimizer)
        return optimizer

    def _result(self, index: int, control: Control, one: Slice) -> list[int]:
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
        for one, found in self._within(
            best[1], lambda one: (one, self._answer(one, control)), control
        ):
            if found.cost == best[0] - one.fixing.offset:
                witness = one.fixing.lift(one.program.traced(found)[0])
                return TracedOptimum(best[0], [], found.sizes, witness)
        if self._exact:
            raise AssertionError("the best slice does not have the cost that it had before")
        self._exact = True
        control.begin("running all slices again with whole costs", 2 * self.work)
        return self.finish((self.run(piece, control) for piece in range(self.count)), control)


class CountOfBest(SlicePieces[int]):
    """A result is the least cost and the number of solutions that have it, or empty."""

    share_run = 0.1

    @staticmethod
    def computation_on(program: Program, ceiling: int | None) -> Count:
        return Count(program, optimal=True)

    def _result(self, index: int, control: Control, one: Slice) -> list[int]:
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
    def computation_on(program: Program, ceiling: int | None) -> Count:
        return Count(program)

    def _result(self, index: int, control: Control, one: Slice) -> list[int]:
        return [one.fixing.sign * self._answer(one, control)]

    def finish(self, results: Iterable[list[int]], control: Control) -> int:
        return sum(map(sum, results))


class BySize(_Sum[list[int]]):
    """A result is a signed count for each size."""

    @staticmethod
    def computation_on(program: Program, ceiling: int | None) -> Polynomial:
        return Polynomial(program)

    def _result(self, index: int, control: Control, one: Slice) -> list[int]:
        return [0] * one.fixing.size + [
            one.fixing.sign * count for count in self._answer(one, control)
        ]

    def finish(self, results: Iterable[list[int]], control: Control) -> list[int]:
        return without_trailing_zeros(reduce(self._merge, results, list[int]()))
