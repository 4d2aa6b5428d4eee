"""Max Cut, on arrays with one counter for each label (the paper's Section 5.1).

A state says how many vertices of each label are on side 1. A new vertex tries both sides. A union
or a relabel adds counters. If a of the A vertices of one label are on side 1, and b of the B of
another, then their join cuts a(B - b) + (A - a)b edges. So no edge may be made twice, and the edges
of one join must weigh the same. A glued vertex has a label to itself, on which both operands must
agree.

An edge of positive weight costs that weight unless it is cut, and one of negative weight costs its
size if it is cut. So costs are never negative, and a cheapest cut is a heaviest one.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.instances.instance import Instance, edge_count, names_of
from cliquewidth.plans.plan import Plan
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.cheapest import Cheapest
from cliquewidth.tables.conditions import Conditions, Domains
from cliquewidth.tables.dense import estimate_dense
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import (
    CountingProgram,
    DynamicProgram,
    EntryFormat,
    Estimate,
    Floats,
    entry_bytes,
    exp,
    peak_bytes,
)
from cliquewidth.tables.sparse.counts import SparseCounts
from cliquewidth.tables.state_space import Goal, Optimizer, Optimizers, StateSpace

# The work that cpp/programs/cut_loops.cpp charges for a step, a byte and an entry.
_STEP = 2500
_PER_BYTE = 1 / 16
# The system clears each page that a run takes. That counts where a few tables are far the largest.
_PER_FRESH_BYTE = 1 / 3
# Where a counter is merged into another, runs of entries are short.
_PER_ENTRY, _PER_ENTRY_WITH_GROUPS = 0.08, 0.25
# In any semiring, a dense step has a term for each way to place the vertices that it joins. With
# more joins than this, listing the states is quicker.
_MOST_DENSE_JOINS = 9


@dataclass(frozen=True)
class CutSpace(StateSpace):
    """The colour of a vertex is its side. `weights` has an integer for each kind of edge."""

    weights: Sequence[int]
    edges_by_kind: Sequence[int]
    graph: Graph | None  # If its edges differ.
    mirrored: bool = False  # Are a cut and its mirror image one solution?

    tight_kind = "fuse"

    @classmethod
    def of(cls, part: Instance, weights: Sequence[int], conditions: Conditions) -> "CutSpace":
        objective = Objective((0, 1), [0] * (vertices := len(names_of(part))))
        if not isinstance(part, Graph) or part.kinds is None:
            return cls(objective, conditions, weights, [edge_count(part)], None)
        bare = Graph(range(vertices), part.edges, kinds=part.kinds)
        return cls(objective, conditions, weights, np.bincount(part.kinds).tolist(), bare)

    @property
    def identity(self) -> list[Any]:
        kinds = self.graph.kinds.tolist() if self.graph and self.graph.kinds is not None else []
        fields = [list(self.objective.losses)] if any(self.objective.losses) else []
        return [self.conditions.identity, list(self.weights), kinds, *fields]

    @property
    def dearest(self) -> int:
        counts = zip(self.weights, self.edges_by_kind, strict=False)
        return self.objective.dearest + sum(abs(weight) * edges for weight, edges in counts)

    @property
    def cost_per_size(self) -> int:
        return 0

    @property
    def arguments(self) -> tuple[_native.Graph | None, list[tuple[int, bool]]]:
        """The graph if its edges differ, and what each kind costs."""
        graph = self.graph.native if self.graph else None
        return graph, [(abs(weight), weight < 0) for weight in self.weights]

    def on(self, vertices: Sequence[int], part: Instance) -> "CutSpace":
        space = CutSpace.of(part, self.weights, self.conditions.on(vertices))
        return replace(space, objective=self.objective.on(vertices))

    def edge_weights(self, graph: Graph) -> list[int]:
        if graph.kinds is None:
            return [self.weights[0]] * len(graph.edges)
        return list(map(self.weights.__getitem__, graph.kinds.tolist()))

    def cost(self, instance: Instance, witness: Witness) -> int:
        if isinstance(instance, Graph):
            ends = np.array(witness, np.int8)[instance.edges]
            kinds = np.zeros(len(ends), int) if instance.kinds is None else instance.kinds
            uncut = np.bincount(
                kinds[ends[:, 0] == ends[:, 1]], minlength=len(self.weights)
            ).tolist()
        else:
            uncut = [sum(instance._edges_among([s == side for s in witness]) for side in (0, 1))]
        counts = zip(self.weights, self.edges_by_kind, uncut, strict=False)
        fields = self.objective.cost(witness) if any(self.objective.losses) else 0
        return fields + sum(w * same if w > 0 else w * (same - edges) for w, edges, same in counts)

    @property
    def _least(self) -> int:
        counts = zip(self.weights, self.edges_by_kind, strict=False)
        return self.objective.least - sum(max(weight, 0) * edges for weight, edges in counts)

    def departure(self, goal: Goal) -> str | None:
        if self.graph is None:
            return None
        return "it joins only edges of equal weight, and knows no include or exclude"

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        """A reduction takes the costs of vertices away, except in the slices of a count."""
        return [Cheapest(self) if any(self.objective.losses) else Cut(self)]

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        domains = self.conditions.domains(self.vertices, (0, 1), (1, 1))
        return CountedCuts(Cut(self), entries, domains)


def cuts_of(instance: Instance, conditions: Conditions) -> tuple[Instance, CutSpace]:
    """The instance with a kind of edge for each of its weights, and the space of its cuts."""
    weights, unit, scale = [1], 1, Scaled(())
    if isinstance(instance, Graph) and instance.weights is not None:
        scaled = instance.scaled_weights
        instance, weights = by_kind(instance, scaled.integers)
        unit, scale = math.gcd(*weights), replace(scaled, integers=())
    space = CutSpace.of(instance, [weight // unit for weight in weights], conditions)
    return instance, replace(space, objective=replace(space.objective, unit=-unit, scale=scale))


def weighted_cuts(vertices: int, weights: Mapping[tuple[int, int], int]) -> tuple[Graph, CutSpace]:
    """The same from the weight of each pair, of which the lower vertex comes first."""
    pairs = sorted(weights)
    bare = Graph(range(vertices), np.array(pairs, np.int32).reshape(-1, 2))
    graph, distinct = by_kind(bare, [weights[pair] for pair in pairs])
    return graph, CutSpace.of(graph, distinct, Conditions())


def by_kind(graph: Graph, weights: Sequence[int]) -> tuple[Graph, list[int]]:
    """The graph without its edges of weight zero, and the weight of each kind of edge in it."""
    number: dict[int, int] = {}
    kinds = np.array([number.setdefault(w, len(number)) for w in weights if w], np.int32)
    edges = graph.edges[np.array([w != 0 for w in weights], bool)]
    reduced = replace(graph, edges=edges, weights=None, kinds=kinds if len(number) > 1 else None)
    return reduced, list(number) or [1]


class Cut(DynamicProgram, Optimizer):
    """A cheapest cut. It takes no heed of the conditions, or of the costs of vertices."""

    counter_range = 1
    irredundant = True
    bases = (2, 2)
    compatible_share = 0.5
    space: CutSpace

    def __init__(self, space: CutSpace) -> None:
        self.space, self.entries = space, EntryFormat(entry_bytes(space.dearest), traced=True)

    @property
    def program(self) -> DynamicProgram:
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

    def counting_tables(self) -> _native.StateSpace:
        return _native.cut_space(*self.space.arguments, False)

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        return _native.find_cut(estimate.job(self.entries.bytes, control), *self.space.arguments)

    def least_cost(self, estimate: Estimate, control: Control, exact: bool) -> int | None:
        job = estimate.job(self.entries.bytes, control, traced=False)
        return _native.find_cut(job, *self.space.arguments).cost


class CountedCuts(SparseCounts):
    """The same states in any semiring. They are arrays if the plan allows it."""

    def __init__(self, cut: Cut, entries: EntryFormat, domains: Domains) -> None:
        super().__init__(cut, 2, entries, domains)
        self._space = cut.space

    def needs_trial(self, plan: Plan) -> bool:
        return not plan.dense.all() or plan.native.join_counts().max() > _MOST_DENSE_JOINS

    def tables(self, plan: Plan) -> _native.StateSpace:
        return _native.cut_space(*self._space.arguments, not self.needs_trial(plan))

    def predict(self, plan: Plan, control: Control) -> Estimate:
        if self.needs_trial(plan):
            return super().predict(plan, control)
        return estimate_dense(plan, self, control, 2, 2)
