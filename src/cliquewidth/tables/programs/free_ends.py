"""What the programs for matchings and for path systems share: a count of free ends for each label.

An *end* is a place at a vertex for one edge of the solution, and a label counts its free ends. If
groups overlap, each end commits to the one group through which it will be joined. That takes
n^O(k) on a multi-k-expression (Bergougnoux, Chekan and Kratsch, arXiv 2604.25841), but gives one
partial solution many states. So disjoint classes take the place of the groups where they are few.
"""

from abc import abstractmethod
from contextlib import suppress

import numpy as np

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import Floats
from cliquewidth.tables.sparse.optima import SparseRecurrence


class FreeEnds(SparseRecurrence):
    def __init__(self, program: Program, tuned: bool = True) -> None:
        """Unless it is `tuned`, it does nothing that could break the paper's bound."""
        self.program, self.tuned = program, tuned

    @abstractmethod
    def states_per_label(self, extents: _native.Extents) -> Floats: ...

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        return plan.sum_by_step(np.log(np.maximum(self.states_per_label(plan.extents(control)), 1)))

    def prepare(self, plan: Plan, control: Control) -> Plan:
        if not plan.groups.any():
            return plan.with_simple_steps(control)
        if self.tuned:
            with suppress(_native.TooWide):
                if (classes := plan.with_classes(control)).width <= 3 * plan.width:
                    return classes.with_simple_steps(control)
        return plan.with_simple_steps(control)
