"""Connected sets without chance: a state says how the chosen vertices fall into components.

A component is known by the labels that it meets. A new vertex that is chosen is a component of its
own. A union puts the components of both sides together, and merges those that share a glued vertex.
A relabel only changes which labels they meet. This program is not in the paper.

A join of two labels that both hold a chosen vertex merges all components that meet either. One that
meets no label any more must be the whole solution. Beside that, a state has what the problem needs
without connectivity: the labels with a vertex outside the cover, or those of each vertex that is
not dominated yet.

Among the states of terminals alone, those that cheaper ones represent are dropped. That leaves at
most 2^(k-1) partitions of k chosen terminals (cpp/programs/representatives.hpp).
"""

import math
from dataclasses import dataclass

from cliquewidth import _native
from cliquewidth.instances.instance import Instance, edge_count
from cliquewidth.plans.plan import Plan
from cliquewidth.programs.colors.rule import Rule
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cut_and_count import COVER, DOMINATION, CutAndCount
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import NO_CEILING, CountingProgram, EntryFormat, Floats
from cliquewidth.tables.sparse.optima import SparseProgram
from cliquewidth.tables.state_space import Goal, Optimizer, Optimizers, StateSpace


@dataclass(frozen=True)
class ConnectedSpace(StateSpace):
    """The connected sets that dominate the graph, or that cover its edges.

    Cut&Count has the paper's bound, so it is the tight method, but it only finds a smallest set.
    """

    rule: Rule  # What the set must be, apart from connected.
    # Do all vertices cost the same, and is the empty set no solution?
    by_size: bool

    separable = False

    @classmethod
    def of(cls, plain: ColorSpace, instance: Instance) -> "ConnectedSpace":
        by_size = set(plain.objective.losses) == {1} and edge_count(instance) > 0
        return cls(plain.objective, plain.conditions, plain.rule, by_size)

    @property
    def dominating(self) -> bool:
        return bool(self.rule.needs)

    def departure(self, goal: Goal) -> str | None:
        if goal != "one":
            return "Cut&Count finds one set, and cannot count or list them"
        equal = set(self.objective.losses) <= {1}
        return None if equal else "Cut&Count takes only equal, positive weights"

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        partitions = Partitions(self, ceiling)
        if not self.by_size:
            return [partitions]
        rule = DOMINATION if self.dominating else COVER
        if control.tight:
            return [CutAndCount(rule, self.vertices, self.conditions)]
        size = ceiling or self.vertices
        return [partitions, CutAndCount(rule, self.vertices, self.conditions, size)]

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        return self._sparse(Partitions(self), entries)


class Partitions(SparseProgram, Optimizer):
    """A cheapest connected dominating set or vertex cover, if one costs less than the `ceiling`."""

    effort_per_state = 3
    space: ConnectedSpace

    def __init__(self, space: ConnectedSpace, ceiling: int | None = None) -> None:
        self.space, self.ceiling = space, ceiling
        self.entries = EntryFormat(space.objective.entry_bytes, traced=True)
        self.domains = space.conditions.domains(space.vertices, (0, 1), (1, 1))

    @property
    def bases(self) -> tuple[float, float]:
        return (2.8, 2.8) if self.space.dominating else (2.2, 2.4)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        per_terminal, per_group = self.bases
        return plan.terminals * math.log(per_terminal) + plan.groups * math.log(per_group)

    def find(self, job: _native.Job) -> _native.Optimum:
        space, ceiling = self.space, NO_CEILING if self.ceiling is None else self.ceiling
        return _native.find_connected(job, space.dominating, space.objective.native(), ceiling)

    def counting_tables(self) -> _native.StateSpace:
        return _native.partition_space(self.space.dominating)
