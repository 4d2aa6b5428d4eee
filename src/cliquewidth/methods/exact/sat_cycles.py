"""SAT for a cover of the graph by cycles, until that is one cycle.

Each edge has a variable, and each vertex takes two of its edges. Cycles of a cover are merged where
two edges can be exchanged. For each cycle that is left, clauses say that a Hamiltonian cycle has
two edges out of it. Ohashi and others (SAT 2025) do this with directed edges, which the solver must
then orient. That is several times slower on graphs with many vertices of degree two.
"""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.methods.exact.sat import Metered
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.model.constraints.route import is_plain_cycle
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control

_LARGEST = 400_000
# On a graph up to this size, it first gets so much work without a process of its own.
_LARGEST_HERE, _WORK_HERE = 10_000, SECOND // 3
# Among more edges than the first number, a vertex counts with further variables. Among more than
# the second, a cut asks for one edge instead of two.
_FEW_AT_VERTEX, _FEW_IN_CUT = 7, 12
_WORK_PER_EDGE = 300


@subsolver(
    lambda instance: is_plain_cycle(instance) and instance.elements <= _LARGEST, place="child"
)
def sat_cycles(instance: Instance, best: Incumbent, report: Reporter) -> None:
    graph, n, sat = instance.graph, instance.vertices, Metered.cadical(report)
    edges = graph.edges
    around = [set(graph.native.neighbors(v)) for v in range(n)]
    if graph.degrees.min() >= 2:
        sat.add(_two_edges_each(_cuts(np.arange(n), edges), len(edges)))
        while sat.solve():
            cycles = _cycles(edges[sat.values(len(edges)) > 0])
            if len(merged := _merged(cycles, around)) == 1:
                best.offer(merged[0], 0)
                break
            for partition in (cycles, merged) if len(merged) < len(cycles) else (cycles,):
                owner = np.empty(n, int)
                for i, cycle in enumerate(partition):
                    owner[cycle] = i
                for cut in _cuts(owner, edges):
                    few = 0 < len(cut) <= _FEW_IN_CUT
                    sat.add(combinations(cut, len(cut) - 1) if few else [cut])
            report(_WORK_PER_EDGE * (len(edges) + 5 * n))
    best.prove(math.inf if best.witness is None else 0, "SAT")


def _cuts(owner: NDArray[np.intp], edges: NDArray[np.int32]) -> list[list[int]]:
    """For each set of a partition, the variables of the edges that leave it."""
    (crossing,) = np.nonzero(owner[edges[:, 0]] != owner[edges[:, 1]])
    owners = owner[edges[crossing]].ravel()
    ends = np.cumsum(np.bincount(owners, minlength=owner.max() + 1))[:-1]
    variables = crossing[np.argsort(owners, kind="stable") // 2] + 1
    return [cut.tolist() for cut in np.split(variables, ends)]


def _two_edges_each(at_vertex: list[list[int]], variables: int) -> Iterator[Sequence[int]]:
    from pysat.card import CardEnc

    forced = {edge for own in at_vertex if len(own) == 2 for edge in own}
    yield from ([edge] for edge in sorted(forced))
    for own in at_vertex:
        free = [edge for edge in own if edge not in forced]
        if (k := 2 - len(own) + len(free)) < 0:
            yield []
        elif k == 0 or len(free) <= _FEW_AT_VERTEX:
            yield from combinations([-edge for edge in free], k + 1)
            yield from combinations(free, len(free) - k + 1)
        else:
            counter = CardEnc.equals(free, k, top_id=variables)
            variables = max(variables, counter.nv)
            yield from counter.clauses


def _cycles(edges: NDArray[np.int32]) -> list[list[int]]:
    """Every vertex has two of the edges."""
    pairs = edges.ravel()[np.argsort(edges.ravel(), kind="stable") ^ 1].reshape(-1, 2).tolist()
    cycles, seen = [], [False] * len(pairs)
    for v in range(len(pairs)):
        cycle, before = [], pairs[v][0]
        while not seen[v]:
            seen[v] = True
            cycle.append(v)
            before, v = v, sum(pairs[v]) - before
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


@subsolver(lambda instance: is_plain_cycle(instance) and instance.elements <= _LARGEST_HERE)
def quick_sat_cycles(instance: Instance, best: Incumbent, control: Control) -> None:
    """Many graphs take the solver less time than a child process takes to start."""
    own, report = Incumbent(), Reporter(lambda work: None)
    report.monitor.stop_at(_WORK_HERE)
    # In the main thread, PySAT would take over Ctrl-C.
    with ThreadPoolExecutor(1) as aside, suppress(_native.OutOfWork):
        aside.submit(sat_cycles.run, instance, own, report).result()
    control.monitor.spend(report.monitor.work)
    if own.witness is not None:
        best.offer(own.witness, 0)
    best.prove(own.bound, own.proof)
