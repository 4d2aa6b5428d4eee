"""Which vertices to slice, and a plan for the rest.

It takes the vertex of a largest table that adds least to the predicted work, and anneals the order
of what remains before it takes the next, as cotengra does (Gray and Kourtis 2021).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, as_graph, is_cheap_to_list
from cliquewidth.plans.plan import Plan
from cliquewidth.programs.colors.space import CheapestColoring, ColorSpace
from cliquewidth.programs.cuts import Cut, CutSpace
from cliquewidth.runtime.control import Control
from cliquewidth.search.orders import plan_order
from cliquewidth.search.terminals import TerminalSearch
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.polynomials import Polynomial
from cliquewidth.slicing.colors import ColorSlices
from cliquewidth.slicing.combining import Best, BySize, CountOfBest, SlicePieces, Total
from cliquewidth.slicing.cuts import CutSlices
from cliquewidth.slicing.slices import Slices
from cliquewidth.tables.program import MAX_STATES, Computation, DynamicProgram, Estimate

_MOST_SLICES = 2**48
# Tables so much smaller than the largest have no say.
_NEGLIGIBLE = 1e-4


@dataclass(frozen=True)
class Slicer:
    space: ColorSpace | CutSpace
    graph: Graph
    kind: type[SlicePieces[Any]]

    @classmethod
    def of(cls, computation: Computation[Any], part: Instance, control: Control) -> "Slicer | None":
        """None if the computation cannot be sliced."""
        if control.tight or not isinstance(
            computation, CheapestColoring | Cut | Count | Polynomial
        ):
            return None
        space = computation.space
        if not isinstance(space, ColorSpace | CutSpace) or not is_cheap_to_list(part):
            return None
        if space.rule.mixed if isinstance(space, ColorSpace) else any(space.objective.losses):
            return None
        kind: type[SlicePieces[Any]] = BySize if isinstance(computation, Polynomial) else Best
        if isinstance(computation, Count):
            kind = CountOfBest if computation.optimal else Total
        graph = as_graph(part)
        return cls(space, Graph(range(len(graph.names)), graph.edges, kinds=graph.kinds), kind)

    def slices(self, sliced: Sequence[int]) -> Slices[Any]:
        if isinstance(self.space, ColorSpace):
            return ColorSlices(self.space, self.graph, sliced, self.kind.signed)
        return CutSlices(self.space, self.graph, sliced, counted=self.kind is not Best)

    def choose(
        self, held: Plan, work: float, control: Control, least: int = 1
    ) -> SlicePieces[Any] | None:
        """At least so many slices that fit, after about so much work. None if there are none."""
        order = held.order
        whole = self.kind.computation_on(self.space).program
        estimate = _improved(replace(self.graph, start=order), whole, work / 4, control)
        kept: Sequence[int] = range(len(order))
        # The cheapest cut is found without conditions, so no vertex that has one may stay.
        sliced = sorted(self.space.conditions.allowed) if isinstance(self.space, CutSpace) else []
        count = 1
        while estimate is not None:
            excess = max(
                estimate.memory / control.memory, estimate.states / MAX_STATES, least / count
            )
            steps = max(math.ceil(math.log(excess) / math.log(whole.bases[0])), 1)
            # Annealing between the choices is worth it only if there is time for it.
            at_once = math.ceil(steps / 2) if work < steps * 5000 * len(order) else 1
            more = self._next(estimate.plan, kept, sliced, whole.bases[0], at_once)
            slices = self.slices(sliced := sliced + more)
            if not more or (count := slices.count) > _MOST_SLICES:
                return None
            order = [kept[v] for v in estimate.plan.order if v < len(kept)]
            share = work * len(more) / (steps + 1)
            estimate, kept = self._plan(slices, order, share, control), slices.kept
            work -= share
            if estimate and estimate.fits(control) and (count >= least or count == 0):
                return self.kind(slices, estimate)
            count = max(count, 1)
        return None

    def resume(
        self, sliced: Sequence[int], order: Sequence[int], control: Control
    ) -> SlicePieces[Any] | None:
        """The slices of vertices that were chosen before, along the order that the rest had."""
        slices = self.slices(sliced)
        found = plan_order(_native.single_module(slices.rest.native), order, control, terminal=True)
        if found is None:
            return None
        estimate = self.kind.computation_on(slices.model).program.predict(found.plan, control)
        # The same order may give unions in another sequence, and so a somewhat higher prediction.
        return self.kind(slices, estimate) if estimate.memory <= 2 * control.memory else None

    def _plan(
        self, slices: Slices[Any], order: Sequence[int], work: float, control: Control
    ) -> Estimate | None:
        number = {v: i for i, v in enumerate(slices.kept)}
        start = [number[v] for v in order if v in number]
        rest = replace(slices.rest, start=[*start, *range(len(start), len(slices.rest.names))])
        return _improved(rest, self.kind.computation_on(slices.model).program, work, control)

    def _next(
        self, plan: Plan, kept: Sequence[int], sliced: Sequence[int], base: float, wanted: int
    ) -> list[int]:
        """The plan is for the vertices that are `kept`."""
        sizes = base ** (plan.terminals.astype(np.float64) - plan.width)
        (steps,) = np.nonzero(sizes >= _NEGLIGIBLE / base**wanted)
        bags = [plan.native.terminals_at(step) for step in steps.tolist()]
        tables, sizes = np.repeat(np.arange(len(bags)), list(map(len, bags))), sizes[steps]
        members = np.array([v for bag in bags for v in bag], np.int64)
        real = members < len(kept)
        tables, members = tables[real], np.array(kept, np.int64)[members[real]]
        chosen: list[int] = []
        for _ in range(wanted):
            free = ~np.isin(members, [*sliced, *chosen])
            if not free.any():
                break
            largest = free & (sizes[tables] >= 0.99 * sizes[tables[free]].max())
            saved = np.bincount(members, sizes[tables]) * (1 - 1 / base)
            candidates = np.unique(members[largest])
            options = np.array([self._options(v) for v in candidates.tolist()])
            chosen.append(int(candidates[(options * (sizes.sum() - saved[candidates])).argmin()]))
            sizes[tables[members == chosen[-1]]] /= base
        return chosen

    def _options(self, v: int) -> int:
        if isinstance(self.space, CutSpace):
            return 2
        return len(ColorSlices.options_of(self.space, self.graph, v, self.kind.signed))


def _improved(
    graph: Graph, program: DynamicProgram, work: float, control: Control
) -> Estimate | None:
    """A plan of terminals, from the graph's `start`. Memory past the limit will cost time too."""

    def score(plan: Plan) -> float:
        estimate = program.predict(plan, control)
        return estimate.work * math.sqrt(math.sqrt(max(estimate.memory / control.memory, 1)))

    search = TerminalSearch(graph, control, program.bases[0], score)
    while not search.exhausted and (not search.spent or search.spent < work):
        search.advance(work - search.spent)
    return program.predict(search.best.plan, control) if search.best else None
