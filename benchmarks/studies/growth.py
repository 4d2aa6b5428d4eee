"""How the cost grows: with the vertices at a fixed width, and with the labels under `tight`."""

import time
from collections.abc import Iterator
from typing import Any

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.timing import Timing, measure, ours
from cliquewidth.problems.problem import Problem

_PROBLEMS = [
    "independent-set",
    "dominating-set",
    "max-cut",
    "edge-dominating-set",
    "hamiltonian-cycle",
    "connected-vertex-cover",
    "connected-dominating-set",
]
# With the paper's base, and the fewer and more labels between which growth is measured.
_BASES: list[tuple[Problem[Any], int, int, int]] = [
    (cw.IndependentSet(), 2, 14, 19),
    (cw.DominatingSet(), 4, 6, 9),
    (cw.Coloring(3), 6, 5, 8),
    (cw.ConnectedVertexCover(), 6, 3, 6),
    (cw.ConnectedDominatingSet(), 5, 4, 7),
]


def _comb(k: int) -> Iterator[str]:
    """Two halves have two vertices in each of k labels, so that a union meets all their states.

    Each label is then joined to its own two vertices of a path.
    """
    yield f"p multi {k + 2}"
    for half in "ab":
        for i in range(2 * k):
            yield f"v {half}{i} {i // 2 + 1}" + "\nu" * bool(i)
    yield "u"
    for i in range(2 * k):
        yield f"v w{i} {k + 1}\nu\nj {i // 2 + 1} {k + 1}\nj {k + 1} {k + 2}"
        yield f"r {k + 2}\nr {k + 1} {k + 2}"


def _tight(problem: Problem[Any], k: int) -> tuple[float, int]:
    expression, start = cw.Expression.parse("\n".join(_comb(k))), time.perf_counter()
    states = cw.solve(problem, expression, method="tight", threads=1).largest_table
    return time.perf_counter() - start, states


def _on_strip(problem: str, length: int) -> Timing:
    """The fastest of three runs, since noise would swamp the ratio of two single ones."""
    case = Case("solve", problem, None, ("strip", length, 1))
    return min((measure(ours, case, 120) for _ in range(3)), key=lambda timing: timing.seconds)


def run() -> bool:
    print(f"{'strips 6 wide':26}{'12,000 vertices':>19}{'120,000':>19}{'time':>7}{'memory':>7}")
    right = True
    for name in _PROBLEMS:
        a, b = _on_strip(name, 2000), _on_strip(name, 20_000)
        right &= not (a.failure or b.failure)
        cells = "".join(f"{t.seconds:9.2f} s{t.growth:5.0f} MB" for t in (a, b))
        print(
            f"{name:26}{cells}{b.seconds / a.seconds:7.1f}{b.growth / max(a.growth, 1):7.1f}",
            flush=True,
        )
    print("\nfactor for each label        labels   base states   time  last, s")
    for problem, base, few, many in _BASES:
        small, large = _tight(problem, few), _tight(problem, many)
        seconds, states = ((y / x) ** (1 / (many - few)) for x, y in zip(small, large, strict=True))
        labels = f"{few} to {many}"
        print(
            f"{problem.name:26}{labels:>9}{base:7}{states:7.2f}{seconds:7.2f}{large[0]:9.2f}",
            flush=True,
        )
    return right
