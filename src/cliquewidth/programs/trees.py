"""Trees that hold some terminals, on the states of `partitions.py`.

The plan has a step for each edge, which may be chosen if its ends are chosen and lie in different
components. The terminals must be chosen. Rank-based pruning keeps 2^(k-1) partitions of k vertices.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance
from cliquewidth.programs.edge_sets import EdgeProgram, EdgeSpace
from cliquewidth.runtime.control import Control
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import CountingProgram, EntryFormat
from cliquewidth.tables.state_space import Optimizers


@dataclass(frozen=True)
class TreeSpace(EdgeSpace):
    """No edge has a negative loss, so a cost is the sum of the losses. There is a terminal."""

    separable = False

    @classmethod
    def of(cls, graph: Graph, objective: Objective, terminals: Sequence[int]) -> "TreeSpace":
        return cls(objective, Conditions(dict.fromkeys(terminals, frozenset([1]))), graph)

    @property
    def terminals(self) -> list[int]:
        return list(self.conditions.allowed)

    @property
    def cost_per_size(self) -> int:
        return 0

    def on(self, vertices: Sequence[int], part: Instance) -> "TreeSpace":
        return replace(super().on(vertices, part), conditions=self.conditions.on(vertices))

    def traced(self, instance: Instance, found: _native.Optimum) -> tuple[Witness, int]:
        """Edges that weigh nothing may have closed cycles."""
        leader = list(range(self.vertices))

        def find(v: int) -> int:
            while leader[v] != v:
                leader[v] = v = leader[leader[v]]
            return v

        tree = []
        for u, v in self.witness(found.colors):
            if (first := find(u)) != (second := find(v)):
                leader[first] = second
                tree.append((u, v))
        return tree, found.cost or 0

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        return [Trees(self, ceiling)]

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        return self._sparse(Trees(self), entries)


class Trees(EdgeProgram):
    bases = (3, 3)
    effort_per_state = 3
    native = staticmethod(_native.find_tree)

    def counting_tables(self) -> _native.StateSpace:
        return _native.tree_space(self.space.vertices)
