"""What a user is told when tables would not fit."""

from collections.abc import Iterator
from contextlib import contextmanager

from cliquewidth.errors import LimitError
from cliquewidth.plans.plan import MAX_LABELS
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.units import counted, show_bytes, show_duration
from cliquewidth.tables.program import MAX_STATES, Estimate


class TooWide(LimitError):
    """Its message can be given again with the name of a file and the options of the command."""

    def __init__(
        self,
        problem: str,
        reason: str,
        searched: bool,
        short_of_memory: bool,
        slices: str | None = None,
        known: str = "",
    ) -> None:
        super().__init__(problem, reason, searched, short_of_memory, slices, known)

    def __str__(self) -> str:
        return self.describe("The graph", as_flags=False)

    def describe(self, subject: str, as_flags: bool) -> str:
        def option(keyword: str) -> str:
            return f"--{keyword.replace('_', '-')}" if as_flags else keyword

        problem, reason, searched, short_of_memory, slices, known = self.args
        ways = [f"try a longer search with {option('search_time')}"] if searched else []
        ways += [f"raise {option('memory_limit')}"] if short_of_memory else []
        advice = ", or ".join(ways).capitalize() or "Try a narrower expression"
        if slices:
            advice += f". It would fit in {slices}: a {option('time_limit')} that long accepts them"
        return f"{subject} is too wide for {problem}: {reason}. {advice}. {known}".rstrip()


def with_what_is_known(error: LimitError, known: str) -> LimitError:
    if not isinstance(error, TooWide):
        return LimitError(f"{error} {known}")
    problem, reason, searched, short_of_memory, slices, _ = error.args
    return TooWide(problem, reason, searched, short_of_memory, slices, known)


@contextmanager
def outgrowing(control: Control) -> Iterator[None]:
    """Turns tables that run out of memory into a refusal."""
    try:
        yield
    except MemoryError:
        reason = f"its tables outgrew the memory limit of {show_bytes(control.memory)}"
        raise TooWide(control.problem, reason, not control.given_expression, True) from None


def too_many_labels(control: Control) -> TooWide:
    searched = not control.given_expression
    reason = f"has more labels in use at once than the limit of {MAX_LABELS:,}"
    return TooWide(control.problem, f"{_subject(searched)} {reason}", searched, False)


def too_large(estimate: Estimate, width: int, slices: str | None, control: Control) -> TooWide:
    searched = not control.given_expression
    short = estimate.memory > control.memory
    limit = show_bytes(control.memory) if short else f"{MAX_STATES:,} states in one table"
    reason = (
        f"{_subject(searched)} ({counted(width, 'label')}) needs about "
        f"{show_bytes(estimate.memory)} and {show_duration(estimate.work / SECOND)}, "
        f"and the limit is {limit}"
    )
    return TooWide(control.problem, reason, searched, short, slices)


def _subject(searched: bool) -> str:
    return "the best expression found" if searched else "the expression"
