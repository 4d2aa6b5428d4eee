"""Independent sets of random cubic graphs, on which tensor networks are commonly timed."""

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.timing import Timing, measure, ours

_LIMIT = 300


def _best(_: Case, graph: Graph) -> int:
    return cw.count(cw.IndependentSet(), graph, optimal=True)


def _polynomial(_: Case, graph: Graph) -> list[int]:
    return cw.polynomial(cw.IndependentSet(), graph)


def run() -> bool:
    """Where the polynomial comes out, its last term must be the optimum and its count."""
    print(f"vertices{'optimum, s':>11}{'MB':>7}{'optima, s':>10}{'MB':>7}{'by size':>10}{'MB':>7}")
    right = True
    for n in (100, 150, 180, 200, 250):
        case = Case("solve", "independent-set", None, ("cubic", n, 1))
        optimum, best, sizes = (
            measure(ask, case, _LIMIT) if n <= most else Timing(0, failure="-")
            for ask, most in ((ours, 250), (_best, 200), (_polynomial, 180))
        )
        if not sizes.failure:
            right &= (len(sizes.answer) - 1, sizes.answer[-1]) == (optimum.answer, best.answer)
        print(f"{n:8}  {optimum} {best} {sizes}", flush=True)
    return right
