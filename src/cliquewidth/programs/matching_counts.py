"""Counts of matchings, with a counter for each label. They are those of the paper's Section 5.2.

A state says how many vertices of each label are unmatched. A new vertex is unmatched. A union or a
relabel adds the counts. A join of labels with a and b unmatched vertices matches any number c of
each, in C(a, c) C(b, c) c! ways. So the labels must be disjoint, and no edge may be made twice.
That takes n^O(k) time on a clique-k-expression (Makowsky, Rotics, Averbouch and Godlin 2006).
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, edge_count, names_of
from cliquewidth.plans.plan import Plan
from cliquewidth.programs.edge_rules import (
    MATCHING,
    PERFECT_MATCHING,
    EdgeRuleProgram,
    EdgeRuleSpace,
    most_matchings,
)
from cliquewidth.runtime.control import Control
from cliquewidth.tables.conditions import NO_DOMAINS, Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import CountingProgram, EntryFormat, Estimate, Floats
from cliquewidth.tables.sparse.counts import SparseCounts
from cliquewidth.tables.state_space import StateSpace

# With more edges for each vertex, tables that tell the edges apart are seldom in reach.
_DENSE = 6


@dataclass(frozen=True)
class MatchingSpace(StateSpace):
    """Matchings without weights. Its tables can only count them, in all or by their size."""

    perfect: bool
    edges: int
    graph: Graph | None  # Unless it is an expression.

    form = "edges"
    tight_kind = "fuse"

    @classmethod
    def of(cls, instance: Instance, perfect: bool) -> "MatchingSpace":
        n = len(names_of(instance))
        graph = Graph(range(n), instance.edges) if isinstance(instance, Graph) else None
        objective = Objective((0, 1), [0] * n, 1 if perfect else -1)
        return cls(objective, Conditions(), perfect, edge_count(instance), graph)

    @property
    def largest(self) -> int:
        return self.vertices // 2

    @property
    def dearest(self) -> int:
        return self.largest

    @property
    def cost_per_size(self) -> int:
        return 1 if self.perfect else -1

    @property
    def ranks_by_size(self) -> bool:
        return self.edges > _DENSE * self.vertices

    @property
    def most(self) -> int:
        n = self.vertices
        return most_matchings(self.graph.degrees.tolist() if self.graph else [n - 1] * n)

    @property
    def _least(self) -> int:
        return 0 if self.perfect else -self.largest

    def on(self, vertices: Sequence[int], part: Instance) -> "MatchingSpace":
        return MatchingSpace.of(part, self.perfect)

    def for_slices(self, graph: Graph) -> StateSpace:
        return EdgeRuleSpace.of(
            graph, PERFECT_MATCHING if self.perfect else MATCHING, not self.perfect
        )

    def cost(self, instance: Instance, witness: Witness) -> int:
        return self.cost_of_size(len(witness))

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        return CountedMatchings(self, entries)


class _Counters:
    counter_range = 1
    irredundant = allows_groups = True
    bases = (2, 2)
    compatible_share = 0.75

    def __init__(self, perfect: bool) -> None:
        self._perfect = perfect

    def prepare(self, plan: Plan, control: Control) -> Plan:
        plan = plan.with_classes(control) if plan.groups.any() else plan
        return plan.with_simple_steps(control)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        return plan.sum_by_step(np.log1p(plan.extents(control).sizes()))

    def counting_tables(self) -> _native.StateSpace:
        return _native.matching_space(self._perfect)


class CountedMatchings(SparseCounts):
    """A plan without groups runs on the dense tables of `edge_rules.py` instead."""

    def __init__(self, space: MatchingSpace, entries: EntryFormat) -> None:
        super().__init__(_Counters(space.perfect), 2, entries, NO_DOMAINS)
        rule = PERFECT_MATCHING if space.perfect else MATCHING
        self._dense = EdgeRuleProgram(space.graph, rule, entries) if space.graph else None
        self._vertices = space.vertices

    def needs_trial(self, plan: Plan) -> bool:
        return self._dense is None or bool(plan.groups.any())

    def tables(self, plan: Plan) -> _native.StateSpace:
        has_edge_steps = plan.native.vertices().max() >= self._vertices
        return self._dense.tables(plan) if self._dense and has_edge_steps else super().tables(plan)

    def predict(self, plan: Plan, control: Control) -> Estimate:
        if self._dense is None or plan.groups.any():
            return super().predict(plan, control)
        return replace(self._dense.predict(plan, control), program=self)
