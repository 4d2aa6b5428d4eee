"""Hamiltonian cycles as sets of edges, which have weights and can be listed.

The states are those of `path_systems.py`, on terminals. The step of an edge either takes it, which
joins the paths that end at its two ends, or leaves it.
"""

import math

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.route import is_tour
from cliquewidth.tables.program import Optimizers, Program
from cliquewidth.tables.programs.edge_sets import EdgeRecurrence
from cliquewidth.tables.recurrence import CountingRecurrence, EntryFormat
from cliquewidth.tables.sparse.counts import SparseCounts


def most_cycles(graph: Graph) -> int:
    return len(graph.names) * math.prod(max(degree - 1, 1) for degree in graph.degrees.tolist())


class Tours(Program):
    is_sparse = True

    suits = staticmethod(is_tour)

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [ShortestTour(self, ceiling)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return SparseCounts(states := ShortestTour(self), 2, entries, states.domains)

    @property
    def _most(self) -> int:
        return most_cycles(self.instance.graph)


class ShortestTour(EdgeRecurrence):
    bases = (3.2, 3.2)
    compatible_share = 0.55
    native = staticmethod(_native.find_tour)

    def counting_space(self) -> _native.StateSpace:
        return _native.path_system_space(self.program.instance.vertices)
