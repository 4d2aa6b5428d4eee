"""Colourings that keep a rule, and the cheapest of them.

A state gives each label what `states.py` describes. A new vertex tries each colour. A join drops
the states in which its labels hold a forbidden pair, and meets their needs. A union or a relabel
merges what two labels hold. This is the paper's program for Dominating Set (Section 6.1) and
q-Coloring (Section 6.3).
"""

from typing import ClassVar

from cliquewidth import _native
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import domains_of
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.programs.colors.cost import ColorRecurrence
from cliquewidth.tables.programs.colors.states import States
from cliquewidth.tables.recurrence import EntryFormat, Estimate, Recurrence, entry_bytes

# With higher costs for a vertex, those within one table soon differ by more than a byte holds.
_LOW_COST = 2


class Colorings(Program):
    # Do groups guess whether their needs will be met? That keeps the paper's bound.
    guesses: ClassVar[bool] = False

    @staticmethod
    def suits(instance: Instance) -> bool:
        others = instance.with_size(None).constraints
        return not instance.on_edges and all(constraint.rule for constraint in others)

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [CheapestColoring(self)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> ColorRecurrence:
        states = States.of(self.instance.rule, self.guesses)
        states = states.with_signs() if signed else states
        return ColorRecurrence(
            states, entries, domains_of(self.instance, states.origins, states.signs)
        )

    def for_slices(self) -> Program | None:
        return None if self.instance.rule.mixed else super().for_slices()

    @property
    def _most(self) -> int:
        """Where distances are the colours, the set decides them."""
        instance = self.instance
        return (
            1 << instance.vertices
            if instance.form == "set" and instance.rule.mixed
            else super()._most
        )


class CheapestColoring(Optimizer):
    """A cheapest colouring, by (min, +) tables and a trace back through them.

    If vertices cost little, the costs in a dense table differ little, so one byte holds each beside
    an offset. What is too high for that is cut off, which gives a lower bound. A solution of that
    cost proves it right. Otherwise, which is rare, the run is made again with whole costs.
    """

    def __init__(self, program: Colorings) -> None:
        self.program, self._objective = program, program.instance.objective
        size = entry_bytes(self._objective.dearest)
        relative = size > 1 and self._objective.highest <= _LOW_COST
        self._recurrence = program.recurrence(EntryFormat(size, traced=True, relative=relative))

    @property
    def recurrence(self) -> Recurrence:
        return self._recurrence

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        for relative in (True, False)[not self.recurrence.entries.on(estimate.plan).relative :]:
            found = self._find(estimate, control, relative, traced=True)
            if found.finished and (
                found.cost is None or found.cost == self._objective.cost(found.colors)
            ):
                return found
        raise AssertionError("the traced solution does not have the optimal cost")

    def least_cost(self, estimate: Estimate, control: Control, exact: bool) -> int | None:
        relative = not exact and self.recurrence.entries.on(estimate.plan).relative
        return self._find(estimate, control, relative, traced=False).cost

    def _find(
        self, estimate: Estimate, control: Control, relative: bool, traced: bool
    ) -> _native.Optimum:
        job = estimate.job(1 if relative else self.recurrence.entries.bytes, control, False, traced)
        # Planning may have changed how the states deal with needs.
        assert isinstance(estimate.recurrence, ColorRecurrence)
        rule = estimate.recurrence.rule.native
        return _native.find_coloring(job, rule, self._objective.native(), relative)
