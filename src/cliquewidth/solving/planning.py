"""The stage "plan": from a part to a run that fits, or to a refusal."""

import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from cliquewidth import _native
from cliquewidth.errors import LimitError, warn
from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.flat import Flat
from cliquewidth.methods.method import Outlook
from cliquewidth.model.host import Host, as_graph, is_cheap_to_list, names_of
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.units import show_bytes
from cliquewidth.solving.refusal import outgrowing, too_large, too_many_labels
from cliquewidth.solving.slicing.division import in_pieces
from cliquewidth.solving.slicing.running import InPieces
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.plans.plan import MAX_LABELS, Plan
from cliquewidth.tables.recurrence import Computation, Estimate, Recurrence
from cliquewidth.widths.cheapest import TRIAL_PER_STEP, cheaper_plans

Answer = TypeVar("Answer")

# Residues pass through Python lists on their way to a count.
_BYTES_PER_RESIDUE = 100
# With less work than this for each step, a run ends sooner than a trial of another would.
_CHEAP_STEP = 100_000


class PlannedRun(NamedTuple, Generic[Answer]):
    computation: Computation[Answer]
    estimate: Estimate
    width: int
    in_pieces: InPieces[Answer] | None
    part: Host

    @property
    def outlook(self) -> Outlook:
        work = self.in_pieces.pieces.work if self.in_pieces else self.estimate.work
        return Outlook(work, self.estimate, ready=True)

    def run(self, control: Control) -> Answer:
        answer = self._run(control)
        if control.monitor.paired_for_memory and not strategy_of(control).improvises:
            control.monitor.paired_for_memory = False
            warn(
                "The tight method cannot keep the paper's bound here: a fast union does not fit in "
                f"the memory limit of {show_bytes(control.memory)}, so it tried all pairs of "
                "states."
            )
        return answer

    def _run(self, control: Control) -> Answer:
        with outgrowing(control):
            if self.in_pieces:
                return self.in_pieces.run(control)
            control.begin("filling tables", self.estimate.work)
            try:
                return self.computation.run(self.estimate, control)
            except MemoryError:
                if (cut := self._after_wrong_guess(control)) is None:
                    raise
            return cut.run(control)

    def _after_wrong_guess(self, control: Control) -> InPieces[Answer] | None:
        if not (control.slices and self.estimate.guessed):
            return None
        known = replace(self.estimate, memory=2 * control.memory)
        cut = in_pieces(self.computation, self.part, known, control)
        return cut if cut and cut.is_accepted(control) else None

    def run_within(self, work: float, control: Control) -> Answer | None:
        """None if it takes more work. Slices are never given up, since they may be recorded."""
        end = control.monitor.work + work
        try:
            with control.allowing(math.inf if self.in_pieces else work):
                return self.run(control)
        except _native.OutOfWork:
            if control.monitor.work <= end:  # The caller's own allowance has ended.
                raise
            return None


def plan(
    part: Host,
    computations: Sequence[Computation[Answer]],
    control: Control,
    most_labels: int = MAX_LABELS,
) -> Generator[Outlook, None, PlannedRun[Answer]]:
    """Yields after each turn of the search. Raises `TooWide` if nothing fits.

    Another computation is taken if it is cheaper on the plan found for the first.
    """
    computation, estimate = computations[0], None
    if (needed := computation.recurrence.lanes * _BYTES_PER_RESIDUE) > control.memory:
        raise LimitError(
            f"The answer is too large: putting it together would take about "
            f"{show_bytes(needed)}, and the memory limit is {show_bytes(control.memory)}."
        )
    stage = "planning" if control.given_expression else "searching for an expression"
    control.begin(stage)
    for estimate, width in _estimates(part, computation.recurrence, control, most_labels):  # noqa: B007
        yield Outlook(estimate.work if estimate and estimate.fits(control) else math.inf, estimate)
    if estimate is None:
        raise too_many_labels(control)
    others = computations[1:] if estimate.rank(control) > _CHEAP_STEP * len(estimate.plan) else ()
    for other in others:
        if cheaper := _judge_other(other.recurrence, estimate, control):
            computation, estimate = other, cheaper
    cut = None
    for one in [computation, *others] if control.slices else []:
        if (cut := in_pieces(one, part, estimate, control)) or estimate.fits(control):
            break
    if not (cut.is_accepted(control) if cut else estimate.fits(control)):
        raise too_large(estimate, width, cut.describe() if cut else None, control)
    return PlannedRun(computation, estimate, width, cut, part)


def _estimates(
    part: Host, recurrence: Recurrence, control: Control, most_labels: int
) -> Iterator[tuple[Estimate | None, int]]:
    """The best plan so far, and its width. That of an expression is kept unless it is costly."""
    given = None
    if isinstance(part, Expression):
        given = _plan_expression(part, recurrence, control)
        yield given, part.width
        given = given if given and given.fits(control) else None
        if (given and given.work < SECOND) or not _may_search(part, control):
            return
    for found in cheaper_plans(as_graph(part), recurrence, control, most_labels):
        if isinstance(part, Expression) and given and not (found and found.work < given.work):
            yield given, part.width
        else:
            yield found, found.plan.width if found else 0


def _may_search(given: Expression, control: Control) -> bool:
    return strategy_of(control).improvises and is_cheap_to_list(given)


def _judge_other(recurrence: Recurrence, held: Estimate, control: Control) -> Estimate | None:
    """None unless it is cheaper."""
    if not recurrence.can_run(held.plan):
        return None
    other = recurrence.judge_given(held.plan, control, min(held.work / 8, SECOND))
    return other if other.fits(control) and other.rank(control) < held.rank(control) else None


def _plan_expression(
    given: Expression, recurrence: Recurrence, control: Control
) -> Estimate | None:
    try:
        plan = Plan.of_expression(given._flat, control)
        if recurrence.irredundant:
            plan.with_classes(control)  # Gives up long before a conversion with too many would.
            plan = Plan.of_expression(_reduced(given, control), control)
        if recurrence.can_run(plan):
            return recurrence.judge_given(plan, control, SECOND + TRIAL_PER_STEP * len(plan))
    except _native.TooWide:
        return None
    if not _may_search(given, control):
        raise LimitError(
            "On a large expression, or with the tight method, the limit is 63 colours, and all "
            "colours that need a neighbour must need the same ones."
        )
    return None


def _reduced(given: Expression, control: Control) -> Flat:
    """The flat form of a reduced glue-expression, whose vertices keep their numbers."""
    flat = given.convert("glue", memory_limit=control.memory)._flat
    number = {name: v for v, name in enumerate(names_of(given))}
    return Flat(flat.operations, [number[flat.names[v]] for v in flat.subjects], names_of(given))
