"""Edge Dominating Set, as a vertex cover with a matching in it (the paper's Section 5.2).

The ends of dominating edges form a vertex cover. Conversely, a matching within a cover and one edge
at each of its other vertices dominate all edges. Counted in halves of an edge, a matched vertex
therefore costs 1, and another vertex of the cover 2.

A state says of each label how many of its vertices wait for a partner, and whether it holds one
outside the cover. A new vertex tries its three roles. A union or a relabel adds the counts. A join
matches any number of the waiting vertices of its labels, and drops the states in which both labels
hold a vertex outside the cover.
"""

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraints.dominated_edges import DominatedEdges
from cliquewidth.model.host import Host, bicliques_of
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.dense import estimate_dense
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.programs.edge_rules import MAXIMAL_MATCHING, EdgeRules
from cliquewidth.tables.programs.free_ends import FreeEnds
from cliquewidth.tables.recurrence import (
    EntryFormat,
    Estimate,
    Floats,
    entry_bytes,
)

# The colour of a vertex of the cover that has no partner.
_ALONE = 2


class MatchedCovers(Program):
    goals = ("one",)

    @staticmethod
    def suits(instance: Instance) -> bool:
        return instance.is_just(DominatedEdges) and instance.objective.per_edge == 1

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [MatchedCover(self)]

    def for_slices(self) -> Program | None:
        return EdgeRules(self.instance.with_edges_listed().bare, MAXIMAL_MATCHING)

    def traced(self, found: _native.Optimum) -> tuple[Witness, int]:
        alone = [v for v, color in enumerate(found.colors) if color == _ALONE]
        edges = found.edges + one_edge_each(self.instance.host, alone)
        if 2 * len(edges) != found.cost:
            raise AssertionError("the traced solution does not have the optimal cost")
        return edges, len(edges)


def one_edge_each(host: Host, vertices: list[int]) -> list[tuple[int, int]]:
    neighbor = bicliques_of(host).some_neighbors() if vertices else []
    return [(v, neighbor[v]) for v in vertices]


class MatchedCover(FreeEnds, Optimizer):
    """A vertex cover and a matching in it. Matched vertices cost 1, and its other vertices 2."""

    counter_range = 1
    bases = (3, 3)
    compatible_share = 4 / 9

    def __init__(self, program: Program, tuned: bool = True) -> None:
        super().__init__(program, tuned)
        self.entries = EntryFormat(entry_bytes(2 * program.instance.vertices), traced=True)

    def states_per_label(self, extents: _native.Extents) -> Floats:
        sizes = extents.sizes()
        return np.where(sizes == 1, 3.0, 2.0 * (1 + np.minimum(sizes, extents.reaches())))

    def needs_trial(self, plan: Plan) -> bool:
        return not plan.dense.all()

    def predict(self, plan: Plan, control: Control) -> Estimate:
        if self.needs_trial(plan):
            return super().predict(plan, control)
        return estimate_dense(plan, self, control, 3, 4)

    def find(self, job: _native.Job) -> _native.Optimum:
        return _native.find_matched_cover(job)
