"""Counting in the integers modulo several primes. Each prime has a lane in the entries."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, Generic, TypeVar

from cliquewidth import _native
from cliquewidth.model.objective import ByColor
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import CountingRecurrence, Estimate

Answer = TypeVar("Answer")


class InLanes(ABC, Generic[Answer]):
    """A computation whose answer is put together from residues. Each has a lane in the entries."""

    recurrence: CountingRecurrence

    @property
    @abstractmethod
    def identity(self) -> list[Any]:
        """What tells it from the other tasks that one problem has on one graph."""

    @abstractmethod
    def values(self, lanes: range) -> _native.Counts: ...

    @abstractmethod
    def finish(self, residues: Sequence[int], control: Control) -> Answer: ...

    def run(self, estimate: Estimate, control: Control) -> Answer:
        return self.finish(self.residues(range(self.recurrence.lanes), estimate, control), control)

    def residues(self, lanes: range, estimate: Estimate, control: Control) -> list[int]:
        job, space = estimate.job(0, control), estimate.state_space
        passes = in_passes(
            lanes, estimate, lambda some: _native.find_count(job, space, self.values(some))
        )
        return [residue for residues in passes for residue in residues]


def weighted_residues(
    program: Program,
    recurrence: CountingRecurrence,
    numbers: ByColor,
    primes: Sequence[int],
    weigh: Callable[[int], Sequence[int]],
) -> _native.Counts:
    """With a prime for each lane. `weigh` turns the number of a colour into its weight in each."""
    colors, negative = recurrence.signed_colors, program.instance.objective.negative

    @cache
    def weights(number: int, sign: int) -> list[int]:
        return [sign * weight % p for weight, p in zip(weigh(number), primes, strict=True)]

    rows = [
        [
            weights(row[origin], sign)
            for origin, sign in colors[: len(row) if len(row) < program.instance.colors else None]
        ]
        for row in numbers.rows
    ]
    kinds = numbers.kinds
    if negative:
        kinds, rows = negative, [rows[0], [rows[0][0], [p - 1 for p in primes], *rows[0][2:]]]
    flat = [weight for row in rows for own in row for weight in own]
    return _native.residues(primes, flat, ByColor(kinds, rows).firsts())  # type: ignore[arg-type]


def points_of(lanes: range, primes: Sequence[int]) -> list[tuple[int, int]]:
    """The argument and the prime of each lane, as interpolation takes them."""
    return [(lane // len(primes), primes[lane % len(primes)]) for lane in lanes]


def in_passes(lanes: range, estimate: Estimate, run: Callable[[range], Answer]) -> list[Answer]:
    """A pass that runs out of memory is made again with fewer lanes."""
    answers, at_once = [], estimate.lanes
    while lanes:
        try:
            answers.append(run(lanes[:at_once]))
            lanes = lanes[at_once:]
        except MemoryError:
            if (at_once := min(at_once, len(lanes)) // 2) == 0:
                raise
    return answers
