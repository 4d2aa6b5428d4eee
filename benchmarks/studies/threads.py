"""Two threads beside one, on runs that take one thread some seconds.

Two cores of a virtual machine are not always twice one. So the last column shows what the machine
gives: the gain from making two such runs side by side, each with one thread.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from benchmarks.cases import Case
from benchmarks.timing import measure, ours

_LIMIT = 120
_CASES = [
    Case("solve", "dominating-set", None, ("grid", 17, 1)),
    Case("count", "dominating-set", None, ("grid", 15, 1)),
    Case("count", "independent-set", None, ("cubic", 180, 1)),
    Case("solve", "connected-dominating-set", None, ("grid", 11, 1)),
    Case("count", "hamiltonian-cycle", None, ("grid", 14, 1)),
]


def run() -> bool:
    print(
        f"{'case':48} {'one, s':>9} {'MB':>6} {'two, s':>9} {'MB':>6} {'ratio':>6} {'machine':>8}"
    )
    right = True
    for case in _CASES:
        alone, shared = (partial(ours, threads=threads, method="tables") for threads in (1, 2))
        # A virtual machine may take seconds to supply pages, so the first run is not timed.
        measure(shared, case, _LIMIT)
        one, two = measure(alone, case, _LIMIT), measure(shared, case, _LIMIT)
        with ThreadPoolExecutor(2) as pool:
            both = max(t.seconds for t in pool.map(measure, [alone] * 2, [case] * 2, [_LIMIT] * 2))
        right &= one.answer == two.answer and not one.failure
        ratios = f"{one.seconds / two.seconds:6.2f} {2 * one.seconds / both:8.2f}"
        print(f"{case!s:48} {one} {two} {ratios}", flush=True)
    return right
