"""Colourings that keep a rule, and the cheapest of them.

A state gives each label what `rule.py` describes. A new vertex tries each colour. A join drops the
states in which its labels hold a forbidden pair, and meets their needs. A union or a relabel merges
what two labels hold. This is the paper's program for Dominating Set (Section 6.1) and q-Coloring
(Section 6.3).
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.cost import ColorProgram
from cliquewidth.programs.colors.rule import Rule
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.polynomials import CountOfBestSize
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.program import Computation, EntryFormat, Estimate
from cliquewidth.tables.state_space import Optimizer, Optimizers, StateSpace

# With higher costs for a vertex, those within one table soon differ by more than a byte holds.
_LOW_COST = 2


@dataclass(frozen=True)
class ColorSpace(StateSpace):
    rule: Rule

    def for_slices(self, graph: Graph) -> "ColorSpace | None":
        return None if self.rule.mixed else self

    def unconditioned_on(self, vertices: Sequence[int]) -> "ColorSpace":
        """The space of a slice that keeps these vertices, before it gets its conditions."""
        return replace(self, objective=self.objective.on(vertices), conditions=Conditions())

    def sign_of(self, coloring: Mapping[int, int]) -> int:
        """What the colours of some vertices count for."""
        negative = self.negative
        return -1 if negative and sum(c and negative[v] for v, c in coloring.items()) % 2 else 1

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        return [CheapestColoring(self)]

    def counters(self, optimal: bool, control: Control) -> Sequence[Computation[int]]:
        """Counted minima with needs have no fast union, but polynomials have."""
        by_size = optimal and control.tight and self.rule.needs and self.cost_per_size
        return [CountOfBestSize(self)] if by_size else []

    def program(self, entries: EntryFormat, signed: bool = False) -> ColorProgram:
        rule = self.rule.with_signs() if signed else self.rule
        domains = self.conditions.domains(self.vertices, rule.origins, rule.signs)
        return ColorProgram(rule, entries, domains)


class CheapestColoring(Optimizer):
    """A cheapest colouring, by (min, +) tables and a trace back through them.

    If vertices cost little, the costs in a dense table differ little, so one byte holds each beside
    an offset. What is too high for that is cut off, which gives a lower bound. A solution of that
    cost proves it right. Otherwise, which is rare, the run is made again with whole costs.
    """

    space: ColorSpace

    def __init__(self, space: ColorSpace) -> None:
        self.space, size = space, space.objective.entry_bytes
        relative = size > 1 and space.objective.highest <= _LOW_COST
        self._program = space.program(EntryFormat(size, traced=True, relative=relative))

    @property
    def program(self) -> ColorProgram:
        return self._program

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        for relative in (True, False)[not self.program.entries.on(estimate.plan).relative :]:
            found = self._find(estimate, control, relative, traced=True)
            if found.finished and found.cost in (None, self._cost_of(found)):
                return found
        raise AssertionError("the traced solution does not have the optimal cost")

    def least_cost(self, estimate: Estimate, control: Control, exact: bool) -> int | None:
        relative = not exact and self.program.entries.on(estimate.plan).relative
        return self._find(estimate, control, relative, traced=False).cost

    def _cost_of(self, found: _native.Optimum) -> int | None:
        return None if found.cost is None else self.space.objective.cost(found.colors)

    def _find(
        self, estimate: Estimate, control: Control, relative: bool, traced: bool
    ) -> _native.Optimum:
        job = estimate.job(1 if relative else self.program.entries.bytes, control, False, traced)
        # Planning may have changed how the rule deals with needs.
        assert isinstance(estimate.program, ColorProgram)
        rule, objective = estimate.program.rule.native, self.space.objective.native()
        return _native.find_coloring(job, rule, objective, relative)
