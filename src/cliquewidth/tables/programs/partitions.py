"""Connected sets without chance: a state says how the chosen vertices fall into components.

A component is known by the labels that it meets. A new vertex that is chosen is a component of its
own. A union puts the components of both sides together, and merges those that share a glued vertex.
A relabel only changes which labels they meet. This program is not in the paper.

A join of two labels that both hold a chosen vertex merges all components that meet either. One that
meets no label any more must be the whole solution. Beside that, a state has what the problem needs
without connectivity: the labels with a vertex outside the cover, or those of each vertex that is
not dominated yet.

Among the states of terminals alone, those that cheaper ones represent are dropped. That leaves at
most 2^(k-1) partitions of k chosen terminals (cpp/tables/programs/representatives.hpp).
"""

import math

from cliquewidth import _native
from cliquewidth.model.constraints.connected import is_connected_set
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import domains_of
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.programs.cut_and_count import CutAndCount
from cliquewidth.tables.recurrence import (
    NO_CEILING,
    CountingRecurrence,
    EntryFormat,
    Floats,
    entry_bytes,
)
from cliquewidth.tables.sparse.counts import SparseCounts
from cliquewidth.tables.sparse.optima import SparseRecurrence


class ConnectedSets(Program):
    is_sparse = True
    suits = staticmethod(is_connected_set)

    def optimizers(self, ceiling: int | None) -> Optimizers:
        partitions, instance = Partitions(self, ceiling), self.instance
        if not CutAndCount.suits(instance):
            return [partitions]
        return [partitions, CutAndCount(instance, ceiling or instance.vertices)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return SparseCounts(states := Partitions(self), 2, entries, states.domains)


class Partitions(SparseRecurrence, Optimizer):
    """A cheapest connected dominating set or vertex cover, if one costs less than the `ceiling`."""

    effort_per_state = 3

    def __init__(self, program: Program, ceiling: int | None = None) -> None:
        self.program, self.ceiling, instance = program, ceiling, program.instance
        self.entries = EntryFormat(entry_bytes(instance.dearest), traced=True)
        self.domains, self._dominating = domains_of(instance), bool(instance.rule.needs)

    @property
    def bases(self) -> tuple[float, float]:
        return (2.8, 2.8) if self._dominating else (2.2, 2.4)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        per_terminal, per_group = self.bases
        return plan.terminals * math.log(per_terminal) + plan.groups * math.log(per_group)

    def find(self, job: _native.Job) -> _native.Optimum:
        objective = self.program.instance.objective.native()
        ceiling = NO_CEILING if self.ceiling is None else self.ceiling
        return _native.find_connected(job, self._dominating, objective, ceiling)

    def counting_space(self) -> _native.StateSpace:
        return _native.partition_space(self._dominating)
