"""What a user is told when tables would not fit."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from cliquewidth.errors import LimitError, OutOfTime
from cliquewidth.graphs.scaled import Value
from cliquewidth.plans.plan import MAX_LABELS
from cliquewidth.runtime import machine
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.units import counted, show_bytes, show_duration
from cliquewidth.slicing.running import LIFETIME
from cliquewidth.tables.program import MAX_STATES, Estimate

# A longer search hardly ever saves more than ten labels, or this factor of memory.
_SAVED_BY_SEARCH = 1000


class Refusal(LimitError):
    """Its message can be given again with the name of a file and the options of the command."""

    def __str__(self) -> str:
        return self.describe("The graph", as_flags=False)

    def describe(self, subject: str, as_flags: bool) -> str:
        raise NotImplementedError


class TooWide(Refusal):
    """`ways` are the options that might help, each with the words that go before it."""

    def __init__(
        self, problem: str, reason: str, ways: Mapping[str, str], slices: str | None = None
    ) -> None:
        super().__init__(problem, reason, ways, slices)

    def describe(self, subject: str, as_flags: bool) -> str:
        problem, reason, ways, slices = self.args
        sentences = [f"{subject} is too wide for {problem}: {reason}"]
        if advice := ", or ".join(f"{w} {_option(o, as_flags)}" for o, w in ways.items()):
            sentences.append(advice.capitalize())
        if slices:
            limit = _option("time_limit", as_flags)
            sentences.append(f"It would fit in {slices}: a {limit} that long accepts them")
        return ". ".join(sentences) + "."


class Unproved(Refusal):
    """A limit has stopped `solve` after it had found a solution."""

    def __init__(self, cause: LimitError, value: Value, bound: Value) -> None:
        super().__init__(cause, value, bound)

    def describe(self, subject: str, as_flags: bool) -> str:
        cause, value, bound = self.args
        first = cause.describe(subject, as_flags) if isinstance(cause, Refusal) else cause
        advice = "Accept it with " + ("--anytime" if as_flags else "anytime=True")
        if isinstance(cause, OutOfTime):
            advice += f", or allow longer with {_option('time_limit', as_flags)}"
        return f"{first} {describe_gap(value, bound)} {advice}."


def describe_gap(value: Value, bound: Value) -> str:
    side = "less" if bound < value else "more"
    return f"The best solution found has the value {value}, and none has {side} than {bound}."


def _option(keyword: str, as_flag: bool) -> str:
    return f"--{keyword.replace('_', '-')}" if as_flag else keyword


@contextmanager
def outgrowing(control: Control) -> Iterator[None]:
    """Turns tables that run out of memory into a refusal."""
    try:
        yield
    except MemoryError:
        reason = f"its tables outgrew the memory limit of {show_bytes(control.memory)}"
        raise TooWide(control.problem, reason, _ways(2 * control.memory, control)) from None


def too_many_labels(control: Control) -> TooWide:
    reason = f"has more labels in use at once than the limit of {MAX_LABELS:,}"
    return TooWide(control.problem, f"{_subject(control)} {reason}", _ways(math.inf, control))


def too_large(estimate: Estimate, width: int, slices: str | None, control: Control) -> TooWide:
    short = estimate.memory > control.memory
    limit = show_bytes(control.memory) if short else f"{MAX_STATES:,} states in one table"
    reason = (
        f"{_subject(control)} ({counted(width, 'label')}) needs about "
        f"{show_bytes(estimate.memory)} and {show_duration(estimate.work / SECOND)}, "
        f"and the limit is {limit}"
    )
    ways = _ways(estimate.memory, control)
    if estimate.states > MAX_STATES:
        ways.pop("memory_limit", None)
    return TooWide(control.problem, reason, ways, slices if estimate.work < LIFETIME else None)


def too_long(work: float, width: int, control: Control) -> TooWide:
    reason = (
        f"{_subject(control)} ({counted(width, 'label')}) needs about "
        f"{show_duration(work / SECOND)} on one processor"
    )
    if control.time_limit < math.inf:
        reason += f", and the time limit is {control.time_limit:g} s"
    return TooWide(control.problem, reason, {"time_limit": "give at least that as the"})


def _ways(needed: float, control: Control) -> dict[str, str]:
    """Only those that can work for tables that need so many bytes."""
    ways = {}
    if not control.given_expression and needed < _SAVED_BY_SEARCH * machine.memory():
        ways["search_time"] = "try a longer search with"
    if control.memory < needed <= machine.memory():
        ways["memory_limit"] = "raise"
    if control.tables_only and control.solving:
        ways["method"] = "let the methods for wide graphs try, by leaving out"
    return ways


def _subject(control: Control) -> str:
    return "the expression" if control.given_expression else "the best expression found"
