"""A program recognises the instances of some shape, and runs tables on them."""

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self, TypeAlias

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraints.needs import excused_in
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import ByColor
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import domain_identity
from cliquewidth.tables.recurrence import (
    Computation,
    CountingRecurrence,
    EntryFormat,
    Estimate,
    Recurrence,
    SizeLimit,
)

# What a question is about: one best solution, all solutions with their costs, all solutions, or
# only their number.
Goal: TypeAlias = Literal["one", "ranked", "all", "count"]
MANY: tuple[Goal, ...] = ("ranked", "all", "count")
EVERY_GOAL: tuple[Goal, ...] = ("one", *MANY)

Optimizers: TypeAlias = Sequence[Computation[_native.Optimum]]


class Optimizer(ABC):
    """A computation of a cheapest solution that can be made slice by slice."""

    program: "Program"

    @property
    @abstractmethod
    def recurrence(self) -> Recurrence: ...

    @abstractmethod
    def run(self, estimate: Estimate, control: Control) -> _native.Optimum: ...

    def least_cost(self, estimate: Estimate, control: Control, exact: bool) -> int | None:
        """Unless it is `exact`, it may be too low. None if there is no solution."""
        return self.run(estimate, control).cost


class Program(ABC):
    """A subclass takes no heed of a `Size`, which is a further index of each entry."""

    goals: ClassVar[tuple[Goal, ...]] = EVERY_GOAL
    # Is the size of its tables known only from a trial?
    is_sparse: ClassVar[bool] = False

    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    @staticmethod
    @abstractmethod
    def suits(instance: Instance) -> bool: ...

    def optimizers(self, ceiling: int | None) -> Optimizers:
        """Those that are faster than the general one. They may miss what costs the ceiling or more.

        The search looks for a plan that suits the first. A second runs if it is cheaper on that.
        """
        return ()

    def counters(self, optimal: bool) -> Sequence[Computation[int]]:
        """The same for counts."""
        return ()

    def traced(self, found: _native.Optimum) -> tuple[Witness, int]:
        """The solution that an optimizer has found, and its cost."""
        return self.instance.witness(found.colors), found.cost or 0

    def recurrence(self, entries: EntryFormat, signed: bool = False) -> CountingRecurrence:
        """For any semiring. If `signed`, a solution may be counted twice and taken off again."""
        if self.instance.has(Size):
            sizes = self.instance.sizes
            allowed = tuple(size in sizes for size in range(self.largest + 1))
            entries = replace(entries, size_limit=SizeLimit(self.instance.amounts, allowed))
        return self._recurrence(entries, signed)

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        raise NotImplementedError

    def on(self, instance: Instance) -> Self:
        """The same program for a slice of its instance."""
        (other := copy.copy(self)).instance = instance
        return other

    def for_slices(self) -> "Program | None":
        """One with the same solutions and costs whose runs can be sliced, if there is one."""
        return self.on(self.instance.bare)

    @property
    def amounts(self) -> ByColor:
        """What each item adds to the size."""
        return ByColor((), [self.instance.amounts])

    @property
    def largest(self) -> int:
        """A bound on the size of solutions."""
        return sizes[-1] if (sizes := self.instance.sizes) else 0

    @property
    def most(self) -> int:
        """A bound on their number."""
        instance = self.instance
        if not instance.has(Size):
            return self._most
        items = max(instance.items, instance.vertices**2 * instance.on_edges)
        return min(
            self._most, len(instance.sizes) * math.comb(items, min(self.largest, items // 2))
        )

    @property
    def _most(self) -> int:
        most: int = self.instance.colors**self.instance.vertices
        return most

    @property
    def identity(self) -> list[Any]:
        """What tells it from the other runs that one problem has on one graph, in a checkpoint."""
        if not self.instance.has(Size):
            return self._identity
        sizes = self.instance.sizes
        return [self._identity, [sizes.start, sizes.stop, sizes.step]]

    @property
    def _identity(self) -> list[Any]:
        return identity_of(self.instance)


def identity_of(instance: Instance) -> list[Any]:
    domains = domain_identity(instance.allowed, excused_in(instance))
    return [instance.objective.amounts, list(instance.objective.losses), domains]
