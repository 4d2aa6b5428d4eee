"""Trees that hold the included vertices, on the states of `partitions.py`.

The plan has a step for each edge, which may be chosen if its ends are chosen and lie in different
components. Rank-based pruning keeps 2^(k-1) partitions of k vertices.
"""

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import Instance
from cliquewidth.tables.program import Optimizers, Program
from cliquewidth.tables.programs.edge_sets import EdgeRecurrence
from cliquewidth.tables.recurrence import CountingRecurrence, EntryFormat
from cliquewidth.tables.sparse.counts import SparseCounts


class Trees(Program):
    """No edge may have a negative loss."""

    is_sparse = True

    @staticmethod
    def suits(instance: Instance) -> bool:
        return instance.is_just(Tree)

    def traced(self, found: _native.Optimum) -> tuple[Witness, int]:
        """Edges that weigh nothing may have closed cycles."""
        leader = list(range(self.instance.vertices))

        def find(v: int) -> int:
            while leader[v] != v:
                leader[v] = v = leader[leader[v]]
            return v

        tree = []
        for u, v in self.instance.witness(found.colors):
            if (first := find(u)) != (second := find(v)):
                leader[first] = second
                tree.append((u, v))
        return tree, found.cost or 0

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [LightestTree(self, ceiling)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return SparseCounts(states := LightestTree(self), 2, entries, states.domains)

    @property
    def _most(self) -> int:
        return 1 << len(self.instance.graph.edges)


class LightestTree(EdgeRecurrence):
    bases = (3, 3)
    effort_per_state = 3
    native = staticmethod(_native.find_tree)

    def counting_space(self) -> _native.StateSpace:
        return _native.tree_space(self.program.instance.vertices)
