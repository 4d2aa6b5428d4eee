"""A problem on one graph, in numbers. Every program and every method works on an instance."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from itertools import compress, pairwise
from typing import Any, TypeAlias, TypeVar

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Form, Rows, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.model.constraint import Constraint, RowKind
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.host import Host, as_graph, first_non_edge, names_of
from cliquewidth.model.objective import Objective
from cliquewidth.model.rule import Rule
from cliquewidth.runtime.control import SECOND
from cliquewidth.runtime.units import excerpt

Kind = TypeVar("Kind", bound=Constraint)
# The colours that each item may take. One that is not listed may take any.
Allowed: TypeAlias = Mapping[int, frozenset[int]]
IN, OUT = frozenset([1]), frozenset([0])


class Infeasible(Exception):
    """A transformation raises this when there is no solution. Its message says why."""


@dataclass(frozen=True, eq=False)
class Instance:
    """Its variables are the *items*, and their values the *colours*. Colour 1 is "in the set".

    The items are the vertices, and then the edges if those are `listed`. Edges that all cost the
    same need not be, so that an expression with 10^9 of them stays as it is. The items of a
    `Network` are its nodes, of which the host has only those that are planned.
    """

    host: Host
    form: Form
    objective: Objective
    constraints: tuple[Constraint, ...] = ()
    allowed: Allowed = field(default_factory=dict)

    def __getstate__(self) -> dict[str, Any]:
        """Other processes must not get the user's objects. Of an expression they need the plan."""
        state = {one.name: getattr(self, one.name) for one in fields(self)}
        host = state.pop("host")
        return (
            state
            | {"vertices": self.vertices}
            | ({"host": host.bare} if isinstance(host, Graph) else {})
        )

    # Its shape.

    @cached_property
    def shape(self) -> frozenset[type[Constraint]]:
        return frozenset(map(type, self.constraints))

    def has(self, kind: type[Constraint]) -> bool:
        return kind in self.shape

    def has_only(self, *kinds: type[Constraint]) -> bool:
        return self.shape.issubset(kinds)

    def is_just(self, *kinds: type[Constraint]) -> bool:
        return self.shape == set(kinds)

    def get(self, kind: type[Kind]) -> Kind:
        """Its one constraint of that kind."""
        return next(c for c in self.constraints if isinstance(c, kind))

    def has_rows(self, *kinds: RowKind) -> bool:
        return all(constraint.row_kind in kinds for constraint in self.constraints)

    @cached_property
    def rule(self) -> Rule:
        own = [rule for constraint in self.constraints if (rule := constraint.rule)]
        return Rule(self.colors, sum((r[0] for r in own), ()), sum((r[1] for r in own), ()))

    @cached_property
    def graph(self) -> Graph:
        """Lists the edges if the host is an expression."""
        return as_graph(self.host)

    @cached_property
    def vertices(self) -> int:
        return len(names_of(self.host))

    @property
    def elements(self) -> int:
        """Its vertices, and the edges of a graph. The work of a pass goes with this."""
        return self.vertices + (len(self.host.edges) if isinstance(self.host, Graph) else 0)

    @property
    def items(self) -> int:
        return len(self.objective.losses)

    @property
    def colors(self) -> int:
        return len(self.objective.amounts)

    @property
    def on_edges(self) -> bool:
        return self.form not in ("set", "colors")

    @property
    def listed(self) -> bool:
        return self.on_edges and self.objective.per_edge is None

    @property
    def included(self) -> list[int]:
        return [v for v, colors in self.allowed.items() if 0 not in colors]

    @property
    def excluded(self) -> list[int]:
        return [v for v, colors in self.allowed.items() if 1 not in colors]

    @cached_property
    def shared(self) -> dict[Hashable, Any]:
        """For what several methods need, and the first of them computes."""
        return {}

    @property
    def turn(self) -> int:
        """The work of a subsolver's turn. It dwarfs the Python work on a solution in between."""
        return SECOND // 100 + 50 * self.vertices + 5 * self.elements

    # The sizes of its solutions.

    @property
    def amounts(self) -> tuple[int, ...]:
        """What an item of each colour adds to the size."""
        return (0, 1, *[0] * (self.colors - 2)) if self.form == "set" else self.objective.amounts

    @cached_property
    def largest(self) -> int:
        """A bound on the size, whatever a `Size` says."""
        most = self.items * max(self.amounts)
        if self.on_edges:
            most = self.items - self.vertices if self.listed else self.vertices**2
        return int(min([most, *(c.largest(self.vertices) for c in self.constraints)]))

    @property
    def sizes(self) -> range:
        wanted = self.get(Size).wanted if self.has(Size) else range(self.largest + 1)
        start = wanted.start if wanted.start >= 0 else wanted.start % wanted.step
        return range(start, min(wanted.stop, self.largest + 1), wanted.step)

    @cached_property
    def cost_per_size(self) -> int:
        """1 or -1 if the cost just rises or falls with the size, and else 0."""
        objective = self.objective
        if self.amounts != objective.amounts or not all(c.keeps_sizes for c in self.constraints):
            return 0
        if objective.per_edge is not None:
            return objective.per_edge
        losses = set(self.edge_losses if self.listed else objective.losses)
        return losses.pop() if losses in ({1}, {-1}) else 0

    def cost_of_size(self, size: int) -> int:
        return self.cost_per_size * size - self.least

    # Solutions.

    def check(self, witness: Witness) -> None:
        """Raises `InvalidSolution` with the first rule that it breaks."""
        if not self.on_edges:
            self._check_domains(witness)
        elif self.form == "edges" and (pair := first_non_edge(self.host, witness)):
            raise InvalidSolution("There is no edge between {} and {}.".format(*self.named(*pair)))
        for constraint in self.constraints:
            constraint.check(self, witness)

    def check_rows(self, rows: Rows) -> None:
        for row in rows if self.allowed else ():
            self._check_domains(row)
        for constraint in self.constraints:
            constraint.check_rows(self, rows)

    def _check_domains(self, witness: Witness) -> None:
        for v in (v for v, colors in self.allowed.items() if witness[v] not in colors):
            wrong = "is excluded, but in the set" if witness[v] == 1 else "must be in the set"
            wrong = wrong if self.form == "set" else "has a colour that is not allowed for it"
            raise InvalidSolution(f"{self.named(v)[0]} {wrong}.")

    def named(self, *vertices: int) -> list[str]:
        """As a message shows them."""
        return [excerpt(names_of(self.host)[v]) for v in vertices]

    def cost(self, witness: Witness) -> int:
        objective = self.objective
        if objective.per_edge is not None:
            return objective.per_edge * len(witness) - self.least
        if self.listed:
            items = self.vertices + self.graph.edge_numbers(self.edges_of(witness))
            return sum(map(objective.losses.__getitem__, items.tolist())) - self.least
        return objective.cost(witness) + sum(c.cost(self, witness) for c in self.constraints)

    def costs(self, rows: Rows) -> list[int]:
        if any(constraint.is_priced for constraint in self.constraints):
            return [self.cost(row) for row in rows.tolist()]
        return self.objective.costs(rows)

    @cached_property
    def least(self) -> int:
        """Costs are counted from this loss, so that none is negative."""
        on_edges = -self.largest if self.objective.per_edge == -1 else 0
        return self.objective.least + on_edges + sum(c.least for c in self.constraints)

    @property
    def dearest(self) -> int:
        on_edges = self.largest if self.objective.per_edge else 0
        return self.objective.dearest + on_edges + sum(c.dearest for c in self.constraints)

    @property
    def has_objective(self) -> bool:
        """False for a colouring of which any will do."""
        priced = any(constraint.is_priced for constraint in self.constraints)
        return priced or any(self.objective.amounts) or self.objective.dearest > 0

    def value(self, cost: int) -> Value:
        """What a cost, or a bound on it, is worth to the user."""
        return self.objective.scale.value(math.ceil(self._scaled_value(cost)))

    def exact_value(self, cost: int) -> Fraction:
        return Fraction(self._scaled_value(cost), self.objective.scale.scale)

    def _scaled_value(self, cost: int) -> int | Fraction:
        """It is whole for the cost of a solution, but perhaps not for a bound."""
        return self.objective.unit * (cost + self.least) + self.objective.constant

    def witness(self, colors: Sequence[int]) -> Witness:
        """The solution in which the items have these colours."""
        if not self.on_edges:
            return colors
        edges = list(compress(self.graph.pairs(), colors[self.vertices :]))
        return edges if self.form == "edges" else forms.cycle_along(edges, self.vertices)

    def edges_of(self, witness: Witness) -> Any:
        """The pairs of vertices that a solution chooses."""
        closing = witness[:1] if self.form == "order" else ()
        return witness if self.form == "edges" else list(pairwise([*witness, *closing]))

    @property
    def edge_losses(self) -> Sequence[int]:
        return self.objective.losses[self.vertices :]

    # Other instances.

    def narrowed(self, allowed: Allowed) -> "Instance":
        if not allowed:
            return self
        both = {v: colors & self.allowed.get(v, colors) for v, colors in allowed.items()}
        return replace(self, allowed={**self.allowed, **both})

    def with_size(self, wanted: range | None) -> "Instance":
        """In place of any limit on the size that it has."""
        if wanted is None and not self.has(Size):
            return self
        others = tuple(c for c in self.constraints if not isinstance(c, Size))
        return replace(self, constraints=others if wanted is None else (*others, Size(wanted)))

    def beside(self, size: int) -> "Instance":
        """As the rest of a solution that already has this size. Raises `Infeasible`."""
        if not self.has(Size):
            return self
        wanted = self.get(Size).wanted
        rest = self.with_size(range(wanted.start - size, wanted.stop - size, wanted.step))
        if not rest.sizes:
            raise Infeasible("no solution is that large" if wanted else "no size is allowed")
        return rest

    def on(self, vertices: Sequence[int], part: Host) -> "Instance":
        """On a graph that has these vertices, in this order. It may lack edges among them."""
        allowed = self.allowed and {
            i: self.allowed[v] for i, v in enumerate(vertices) if v in self.allowed
        }
        constraints = tuple(constraint.on(vertices, part) for constraint in self.constraints)
        objective = self.objective.on(self.items_of(vertices, part))
        return replace(
            self, host=part, objective=objective, constraints=constraints, allowed=allowed
        )

    def items_of(self, vertices: Sequence[int], part: Host) -> Sequence[int]:
        """The items of such a part."""
        if not self.listed:
            further = range(self.vertices, self.items)
            return [*vertices, *further] if further else vertices
        edges = self.graph.edge_numbers(np.array(vertices, np.int64)[as_graph(part).edges])
        return [*vertices, *(self.vertices + edges).tolist()]

    @property
    def bare(self) -> "Instance":
        """On a list of its edges, without any of the user's objects."""
        return replace(self, host=self.graph.bare)

    def with_edges_listed(self) -> "Instance":
        if (loss := self.objective.per_edge) is None:
            return self
        losses = [0] * self.vertices + [loss] * len(self.graph.edges)
        objective = replace(self.objective, losses=losses, per_edge=None)
        return replace(self, host=self.graph, objective=objective)
