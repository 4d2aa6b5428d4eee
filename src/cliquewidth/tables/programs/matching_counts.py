"""Counts of matchings, with a counter for each label. They are those of the paper's Section 5.2.

A state says how many vertices of each label are unmatched. A new vertex is unmatched. A union or a
relabel adds the counts. A join of labels with a and b unmatched vertices matches any number c of
each, in C(a, c) C(b, c) c! ways. So the labels must be disjoint, and no edge may be made twice.
That takes n^O(k) time on a clique-k-expression (Makowsky, Rotics, Averbouch and Godlin 2006).
"""

from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.host import edge_count
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import NO_DOMAINS
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Program
from cliquewidth.tables.programs.edge_rules import (
    EdgeRuleRecurrence,
    EdgeRules,
    most_matchings,
    rule_of,
)
from cliquewidth.tables.recurrence import CountingRecurrence, EntryFormat, Estimate, Floats
from cliquewidth.tables.sparse.counts import SparseCounts

# With more edges for each vertex, tables that tell the edges apart are seldom in reach.
_DENSE = 6


class MatchingCounts(Program):
    goals = ("count",)

    @staticmethod
    def suits(instance: Instance) -> bool:
        return instance.with_size(None).is_just(DisjointEdges) and not instance.listed

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return CountedMatchings(self.instance, entries)

    def for_slices(self) -> Program | None:
        return EdgeRules(self.instance.with_edges_listed().bare)

    @property
    def _most(self) -> int:
        host, n = self.instance.host, self.instance.vertices
        return most_matchings(host.degrees.tolist() if isinstance(host, Graph) else [n - 1] * n)


def ranks_by_size(instance: Instance) -> bool:
    """Should counts by cost be read off those by size, whose tables are much smaller?"""
    plain = instance.is_just(DisjointEdges) and not instance.listed
    return plain and edge_count(instance.host) > _DENSE * instance.vertices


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

    def counting_space(self) -> _native.StateSpace:
        return _native.matching_space(self._perfect)


class CountedMatchings(SparseCounts):
    """A plan without groups runs on the dense tables of `edge_rules.py` instead."""

    def __init__(self, instance: Instance, entries: EntryFormat) -> None:
        super().__init__(_Counters(instance.get(DisjointEdges).perfect), 2, entries, NO_DOMAINS)
        self._vertices, self._dense = instance.vertices, None
        if isinstance(instance.host, Graph):
            self._dense = EdgeRuleRecurrence(instance.host, rule_of(instance), entries)

    def needs_trial(self, plan: Plan) -> bool:
        return self._dense is None or bool(plan.groups.any())

    def state_space(self, plan: Plan) -> _native.StateSpace:
        has_edge_steps = plan.native.vertices().max() >= self._vertices
        return (
            self._dense.state_space(plan)
            if self._dense and has_edge_steps
            else super().state_space(plan)
        )

    def predict(self, plan: Plan, control: Control) -> Estimate:
        if self._dense is None or plan.groups.any():
            return super().predict(plan, control)
        return replace(self._dense.predict(plan, control), recurrence=self)
