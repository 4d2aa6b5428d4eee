"""SAT for a cover of the graph by directed cycles, until that is one cycle.

Cycles of a cover are merged where two edges can be exchanged. For each cycle that is left, clauses
say that a Hamiltonian cycle enters and leaves it (Ohashi and others, SAT 2025).
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, count

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.solvers.sat import Metered
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import Reporter
from cliquewidth.solving.problem import (
    OutsideSolver,
)

_LARGEST = 400_000
# Among more arcs than this, "at most one" takes a chain of further variables instead of all pairs.
_FEW_ARCS = 8
_WORK_PER_ARC = 150


def _solve(graph: Graph, space: PathSystemSpace, best: Incumbent, report: Reporter) -> None:
    n, arcs = space.vertices, np.concatenate([graph.edges, graph.edges[:, ::-1]])
    m, around = len(graph.edges), [set(graph.native.neighbors(v)) for v in range(n)]
    sat, fresh = Metered.cadical(report), count(2 * m + 1)
    sat.add([-arc, -arc - m] for arc in range(1, m + 1))
    for ends in arcs.T:
        by_vertex = np.split(np.argsort(ends, kind="stable") + 1, np.cumsum(graph.degrees)[:-1])
        for own in by_vertex:
            sat.add(_exactly_one(own.tolist(), fresh))
    while min(map(len, around)) >= 2 and sat.solve():
        tails, heads = arcs[sat.values(2 * m) > 0].T
        cycles = _cycles(heads[np.argsort(tails)].tolist())
        merged = _merged(cycles, around)
        if len(merged) == 1:
            return best.offer(merged[0], 0)
        for partition in (cycles, merged) if len(merged) < len(cycles) else (cycles,):
            sat.add(_entered_and_left(partition, arcs))
        report(_WORK_PER_ARC * (2 * m + 10 * n))
    best.prove(math.inf, "SAT")


def _exactly_one(literals: list[int], fresh: Iterator[int]) -> Iterator[list[int]]:
    yield literals
    while len(literals) > _FEW_ARCS:
        first, link = literals[:3], next(fresh)
        yield from ([-a, -b] for a, b in combinations([*first, -link], 2))
        literals = [*literals[3:], link]
    yield from ([-a, -b] for a, b in combinations(literals, 2))


def _cycles(successor: list[int]) -> list[list[int]]:
    cycles = []
    for v in range(len(successor)):
        cycle = []
        while successor[v] >= 0:
            cycle.append(v)
            successor[v], v = -1, successor[v]
        if cycle:
            cycles.append(cycle)
    return cycles


def _merged(cycles: list[list[int]], around: Sequence[set[int]]) -> list[list[int]]:
    """Takes each cycle, the shortest first, into another if two edges can be exchanged."""
    owner, place = [0] * len(around), [0] * len(around)
    left = dict(enumerate(sorted(cycles, key=len)))

    def register(key: int) -> None:
        for i, v in enumerate(left[key]):
            owner[v], place[v] = key, i

    def exchanges(key: int) -> Iterator[tuple[int, list[int]]]:
        own = left[key]
        for i, v in enumerate(own):
            for w in (w for w in around[v] if owner[w] != key):
                other, j = left[owner[w]], place[w]
                for step in (1, -1):
                    if other[(j + step) % len(other)] in around[own[i - 1]]:
                        path, at = own[i:] + own[:i], j + (step > 0)
                        yield owner[w], other[:at] + path[::step] + other[at:]

    for key in left:
        register(key)
    for key in list(left):
        if found := next(exchanges(key), None):
            del left[key]
            left[found[0]] = found[1]
            register(found[0])
    return list(left.values())


def _entered_and_left(cycles: list[list[int]], arcs: NDArray[np.int32]) -> Iterator[list[int]]:
    owner = np.empty(sum(map(len, cycles)), int)
    for i, cycle in enumerate(cycles):
        owner[cycle] = i
    (crossing,) = np.nonzero(owner[arcs[:, 0]] != owner[arcs[:, 1]])
    for owners in owner[arcs[crossing]].T:
        ends = np.cumsum(np.bincount(owners, minlength=len(cycles)))[:-1]
        yield from map(
            np.ndarray.tolist, np.split(crossing[np.argsort(owners, kind="stable")] + 1, ends)
        )


sat_cycles = OutsideSolver(_solve, lambda model: model.size <= _LARGEST)
