"""Whole suites: what cliquewidth proves within a time limit, beside the winning programs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from statistics import geometric_mean
from typing import Any, NamedTuple

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.problems import problem_of
from benchmarks.timing import measure

# It keeps the limit itself, and gets so long to hand over what it has.
_GRACE = 3
# A shorter time counts as this.
_LEAST_SECONDS = 0.01
# The cases of a suite get so many times the usual limit.
_LONGER = {"Districts": 6}
# The chance that a line of a power grid works.
_WORKS = 0.9


class Attempt(NamedTuple):
    """What there is at the time limit. The value is None without a solution."""

    value: Any = None
    bound: Any = None
    proof: str | None = None  # None unless it is proved.


class Entry(NamedTuple):
    case: Case
    seconds: float
    attempt: Attempt
    has_crashed: bool

    @property
    def is_right(self) -> bool:
        """The known answer must lie between the value and the bound."""
        (value, bound, proof), known = self.attempt, self.case.answer
        if known is None or value is None:
            return not (self.has_crashed or (known is not None and proof))
        low, high = sorted((value, bound))
        return low <= known <= high or (self.case.verb != "count" and math.isclose(value, known))


def _ours(seconds: float, case: Case, graph: Any) -> Attempt:
    problem = problem_of(case, graph)
    if case.verb == "solve":
        found = cw.solve(problem, graph, anytime=True, time_limit=seconds)
        return Attempt(found.value, found.bound, found.proof)
    if case.verb == "count":
        return Attempt(count := cw.count(problem, graph, time_limit=seconds), count, "a count")
    chance = cw.probability(problem, graph, _WORKS, time_limit=seconds)
    return Attempt(chance, chance, "tables")


def compete(cases: Iterable[Case], seconds: float) -> list[Entry]:
    """Prints a line for each case, and a summary."""
    entries = []
    for case in cases:
        limit = seconds * _LONGER.get(case.suite, 1)
        timing = measure(partial(_ours, limit), case, limit + _GRACE)
        attempt = timing.answer or Attempt()
        took = limit if timing.failure else timing.seconds
        entries.append(entry := Entry(case, took, attempt, timing.failure == "crashed"))
        remark = attempt.proof or timing.failure or f"open: {attempt.value}, bound {attempt.bound}"
        print(f"{case!s:58} {took:6.2f} s  {remark if entry.is_right else 'WRONG'}", flush=True)
    print("", *summary(entries), sep="\n")
    return entries


def summary(entries: Sequence[Entry]) -> Iterable[str]:
    """A table in Markdown, and the cases that only the winner proves."""
    suites = defaultdict(list)
    for entry in entries:
        suites[entry.case.suite].append(entry)
    yield "| Suite | Cases | We | The winner | Our speed | Our proofs |"
    yield "|---|---:|---:|---:|---:|---|"
    for name, own in suites.items():
        proofs = Counter("several" if "," in p else p for e in own if (p := e.attempt.proof))
        won = [(e.case.winner, e) for e in own if e.case.winner is not None]
        ratios = [
            max(theirs, _LEAST_SECONDS) / max(e.seconds, _LEAST_SECONDS)
            for theirs, e in won
            if e.attempt.proof
        ]
        speed = f"{geometric_mean(ratios):.2g}" if ratios else ""
        by = ", ".join(f"{proof} {n}" for proof, n in proofs.most_common())
        yield f"| {name} | {len(own)} | {proofs.total()} | {len(won)} | {speed} | {by} |"
    yield from (f"Lost: {e.case}" for e in entries if e.case.winner and not e.attempt.proof)
