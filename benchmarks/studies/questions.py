"""Marginals and 1,000 samples, beside the count, on the counts that take under a second."""

from collections.abc import Iterable

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.problems import problem_of
from benchmarks.timing import measure, ours


def _marginals(case: Case, graph: Graph) -> int:
    return len(cw.marginals(problem_of(case, graph), graph))


def _samples(case: Case, graph: Graph) -> int:
    return len(cw.sample(problem_of(case, graph), graph, 1000))


def run(cases: Iterable[Case], limit: float) -> bool:
    print(f"{'seconds, and share of 10 counts + 1 s':58}     count   marginals     samples")
    right = True
    for case in cases:
        if case.verb != "count" or (count := measure(ours, case, 1)).failure:
            continue
        line = f"{case!s:58} {count.seconds:9.3f}"
        for ask in (_marginals, _samples):
            if ask is _marginals and case.problem == "coloring":
                line += " " * 12
                continue
            timing = measure(ask, case, limit)
            right &= timing.failure != "crashed"
            line += f" {timing.seconds:6.2f} {timing.seconds / (10 * count.seconds + 1):4.0%}"
        print(line, flush=True)
    return right
