"""Sets of edges on sparse tables, with a colour for each edge: 1 if it is chosen.

The plan gets a step for each edge, as if that were a vertex between its ends. So an edge has a
cost, a size and a marginal in the same way as a vertex has. Such plans have terminals only.
"""

import math
from collections.abc import Callable

import numpy as np

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import domains_of
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Optimizer, Program
from cliquewidth.tables.recurrence import NO_CEILING, EntryFormat, Floats, entry_bytes
from cliquewidth.tables.sparse.optima import SparseRecurrence


class EdgeRecurrence(SparseRecurrence, Optimizer):
    """Finds a cheapest set of edges, if one costs less than the `ceiling`."""

    allows_groups = False
    native: Callable[[_native.Job, int, _native.Objective, int], _native.Optimum]

    def __init__(self, program: Program, ceiling: int | None = None) -> None:
        self.program, self.ceiling = program, ceiling
        self.entries = EntryFormat(entry_bytes(program.instance.dearest), traced=True)
        self.domains = domains_of(program.instance)

    def prepare(self, plan: Plan, control: Control) -> Plan:
        return plan.with_edge_steps(self.program.instance.graph, control)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        return plan.terminals.astype(np.float64) * math.log(self.bases[0])

    def find(self, job: _native.Job) -> _native.Optimum:
        instance = self.program.instance
        ceiling = NO_CEILING if self.ceiling is None else self.ceiling
        return self.native(job, instance.vertices, instance.objective.native(), ceiling)
