"""What `solve` proves within the limit, and how far from its bound the rest is."""

from collections.abc import Sequence
from functools import partial

import cliquewidth as cw
from benchmarks import timing
from benchmarks.cases import Case
from benchmarks.families import Graph


def _best(seconds: float, case: Case, graph: Graph) -> tuple[bool, str]:
    result = cw.solve(timing.problem_of(case, graph), graph, anytime=True, time_limit=seconds)
    return result.optimal, f"{result.value}, {result.proof or f'bound {result.bound}'}"


def run(cases: Sequence[Case], limit: float) -> bool:
    proved, optima = 0, [case for case in cases if case.verb == "solve"]
    for case in optima:
        found = timing.measure(partial(_best, limit), case, 2 * limit + 10)
        optimal, words = found.answer or (False, "")
        proved += optimal
        print(f"{case!s:58} {found}  {words}", flush=True)
    print(f"{proved} of {len(optima)} proved")
    return True
