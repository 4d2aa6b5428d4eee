"""The solutions of a problem on one graph, in the form that a dynamic program takes."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, ClassVar, Literal, Self, TypeAlias

from cliquewidth import _native
from cliquewidth.graphs.forms import Form, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import (
    Computation,
    CountingProgram,
    DynamicProgram,
    EntryFormat,
    Estimate,
)
from cliquewidth.tables.sparse.counts import SparseCounts, SparseStates

# What a question is about: one best solution, all solutions with their costs, all solutions, or
# only their number.
Goal: TypeAlias = Literal["one", "ranked", "all", "count"]
MANY: tuple[Goal, ...] = ("ranked", "all", "count")
EVERY_GOAL: tuple[Goal, ...] = ("one", *MANY)
Optimizers: TypeAlias = Sequence[Computation[_native.Optimum]]


class Optimizer(ABC):
    """A computation of a cheapest solution that can be made slice by slice."""

    space: "StateSpace"

    @property
    @abstractmethod
    def program(self) -> DynamicProgram: ...

    @abstractmethod
    def run(self, estimate: Estimate, control: Control) -> _native.Optimum: ...

    def least_cost(self, estimate: Estimate, control: Control, exact: bool) -> int | None:
        """Unless it is `exact`, it may be too low. None if there is no solution."""
        return self.run(estimate, control).cost


@dataclass(frozen=True)
class StateSpace:
    """Unless a subclass says otherwise, a solution gives each vertex a colour.

    The *items* are what the tables give colours to: the vertices, and in some spaces the edges too.
    """

    objective: Objective
    conditions: Conditions

    form: ClassVar[Form] = "colors"
    # Is a solution just one solution for each component, at the sum of their costs?
    separable: ClassVar[bool] = True
    # Does every renaming of the colours turn a solution into another?
    colors_alike: ClassVar[bool] = False
    # The kind of expression that the paper's theorem is about, if it has one.
    tight_kind: ClassVar[Literal["multi", "fuse"] | None] = "multi"

    @property
    def vertices(self) -> int:
        return len(self.objective.losses)

    @property
    def colors(self) -> int:
        return len(self.objective.amounts)

    @property
    def items(self) -> int:
        return len(self.objective.losses)

    @property
    def amounts(self) -> tuple[int, ...]:
        """What an item of each colour adds to the size of a solution."""
        return self.objective.amounts

    @property
    def largest(self) -> int:
        """A bound on the size of solutions."""
        return self.items * max(self.amounts)

    @property
    def dearest(self) -> int:
        """A bound on their cost."""
        return self.objective.dearest

    @property
    def cost_per_size(self) -> int:
        """1 or -1 if the cost just rises or falls with the size, and else 0."""
        losses = set(self.objective.losses)
        return losses.pop() if losses in ({1}, {-1}) else 0

    @property
    def ranks_by_size(self) -> bool:
        """Should counts by cost be read off those by size, whose tables are much smaller?"""
        return False

    def cost_of_size(self, size: int) -> int:
        return self.cost_per_size * size - self._least

    @property
    def most(self) -> int:
        """A bound on the number of solutions."""
        most: int = self.colors**self.vertices
        return most

    @property
    def identity(self) -> list[Any]:
        """What tells it from the other spaces that one problem has on one graph."""
        return [self.objective.amounts, list(self.objective.losses), self.conditions.identity]

    def on(self, vertices: Sequence[int], part: Instance) -> Self:
        """The space of a part that has these vertices, in this order."""
        objective, conditions = self.objective.on(vertices), self.conditions.on(vertices)
        return replace(self, objective=objective, conditions=conditions)

    def items_of(self, vertices: Sequence[int], part: Instance) -> Sequence[int]:
        """The items of such a part."""
        return vertices

    def for_slices(self, graph: Graph) -> "StateSpace | None":
        """A space of the same solutions and costs that slicing/ can split, if there is one."""
        return self

    @property
    def negative(self) -> Sequence[bool]:
        """For each vertex: does it count for -1 in colour 1? Mostly, there are none."""
        return ()

    def witness(self, colors: Sequence[int]) -> Witness:
        """The solution in which the items have these colours."""
        return colors

    def cost(self, instance: Instance, witness: Witness) -> int:
        return self.objective.cost(witness)

    def value(self, cost: int) -> Value:
        """What a solution of this cost is worth to the user, if the problem has an objective."""
        return self.objective.scale.value(math.ceil(self._scaled_value(cost)))

    def exact_value(self, cost: int) -> Fraction:
        return Fraction(self._scaled_value(cost), self.objective.scale.scale)

    def _scaled_value(self, cost: int) -> int | Fraction:
        """It is whole for the cost of a solution, but perhaps not for a bound."""
        return self.objective.unit * (cost + self._least) + self.objective.offset

    @property
    def _least(self) -> int:
        return self.objective.least

    def departure(self, goal: Goal) -> str | None:
        """What keeps the tight method from the paper's bound here, if anything does."""
        return None

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        """The ways to a cheapest solution. They may miss those that cost the ceiling or more.

        The search looks for a plan that suits the first. A second runs if it is cheaper on that.
        There are none if the problem declares another exact method.
        """
        return ()

    def traced(self, instance: Instance, found: _native.Optimum) -> tuple[Witness, int]:
        """The solution that an optimizer has found, and its cost."""
        return self.witness(found.colors), found.cost or 0

    def counters(self, optimal: bool, control: Control) -> Sequence[Computation[int]]:
        """Ways to count, taken like optimizers, if there are better ones than a plain count."""
        return ()

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        """For counting, listing and sampling, which only some spaces allow.

        If it may be `signed`, some solutions may be counted twice and taken off again.
        """
        raise NotImplementedError

    def _sparse(self, states: SparseStates, entries: EntryFormat) -> CountingProgram:
        domains = self.conditions.domains(self.items, range(self.colors), [1] * self.colors)
        return SparseCounts(states, self.colors, entries, domains)
