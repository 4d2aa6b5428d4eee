"""Solutions and bounds for a random sparse graph of a million vertices."""

import numpy as np

import cliquewidth as cw
from benchmarks import timing
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.problems import problem_of
from cliquewidth.cli.options import PROBLEMS

_VERTICES, _SECONDS = 10**6, 17
# These need more than a graph, or have no solution at once.
_LEFT_OUT = (
    *("coloring", "hamiltonian-cycle", "hamiltonian-path", "perfect-matching", "ising", "qubo"),
    *("max-coverage", "steiner-tree", "hitting-set", "set-cover", "edge-coloring"),
    "chromatic-index",
)


def _best(case: Case, empty: Graph) -> str:
    """A path keeps the graph connected. The edges are an array, which NetworkX would dwarf."""
    random = np.random.default_rng(1)
    path = random.permutation(_VERTICES)
    ends = [random.integers(0, _VERTICES, (3 * _VERTICES // 2, 2)), np.c_[path[1:], path[:-1]]]
    edges = np.unique(np.sort(np.concatenate(ends)), axis=0)
    edges = edges[edges[:, 0] < edges[:, 1]]
    result = cw.solve(problem_of(case, empty), edges, anytime=True, time_limit=_SECONDS)
    return f"{result.value}, bound {result.bound}"


def run() -> bool:
    right = True
    for name in PROBLEMS:
        if name not in _LEFT_OUT:
            found = timing.measure(_best, Case("solve", name, None, ("grid", 1, 1)), 4 * _SECONDS)
            right &= not found.failure
            print(f"{name:28} {found}  {found.answer}", flush=True)
    return right
