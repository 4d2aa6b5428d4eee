"""Max Coverage beside CP-SAT on the chosen graphs, and what a limit on the size costs the
tables."""

from collections.abc import Sequence
from functools import partial
from statistics import geometric_mean

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.peers import cp_sat
from benchmarks.timing import measure

_NETWORKS = ("exact_", "bremen_", "power", "ieee_", "roads")


def _ours(size: int, _: Case, graph: Graph) -> object:
    return cw.solve(cw.MaxCoverage(size=size), graph).value


def _peer(size: int, _: Case, graph: Graph) -> object:
    return cp_sat.max_coverage(graph, size)


def _by_tables(size: int | None, case: Case, graph: Graph) -> object:
    """Random weights keep the reductions from doing the work of the run without a limit."""
    weight = {v: 100 + v * v % 17 for v in graph}
    return cw.solve(cw.IndependentSet(weight=weight, size=size), graph, method="tables").value


def run(cases: Sequence[Case], limit: float) -> bool:
    graphs = {case.name: case for case in cases if case.name.startswith(_NETWORKS)}
    ratios, right = [], True
    for case, size in ((case, size) for case in graphs.values() for size in (10, 50)):
        ours, peer = (measure(partial(ask, size), case, limit) for ask in (_ours, _peer))
        right &= bool(peer.failure) or ours.answer == peer.answer
        ratios.append(peer.seconds / ours.seconds)
        print(f"{case.name:28} size {size} {ours} {peer} {ratios[-1]:8.1f}", flush=True)
    lost = sum(ratio < 1 for ratio in ratios)
    print(f"{len(ratios)} cases: {geometric_mean(ratios):.1f} times CP-SAT's speed, {lost} lost")
    grid = Case("solve", "independent-set", None, ("grid", 18, 1))
    plain = measure(partial(_by_tables, None), grid, limit).seconds
    for size in (10, 50, 100):
        times = measure(partial(_by_tables, size), grid, limit).seconds / plain
        print(f"Independent sets of {size} in the 18 x 18 grid: {times:.0f} times the run without")
    return right
