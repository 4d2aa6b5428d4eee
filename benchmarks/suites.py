"""Whole suites: what cliquewidth and CP-SAT prove within a time limit."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from statistics import mean
from typing import NamedTuple

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.peers import Attempt
from benchmarks.timing import Peer, Timing, measure, problem_of

ENTRANTS = ("we", "CP-SAT")
# They keep the limit themselves, and get so long to hand over what they have.
_GRACE = 3
_NOTHING = Attempt(None, None, False)


class Entry(NamedTuple):
    case: Case
    timings: dict[str, Timing]

    def attempt(self, entrant: str) -> Attempt:
        found: Attempt = self.timings[entrant].answer or _NOTHING
        return found

    @property
    def is_consistent(self) -> bool:
        """No value may be better than a bound, whoever has found them."""
        attempts = list(map(self.attempt, ENTRANTS))
        values = [a.value for a in attempts if a.value is not None]
        if values and any(a.proved and a.value is None for a in attempts):
            return False
        sign = 1 if self.case.problem in ("clique", "independent-set", "max-cut") else -1
        bounds = [a.bound for a in attempts if a.bound is not None]
        return all(sign * (bound - value) > -1e-6 for bound in bounds for value in values)


def _ours(seconds: float, case: Case, graph: Graph) -> Attempt:
    found = cw.solve(problem_of(case, graph), graph, anytime=True, time_limit=seconds)
    value, bound = (None if x is None else float(x) for x in (found.value, found.bound))
    return Attempt(value, bound, found.optimal, found.proof)


def compete(cases: Iterable[Case], seconds: float) -> list[Entry]:
    """Prints a line for each case, and a summary."""
    print(f"{'seconds to a proof':58}", *(f"{entrant:>10}" for entrant in ENTRANTS))
    entries = []
    for case in cases:
        timings = [
            measure(partial(_ours, seconds), case, seconds + _GRACE),
            measure(Peer("cp_sat.attempt", (seconds,)), case, seconds + _GRACE),
        ]
        entries.append(entry := Entry(case, dict(zip(ENTRANTS, timings, strict=True))))
        cells = (
            f"{timing.seconds:.2f}" if entry.attempt(name).proved else timing.failure or "open"
            for name, timing in entry.timings.items()
        )
        remark = (entry.attempt("we").proof or "") if entry.is_consistent else "DIFFER"
        print(f"{case!s:58}", *(f"{cell:>10}" for cell in cells), remark, flush=True)
    print("", *summary(entries), sep="\n")
    return entries


def summary(entries: Sequence[Entry]) -> Iterable[str]:
    """A table in Markdown, and the cases that only a peer proves."""
    suites = defaultdict(list)
    for entry in entries:
        suites[entry.case.suite].append(entry)
    yield "| Suite | Cases | We | CP-SAT | Only CP-SAT | Our gap | CP-SAT's gap |"
    yield "|---|---:|---:|---:|---:|---:|---:|"
    for name, own in {**suites, "**All**": list(entries)}.items():
        proved = [sum(entry.attempt(entrant).proved for entry in own) for entrant in ENTRANTS]
        gaps = [_mean_gap([entry.attempt(entrant) for entry in own]) for entrant in ENTRANTS]
        cells = [name, len(own), *proved, sum(map(_is_lost, own)), *gaps]
        yield f"| {' | '.join(map(str, cells))} |"
    yield from (f"Lost: {entry.case}" for entry in entries if _is_lost(entry))


def _is_lost(entry: Entry) -> bool:
    return entry.attempt("CP-SAT").proved and not entry.attempt("we").proved


def _mean_gap(attempts: Sequence[Attempt]) -> str:
    pairs = [(a.value, a.bound) for a in attempts if a.value is not None and a.bound is not None]
    gaps = [abs(value - bound) / max(abs(value), abs(bound), 1) for value, bound in pairs]
    return f"{mean(gaps):.1%}" if gaps else ""
