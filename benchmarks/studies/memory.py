"""The peak memory of `solve` beside its largest table."""

from functools import partial
from typing import Any
from unittest import mock

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.problems import problem_of
from benchmarks.timing import measure
from cliquewidth.solving.planning import PlannedRun

_LIMIT = 60
# The megabytes by which the command may outgrow a memory limit.
_MARGIN = 48
_CASES = [
    Case("solve", "independent-set", None, ("cubic", 190, 1)),
    Case("solve", "dominating-set", None, ("grid", 16, 1)),
    Case("solve", "edge-dominating-set", None, ("grid", 16, 1)),
    Case("solve", "max-cut", None, ("grid", 25, 1)),
]


def with_largest(case: Case, graph: Graph, **options: Any) -> tuple[Any, float]:
    """The value, and the megabytes of the largest table. A state takes what its plan expects."""
    with mock.patch.object(PlannedRun, "run", autospec=True, side_effect=PlannedRun.run) as spy:
        result = cw.solve(problem_of(case, graph), graph, method="tables", **options)
    estimates = [call.args[0].estimate for call in spy.call_args_list]
    largest = max(estimates, key=lambda estimate: estimate.largest, default=None)
    per_state = largest.largest / max(largest.states, 1) if largest else 0
    return result.value, result.largest_table * per_state / 2**20


def run() -> bool:
    print(f"{'':58} {'table':>7} {'by default':>23} {'limited to 4 tables':>23}")
    print(f"{'case':58} {'MB':>7}" + f" {'seconds':>9} {'MB':>6} {'tables':>6}" * 2)
    right = True
    for case in _CASES:
        if (free := measure(with_largest, case, _LIMIT)).failure:
            return False
        table = free.answer[1]
        tight = measure(partial(with_largest, memory_limit=int(4 * table * 2**20)), case, _LIMIT)
        line = f"{case!s:58} {table:7.0f}"
        for timing in (free, tight):
            figures = f"{timing.seconds:9.2f} {timing.growth:6.0f} {timing.growth / table:6.1f}"
            line += f" {timing.failure or figures:>23}"
        right &= bool(tight.failure) or tight.answer[0] == free.answer[0]
        right &= tight.growth <= 4 * table + _MARGIN
        print(line, flush=True)
    return right
