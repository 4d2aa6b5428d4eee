"""The solutions of a problem on one graph, in the form that a dynamic program takes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal, Self, TypeAlias

from cliquewidth import _native
from cliquewidth.graphs.forms import Form, Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import Computation, CountingProgram, EntryFormat
from cliquewidth.tables.sparse.counts import SparseCounts, SparseStates

# Which solutions a question is about: one best solution, all the best ones, or all.
Goal: TypeAlias = Literal["one", "best", "all"]
Optimizers: TypeAlias = Sequence[Computation[_native.Optimum]]


@dataclass(frozen=True)
class StateSpace:
    """Unless a subclass says otherwise, a solution gives each vertex a colour."""

    objective: Objective
    conditions: Conditions

    form: ClassVar[Form] = "colors"
    # Is a solution just one solution for each component, at the sum of their costs?
    separable: ClassVar[bool] = True
    # The kind of expression that the paper's theorem is about, if it has one.
    tight_kind: ClassVar[Literal["multi", "fuse"] | None] = "multi"

    @property
    def vertices(self) -> int:
        return len(self.objective.losses)

    @property
    def colors(self) -> int:
        return len(self.objective.amounts)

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

    def cost(self, instance: Instance, witness: Witness) -> int:
        return self.objective.cost(witness)

    def value(self, cost: int) -> Value:
        """What a solution of this cost is worth to the user, if the problem has an objective."""
        return self.objective.scale.value(self.objective.unit * (cost + self._least))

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
        return found.colors, found.cost or 0

    def counters(self, optimal: bool, control: Control) -> Sequence[Computation[int]]:
        """Ways to count, taken like optimizers, if there are better ones than a plain count."""
        return ()

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        """For counting, listing and sampling, which only some spaces allow.

        If it may be `signed`, some solutions may be counted twice and taken off again.
        """
        raise NotImplementedError

    def _sparse(self, states: SparseStates, entries: EntryFormat) -> CountingProgram:
        domains = self.conditions.domains(self.vertices, range(self.colors), [1] * self.colors)
        return SparseCounts(states, self.colors, entries, domains)
