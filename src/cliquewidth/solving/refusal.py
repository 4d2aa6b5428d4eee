"""What a user is told when tables would not fit. Stored pickles look for `TooWide` here."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from cliquewidth.errors import LimitError, OutOfTime
from cliquewidth.graphs.scaled import Value
from cliquewidth.runtime import machine
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import Refusal, TooWide, spelled
from cliquewidth.runtime.units import counted, show_bytes, show_duration
from cliquewidth.solving.slicing.running import LIFETIME
from cliquewidth.tables.plans.plan import MAX_LABELS
from cliquewidth.tables.recurrence import MAX_STATES, Estimate

# A longer search hardly ever saves more than ten labels, or this factor of memory.
_SAVED_BY_SEARCH = 1000


class Unproved(Refusal):
    """A limit has stopped `solve` after it had found a solution."""

    def __init__(self, cause: LimitError, value: Value, bound: Value) -> None:
        super().__init__(cause, value, bound)

    def describe(self, subject: str, as_flags: bool) -> str:
        cause, value, bound = self.args
        first = cause.describe(subject, as_flags) if isinstance(cause, Refusal) else cause
        advice = "Accept it with " + ("--anytime" if as_flags else "anytime=True")
        if isinstance(cause, OutOfTime):
            advice += f", or allow longer with {spelled('time_limit', as_flags)}"
        return f"{first} {describe_gap(value, bound)} {advice}."


def describe_gap(value: Value, bound: Value) -> str:
    side = "less" if bound < value else "more"
    return f"The best solution found has the value {value}, and none has {side} than {bound}."


@contextmanager
def outgrowing(control: Control) -> Iterator[None]:
    """Turns tables that run out of memory into a refusal."""
    try:
        yield
    except MemoryError:
        reason = f"its tables outgrew the memory limit of {show_bytes(control.memory)}"
        raise TooWide(control.problem, reason, _remedies(2 * control.memory, control)) from None


def too_many_labels(control: Control) -> TooWide:
    reason = f"has more labels in use at once than the limit of {MAX_LABELS:,}"
    return TooWide(control.problem, f"{_subject(control)} {reason}", _remedies(math.inf, control))


def too_large(estimate: Estimate, width: int, slices: str | None, control: Control) -> TooWide:
    short = estimate.memory > control.memory
    limit = show_bytes(control.memory) if short else f"{MAX_STATES:,} states in one table"
    reason = (
        f"{_subject(control)} ({counted(width, 'label')}) needs about "
        f"{show_bytes(estimate.memory)} and {show_duration(estimate.work / SECOND)}, "
        f"and the limit is {limit}"
    )
    remedies = _remedies(estimate.memory, control)
    if estimate.states > MAX_STATES:
        remedies.pop("memory_limit", None)
    return TooWide(control.problem, reason, remedies, slices if estimate.work < LIFETIME else None)


def too_long(work: float, width: int, control: Control) -> TooWide:
    reason = (
        f"{_subject(control)} ({counted(width, 'label')}) needs about "
        f"{show_duration(work / SECOND)} on one processor"
    )
    if control.time_limit < math.inf:
        reason += f", and the time limit is {control.time_limit:g} s"
    return TooWide(control.problem, reason, {"time_limit": "give at least that as the"})


def _remedies(needed: float, control: Control) -> dict[str, str]:
    """Only those that can work for tables that need so many bytes."""
    remedies = {}
    if not control.given_expression and needed < _SAVED_BY_SEARCH * machine.memory():
        remedies["search_time"] = "try a longer search with"
    if control.memory < needed <= machine.memory():
        remedies["memory_limit"] = "raise"
    if control.tables_only and control.solving:
        remedies["method"] = "let the methods for wide graphs try, by leaving out"
    return remedies


def _subject(control: Control) -> str:
    return "the expression" if control.given_expression else "the best expression found"
