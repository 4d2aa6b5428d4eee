"""Cliques have no tables of their own: they are independent sets of the complement."""

from dataclasses import dataclass

from cliquewidth.graphs.graph import Graph
from cliquewidth.tables.state_space import StateSpace


@dataclass(frozen=True)
class CliqueSpace(StateSpace):
    separable = False
    tight_kind = None

    @property
    def included(self) -> list[int]:
        return [v for v, colors in self.conditions.allowed.items() if 0 not in colors]

    def free(self, graph: Graph) -> list[int]:
        """The vertices that may join the included ones."""
        free = set(range(self.vertices)).difference(self.conditions.allowed)
        return sorted(free.intersection(*map(graph.native.neighbors, self.included)))
