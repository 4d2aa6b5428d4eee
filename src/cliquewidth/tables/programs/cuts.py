"""Max Cut, on arrays with one counter for each label (the paper's Section 5.1).

A state says how many vertices of each label are on side 1. A new vertex tries both sides. A union
or a relabel adds counters. If a of the A vertices of one label are on side 1, and b of the B of
another, then their join cuts a(B - b) + (A - a)b edges. So no edge may be made twice, and the edges
of one join must weigh the same. A glued vertex has a label to itself, on which both operands must
agree.

"""

import math
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.dense import estimate_dense
from cliquewidth.tables.domains import Domains, domain_identity, domains_of
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.recurrence import (
    CountingRecurrence,
    EntryFormat,
    Estimate,
    Floats,
    Recurrence,
    entry_bytes,
    exp,
    peak_bytes,
)
from cliquewidth.tables.sparse.counts import SparseCounts

# The work that cpp/tables/programs/cut_loops.cpp charges for a step, a byte and an entry.
_STEP = 2500
_PER_BYTE = 1 / 16
# The system clears each page that a run takes. That counts where a few tables are far the largest.
_PER_FRESH_BYTE = 1 / 3
# Where a counter is merged into another, runs of entries are short.
_PER_ENTRY, _PER_ENTRY_WITH_GROUPS = 0.08, 0.25
# In any semiring, a dense step has a term for each way to place the vertices that it joins. With
# more joins than this, listing the states is quicker.
_MOST_DENSE_JOINS = 9


class Cuts(Program):
    @staticmethod
    def suits(instance: Instance) -> bool:
        return instance.has(CutCosts) and instance.has_only(CutCosts, Size)

    def optimizers(self, ceiling: int | None) -> Optimizers:
        """A reduction takes the costs of vertices away, except in the slices of a count."""
        return () if any(self.instance.objective.losses) else [Cut(self)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return CountedCuts(Cut(self), entries, domains_of(self.instance))

    @property
    def _identity(self) -> list[Any]:
        cut, losses = self.instance.get(CutCosts), self.instance.objective.losses
        kinds = cut.kinds(cut.graph).tolist() if cut.graph else []
        fields = [list(losses)] if any(losses) else []
        return [domain_identity(self.instance.allowed), list(cut.weights), kinds, *fields]


class Cut(Recurrence, Optimizer):
    """A cheapest cut. It takes no heed of the domains, or of the costs of vertices."""

    counter_range = 1
    irredundant = True
    bases = (2, 2)
    compatible_share = 0.5

    def __init__(self, program: Cuts) -> None:
        self.program = program
        self.entries = EntryFormat(entry_bytes(program.instance.dearest), traced=True)

    @property
    def arguments(self) -> tuple[_native.Graph | None, list[tuple[int, bool]]]:
        """The graph if its edges differ, and what each kind costs."""
        cut = self.program.instance.get(CutCosts)
        return cut.graph.native if cut.graph else None, [(abs(w), w < 0) for w in cut.weights]

    @property
    def recurrence(self) -> Recurrence:
        return self

    def prepare(self, plan: Plan, control: Control) -> Plan:
        if plan.groups.any():
            plan = plan.with_classes(control)
        return plan.with_simple_steps(control, any_star=True)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        if plan.groups.any():
            return plan.sum_by_step(np.log1p(plan.extents(control).sizes()))
        logs: Floats = plan.terminals.astype(np.float64) * math.log(2)
        return logs

    def predict(self, plan: Plan, control: Control) -> Estimate:
        plan, size = self.prepare(plan, control), self.entries.bytes
        logs = self.log_bounds(plan, control)
        left, right = plan.at_operands(logs)
        visits = exp(left + right + (plan.fresh - plan.shared) * math.log(2)) / 2
        per_entry = np.where(plan.groups > 0, _PER_ENTRY_WITH_GROUPS, _PER_ENTRY)
        work = float((_STEP + visits * (per_entry + size * _PER_BYTE)).sum())
        sizes = exp(logs) * np.where(plan.groups > 0, 0.7, 0.5)
        memory, largest = peak_bytes(plan, sizes * size)
        work += _PER_FRESH_BYTE * memory
        return Estimate(plan, self, work, memory, largest, float(sizes.max()))

    def counting_space(self) -> _native.StateSpace:
        return _native.cut_space(*self.arguments, False)

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        return _native.find_cut(estimate.job(self.entries.bytes, control), *self.arguments)

    def least_cost(self, estimate: Estimate, control: Control, exact: bool) -> int | None:
        job = estimate.job(self.entries.bytes, control, traced=False)
        return _native.find_cut(job, *self.arguments).cost


class CountedCuts(SparseCounts):
    """The same states in any semiring. They are arrays if the plan allows it."""

    def __init__(self, cut: Cut, entries: EntryFormat, domains: Domains) -> None:
        super().__init__(cut, 2, entries, domains)
        self._cut = cut

    def needs_trial(self, plan: Plan) -> bool:
        return not plan.dense.all() or plan.native.join_counts().max() > _MOST_DENSE_JOINS

    def state_space(self, plan: Plan) -> _native.StateSpace:
        return _native.cut_space(*self._cut.arguments, not self.needs_trial(plan))

    def predict(self, plan: Plan, control: Control) -> Estimate:
        if self.needs_trial(plan):
            return super().predict(plan, control)
        return estimate_dense(plan, self, control, 2, 2)
