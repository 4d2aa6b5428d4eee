"""Which vertices to slice, and a plan for the rest.

It takes the vertex of a largest table that adds least to the predicted work, and anneals the order
of what remains before it takes the next, as cotengra does (Gray and Kourtis 2021).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.host import Host, is_cheap_to_list
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.slicing.combining import Best, BySize, CountOfBest, SlicePieces, Total
from cliquewidth.solving.slicing.edge_rules import EdgeRuleSlices, count_options
from cliquewidth.solving.slicing.slices import Slices
from cliquewidth.solving.slicing.sparse import SparseSlices, stance_options
from cliquewidth.solving.slicing.vertices import VertexSlices, color_options
from cliquewidth.tables.plans.loads import Loads
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Optimizer, Program
from cliquewidth.tables.programs.edge_rules import EdgeRules
from cliquewidth.tables.recurrence import MAX_STATES, Computation, Estimate, Recurrence
from cliquewidth.tables.semirings.counts import Count
from cliquewidth.tables.semirings.polynomials import Polynomial
from cliquewidth.widths.orders import plan_order
from cliquewidth.widths.terminals import improved_plan

_MOST_SLICES = 2**48
# No vertex with more options is sliced, and no slice is split into more parts than this later.
_MOST_OPTIONS = 2**12
# By about this factor a sliced vertex shrinks a sparse table that holds it, as measured on grids.
_GAIN_IN_SETS, _GAIN_IN_TOURS = 1.7, 2.5
_MOST_SPARSE_VERTICES, _LEAST_TRIAL = 40, SECOND // 200


@dataclass(frozen=True)
class Slicer:
    program: Program
    kind: type[SlicePieces[Any]]
    ceiling: int | None = None  # In the search for an optimum, only cheaper solutions matter.

    @classmethod
    def of(cls, computation: Computation[Any], part: Host) -> "Slicer | None":
        """None if the computation cannot be sliced."""
        kind: type[SlicePieces[Any]]
        if isinstance(computation, Polynomial):
            kind = BySize
        elif isinstance(computation, Count):
            kind = CountOfBest if computation.optimal else Total
        elif isinstance(computation, Optimizer):
            kind = Best
        else:
            return None
        if not is_cheap_to_list(part) or (program := computation.program.for_slices()) is None:
            return None
        return cls(program, kind, getattr(computation, "ceiling", None))

    @property
    def identity(self) -> list[Any]:
        return [self.program.identity, *([] if self.ceiling is None else [self.ceiling])]

    @property
    def instance(self) -> Instance:
        return self.program.instance

    @property
    def graph(self) -> Graph:
        return self.instance.graph

    def slices(self, sliced: Sequence[int], spare: Sequence[int] = ()) -> Slices[Any]:
        if self.program.is_sparse:
            return SparseSlices(self.program, sliced, spare)
        if isinstance(self.program, EdgeRules):
            return EdgeRuleSlices(self.program, sliced)
        halved = self.kind is Best and self.instance.is_just(CutCosts) and not self.instance.allowed
        return VertexSlices(self.program, sliced, self.kind.signed, halved)

    def choose(
        self, held: Estimate, work: float, control: Control, least: int = 1
    ) -> SlicePieces[Any] | None:
        """At least so many slices that fit, after about so much work. None if there are none."""
        order = [v for v in held.plan.order if v < len(self.graph.names)]
        if self.program.is_sparse and held.guessed and not held.plan.groups.any():
            return self._on_one_plan(order, None, held, control, least)
        whole = self._recurrence(self.program)
        estimate = improved_plan(replace(self.graph, start=order), whole, work / 4, control)
        if estimate and self.program.is_sparse:
            plan = _along(self.graph, order := estimate.plan.order, control)
            tried = whole.measure(plan, control, work / 2 + _LEAST_TRIAL) if plan else estimate
            return self._on_one_plan(
                order, None, estimate if tried.found else tried, control, least
            )
        kept: Sequence[int] = range(len(order))
        # The cheapest cut is found without domains, so no vertex that has one may stay.
        sliced = sorted(self.instance.allowed) if self.instance.has(CutCosts) else []
        count, base = 1, whole.bases[0]
        while estimate is not None:
            excess = max(_excess(estimate, control), least / count)
            steps = max(math.ceil(math.log(excess) / math.log(base)), 1)
            # Annealing between the choices is worth it only if there is time for it.
            at_once = math.ceil(steps / 2) if work < steps * 5000 * len(order) else 1
            loads = Loads(estimate.plan, kept, base, base, at_once)
            for v in sliced:
                loads.slice(v)
            taken = (loads.slice_best(self._options) for _ in range(at_once))
            more = [v for v in taken if v is not None]
            if not more or max(map(self._options, more)) > _MOST_OPTIONS:
                return None
            slices = self.slices(sliced := sliced + more)
            if (count := slices.count) > _MOST_SLICES:
                return None
            order = [kept[v] for v in estimate.plan.order if v < len(kept)]
            share = work * len(more) / (steps + 1)
            estimate, kept = self._plan(slices, order, share, control), slices.kept
            work -= share
            if estimate and estimate.fits(control) and (count >= least or count == 0):
                return self.kind(slices, estimate, self.ceiling)
            count = max(count, 1)
        return None

    def resume(
        self, sliced: Sequence[int], order: Sequence[int], control: Control
    ) -> SlicePieces[Any] | None:
        """The slices of vertices that were chosen before, along the order that the rest had."""
        if self.program.is_sparse:
            return self._on_one_plan(order, sliced, None, control)
        slices = self.slices(sliced)
        if (plan := _along(slices.rest.graph, order, control)) is None:
            return None
        estimate = self._recurrence(slices.costliest).predict(plan, control)
        # The same order may give unions in another sequence, and so a somewhat higher prediction.
        fits = estimate.memory <= 2 * control.memory
        return self.kind(slices, estimate, self.ceiling) if fits else None

    def _on_one_plan(
        self,
        order: Sequence[int],
        given: Sequence[int] | None,
        tried: Estimate | None,
        control: Control,
        least: int = 1,
    ) -> SlicePieces[Any] | None:
        """Sparse slices keep the whole graph. The vertices are chosen unless they are `given`."""
        if (plan := _along(self.graph, order, control)) is None:
            return None
        estimate = self._recurrence(self.program).predict(plan, control)
        if tried:
            estimate = replace(tried, plan=estimate.plan, recurrence=estimate.recurrence)
        base = max(estimate.states ** (1 / max(plan.width, 1)), 1.1)
        gain = _GAIN_IN_TOURS if self.instance.has(Route) else _GAIN_IN_SETS
        loads = Loads(plan, range(len(self.graph.names)), base, gain, _MOST_SPARSE_VERTICES)
        sliced, spare, total = list(given or ()), list[int](), loads.total
        for v in sliced:
            loads.slice(v)
        while given is None and (
            not sliced
            or loads.largest * _excess(estimate, control) > 1
            or self._count(sliced) < least
        ):
            if (best := loads.slice_best(self._options)) is None:
                return None
            if (
                self._count(sliced := [*sliced, best]) > _MOST_SLICES
                or self._options(best) > _MOST_OPTIONS
            ):
                return None
        estimate = replace(
            estimate,
            work=estimate.work * loads.total / total,
            memory=min(estimate.memory * loads.largest, control.memory),
            largest=estimate.largest * loads.largest,
        )
        while (best := loads.slice_best(self._options)) is not None:
            if self._count([*spare, best]) > _MOST_OPTIONS:
                break
            spare.append(best)
        return self.kind(self.slices(sliced, spare), estimate, self.ceiling)

    def _recurrence(self, program: Program) -> Recurrence:
        return self.kind.computation_on(program, self.ceiling).recurrence

    def _plan(
        self, slices: Slices[Any], order: Sequence[int], work: float, control: Control
    ) -> Estimate | None:
        number = {v: i for i, v in enumerate(slices.kept)}
        start = [number[v] for v in order if v in number]
        rest = replace(slices.rest.graph, start=[*start, *range(len(start), slices.rest.vertices)])
        return improved_plan(rest, self._recurrence(slices.costliest), work, control)

    def _count(self, sliced: Sequence[int]) -> int:
        return math.prod(map(self._options, sliced))

    def _options(self, v: int) -> int:
        degree = int(self.graph.degrees[v])
        if isinstance(self.program, EdgeRules):
            return count_options(self.program.rule, degree)
        if self.instance.has(Network):
            count = math.prod(map(len, stance_options(self.instance, v).values()))
            return count if count > 1 else _MOST_OPTIONS + 1
        if self.program.is_sparse or self.instance.has(CutCosts):
            return math.comb(degree, 2) if self.instance.has(Route) else 2
        return len(color_options(self.instance, v, self.kind.signed))


def _excess(estimate: Estimate, control: Control) -> float:
    return max(estimate.memory / control.memory, estimate.states / MAX_STATES)


def _along(graph: Graph, order: Sequence[int], control: Control) -> Plan | None:
    """The order may also hold the edges that a plan had steps for."""
    vertices = [v for v in order if v < len(graph.names)]
    found = plan_order(_native.single_module(graph.native), vertices, control, terminal=True)
    return found.plan if found else None
