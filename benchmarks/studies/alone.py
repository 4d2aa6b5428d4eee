"""Our times without a peer, which is what to compare before and after a change."""

from collections.abc import Sequence
from statistics import geometric_mean

from benchmarks.cases import Case
from benchmarks.timing import measure, ours


def run(cases: Sequence[Case], limit: float) -> bool:
    timings = []
    for case in cases:
        timings.append(own := measure(ours, case, limit))
        print(f"{case!s:58} {own}  {str(own.answer)[:30]}", flush=True)
    print(f"Geometric mean: {geometric_mean(own.seconds for own in timings):.4f} s")
    return all(own.failure != "crashed" for own in timings)
