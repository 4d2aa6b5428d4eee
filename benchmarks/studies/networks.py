"""Counts with connectivity beside Graphillion, on grids and on real networks."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import geometric_mean
from typing import Any
from unittest import mock

import networkx as nx
from graphillion import GraphSet, Universe

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.comparison import Row
from benchmarks.families import Graph
from benchmarks.timing import measure
from cliquewidth.model.binding.recognition.reader import Known

_NETWORKS, _SIDES, _WORKS = ("ieee_", "bremen_subgraph_1", "karate", "Cogentco"), (7, 9), 0.9
x, y = cw.VertexSet(), cw.EdgeSet()


def _paths(n: int) -> list[cw.Term]:
    is_end = cw.vertex_data(lambda v: int(v in (1, n)))
    return [y.incident() <= 2, y.incident() % 2 == is_end, y.connected()]


# For the vertices 1..n: our rules, and the peer's answer.
_KINDS: dict[str, tuple[Callable[[int], list[cw.Term]], Callable[[int], Any]]] = {
    "s-t paths": (_paths, lambda n: GraphSet.paths(1, n).len()),
    "cycles": (
        lambda _: [y.incident() <= 2, y.incident() != 1, y.components() == 1],
        lambda _: GraphSet.cycles().len(),
    ),
    "trees": (
        lambda _: [y.connects(), y.acyclic()],
        lambda _: GraphSet.trees(is_spanning=True).len(),
    ),
    "forests": (lambda _: [y.acyclic()], lambda _: GraphSet.graphs(no_loop=True).len()),
    "connected": (
        lambda _: [y.connects()],
        lambda n: GraphSet.connected_components(list(range(1, n + 1))).len(),
    ),
    "partitions": (
        lambda _: [x[1], x.connected(), (~x).components() == 1],
        lambda _: GraphSet.partitions(2, 2).len(),
    ),
    "reliability": (
        lambda n: [y.connects([1, n])],
        lambda n: GraphSet.reliability(dict.fromkeys(Universe.edge_universe(), _WORKS), [1, n]),
    ),
}


def _numbered(graph: Graph) -> Graph:
    largest = graph.subgraph(max(nx.connected_components(graph), key=len))
    number = {v: i for i, v in enumerate((v for v in graph if v in largest), 1)}
    found: Graph = nx.empty_graph(number.values())
    found.add_edges_from((number[u], number[v]) for u, v in largest.edges)
    return found


def _ours(case: Case, graph: Graph) -> Any:
    graph = _numbered(graph)
    model = cw.Model(x if case.problem == "partitions" else y, _KINDS[case.problem][0](len(graph)))
    return (
        cw.probability(model, graph, _WORKS)
        if case.problem == "reliability"
        else cw.count(model, graph)
    )


def _peer(case: Case, graph: Graph) -> Any:
    """Its edges come in its default, greedy order, from a vertex of least degree."""
    graph = _numbered(graph)
    corner = min(graph, key=lambda v: len(graph[v]))
    Universe.set_universe(list(graph.edges), traversal="greedy", source=corner)
    return _KINDS[case.problem][1](len(graph))


def _print_tuned_programs(limit: float) -> None:
    """The built-in problems keep programs of their own only where those are faster."""
    grid, ends = nx.grid_2d_graph(10, 10), [(0, 0), (9, 3), (4, 4), (2, 8), (8, 8), (6, 0)]
    lengths = {edge: 1 + hash(edge) % 9 for edge in grid.edges}
    length, tour = (y * cw.edge_data(lengths)).sum(), [y.incident() == 2, y.connected()]
    backbone = cw.Model(x, [x + x.neighbors() >= 1, x.connected()], minimize=x.sum())
    pairs: list[tuple[Any, Any, cw.Model]] = [
        (cw.solve, cw.ConnectedDominatingSet(), backbone),
        (cw.count, cw.ConnectedDominatingSet(), backbone),
        (cw.count, cw.HamiltonianCycle(), cw.Model(y, tour)),
        (cw.solve, cw.HamiltonianCycle(lengths), cw.Model(y, tour, minimize=length)),
        (cw.solve, cw.SteinerTree(ends, lengths), cw.Model(y, [y.connects(ends)], minimize=length)),
    ]
    for ask, problem, model in pairs:
        times = []
        for own in problem, model:
            unknown = mock.patch("cliquewidth.model.binding.bind.known_shape", return_value=Known())
            start = time.perf_counter()
            with unknown, suppress(cw.LimitError):
                ask(own, grid, method="tables", time_limit=2 * limit)
            times.append(time.perf_counter() - start)
        print(
            f"{ask.__name__} {problem.name}: the general program takes {times[1] / times[0]:.1f} "
            "times as long"
        )


def run(cases: Sequence[Case], limit: float) -> bool:
    graphs = [Case("count", "", None, ("grid", side, 1)) for side in _SIDES]
    graphs += {case.name: case for case in cases if case.name.startswith(_NETWORKS)}.values()
    right, everywhere = True, []
    for kind in _KINDS:
        ratios, cut_off = [], 0
        for case in (replace(own, verb="count", problem=kind) for own in graphs):
            ours, peer = measure(_ours, case, limit), measure(_peer, case, limit)
            right &= Row(case, ours, peer).is_right
            ratios.append(peer.seconds / ours.seconds)
            cut_off += bool(peer.failure)
            print(f"{case!s:50} {ours} {peer} {ratios[-1]:8.1f}", flush=True)
        print(
            f"{kind}: {geometric_mean(ratios):.1f} times its speed, at least {min(ratios):.1f}, "
            f"{cut_off} cut off"
        )
        everywhere += ratios
    lost = sum(ratio < 1 for ratio in everywhere)
    print(f"All {len(everywhere)}: {geometric_mean(everywhere):.1f} times its speed, {lost} lost")
    _print_tuned_programs(limit)
    return right
