"""Hamiltonian cycles as sets of edges, which have weights and can be listed.

The states are those of `path_systems.py`, on terminals. The step of an edge either takes it, which
joins the paths that end at its two ends, or leaves it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.programs.edge_sets import EdgeProgram, EdgeSpace, edge_objective
from cliquewidth.runtime.control import Control
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import CountingProgram, EntryFormat
from cliquewidth.tables.state_space import Optimizers


def most_cycles(graph: Graph) -> int:
    return len(graph.names) * math.prod(max(degree - 1, 1) for degree in graph.degrees.tolist())


@dataclass(frozen=True)
class TourSpace(EdgeSpace):
    """A solution lists all vertices in the order of the cycle."""

    form = "order"
    separable = False

    @classmethod
    def of(cls, graph: Graph, unweighted_value: int) -> "TourSpace":
        if graph.weights is not None:
            return cls(edge_objective(graph), Conditions(), graph)
        free = [0] * (len(graph.names) + len(graph.edges))
        return cls(Objective((0, 1), free, offset=unweighted_value), Conditions(), graph)

    @property
    def most(self) -> int:
        return most_cycles(self.graph)

    @property
    def cost_per_size(self) -> int:
        return 0

    def witness(self, colors: Sequence[int]) -> Witness:
        beside: list[list[int]] = [[] for _ in range(self.vertices)]
        for u, v in super().witness(colors):
            beside[u].append(v)
            beside[v].append(u)
        cycle = [0, beside[0][0]]
        while len(cycle) < self.vertices:
            cycle.append(sum(beside[cycle[-1]]) - cycle[-2])
        return cycle

    def edges_of(self, witness: Witness) -> Any:
        return list(pairwise([*witness, *witness[:1]]))

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        return [Tours(self, ceiling)]

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        return self._sparse(Tours(self), entries)


@dataclass(frozen=True)
class RouteSpace(EdgeSpace):
    """Hamiltonian paths with weights. They have no tables of their own, as they become cycles."""

    form = "path"
    separable = False

    @property
    def cost_per_size(self) -> int:
        return 0

    def edges_of(self, witness: Witness) -> Any:
        return list(pairwise(witness))


@dataclass(frozen=True)
class ArcSpace(EdgeSpace):
    """Tours or paths along the arcs of a `Digraph`. They too become cycles of another graph."""

    closed: bool = True

    separable = False

    @classmethod
    def of(cls, graph: Digraph, closed: bool) -> "ArcSpace":
        return cls(TourSpace.of(graph, len(graph.names)).objective, Conditions(), graph, closed)

    @property
    def cost_per_size(self) -> int:
        return 0

    def edges_of(self, witness: Witness) -> Any:
        return list(pairwise([*witness, *witness[: self.closed]]))


class Tours(EdgeProgram):
    bases = (3.2, 3.2)
    compatible_share = 0.55
    native = staticmethod(_native.find_tour)

    def counting_tables(self) -> _native.StateSpace:
        return _native.path_system_space(self.space.vertices)
