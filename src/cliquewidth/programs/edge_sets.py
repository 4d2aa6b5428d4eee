"""Solutions that are sets of edges, with a colour for each edge: 1 if it is chosen.

The plan gets a step for each edge, as if that were a vertex between its ends. So an edge has a
cost, a size and a marginal in the same way as a vertex has. Such plans have terminals only.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.forms import Form, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.instances.instance import Instance
from cliquewidth.instances.weights import Weights
from cliquewidth.plans.plan import Plan
from cliquewidth.runtime.control import Control
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import NO_CEILING, EntryFormat, Floats
from cliquewidth.tables.sparse.optima import SparseProgram
from cliquewidth.tables.state_space import Goal, Optimizer, StateSpace


def edge_objective(graph: Graph, maximize: bool = False) -> Objective:
    """The vertices come first, and cost nothing. Without weights, each edge weighs 1."""
    scaled = Scaled([1] * len(graph.edges)) if graph.weights is None else graph.scaled_weights
    integers = [0] * len(graph.names) + list(scaled.integers)
    return Objective.of(Weights((0, 1), maximize, replace(scaled, integers=integers)))


@dataclass(frozen=True)
class EdgeSpace(StateSpace):
    """The items are the vertices of the graph, and then its edges."""

    graph: Graph

    form: ClassVar[Form] = "edges"
    tight_kind = "fuse"

    def __post_init__(self) -> None:
        # It is sent to other processes, which must not get the user's objects.
        bare = type(self.graph)(range(len(self.graph.names)), self.graph.edges)
        object.__setattr__(self, "graph", bare)

    @property
    def vertices(self) -> int:
        return len(self.graph.names)

    @property
    def edge_losses(self) -> Sequence[int]:
        return self.objective.losses[self.vertices :]

    @property
    def largest(self) -> int:
        return len(self.graph.edges)

    @property
    def cost_per_size(self) -> int:
        losses = set(self.edge_losses)
        return losses.pop() if losses in ({1}, {-1}) else 0

    @property
    def most(self) -> int:
        return 1 << len(self.graph.edges)

    def items_of(self, vertices: Sequence[int], part: Instance) -> Sequence[int]:
        assert isinstance(part, Graph)
        edges = self.graph.edge_numbers(np.array(vertices, np.int64)[part.edges])
        return [*vertices, *(self.vertices + edges).tolist()]

    def on(self, vertices: Sequence[int], part: Instance) -> Self:
        """The part may also lack some edges among its vertices."""
        assert isinstance(part, Graph)
        return replace(self, objective=self.objective.on(self.items_of(vertices, part)), graph=part)

    def witness(self, colors: Sequence[int]) -> Witness:
        return list(compress(self.graph.pairs(), colors[self.vertices :]))

    def without(self, dropped: NDArray[np.bool]) -> Self:
        """The space of the graph that lacks these edges."""
        return self.on(range(self.vertices), Graph(self.graph.names, self.graph.edges[~dropped]))

    def edges_of(self, witness: Witness) -> Any:
        """The pairs of vertices that a solution chooses."""
        return witness

    def loss(self, cost: float) -> int:
        """The sum of the losses of a solution that has this cost."""
        return int(cost) + self._least

    def cost(self, instance: Instance, witness: Witness) -> int:
        losses, edges = self.objective.losses, self.graph.edge_numbers(self.edges_of(witness))
        return sum(map(losses.__getitem__, (self.vertices + edges).tolist())) - self._least

    def departure(self, goal: Goal) -> str | None:
        return "it does not tell the edges of one join apart"


class EdgeProgram(SparseProgram, Optimizer):
    """Finds a cheapest set of edges on sparse tables, if one costs less than the `ceiling`."""

    allows_groups = False
    native: Callable[[_native.Job, int, _native.Objective, int], _native.Optimum]
    space: EdgeSpace

    def __init__(self, space: EdgeSpace, ceiling: int | None = None) -> None:
        self.space, self.ceiling = space, ceiling
        self.entries = EntryFormat(space.objective.entry_bytes, traced=True)
        self.domains = space.conditions.domains(space.items, (0, 1), (1, 1))

    def prepare(self, plan: Plan, control: Control) -> Plan:
        return plan.with_edge_steps(self.space.graph, control)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        return plan.terminals.astype(np.float64) * math.log(self.bases[0])

    def find(self, job: _native.Job) -> _native.Optimum:
        ceiling = NO_CEILING if self.ceiling is None else self.ceiling
        return self.native(job, self.space.vertices, self.space.objective.native(), ceiling)
