"""HiGHS with cutting planes, for cuts, edge domination and connected sets.

Each gives the optimum, and is stopped from outside. Their graphs have the vertices 1, 2, and so on.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

import highspy
import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from benchmarks.families import Graph

_VIOLATED = 0.999


class _Program:
    """Minimises over variables from 0 to 1."""

    def __init__(self, costs: Sequence[float]) -> None:
        self._highs, self._size = highspy.Highs(), len(costs)
        self._highs.silent()
        self._highs.setOptionValue("mip_rel_gap", 0)
        for cost in costs:
            self._highs.addCol(cost, 0, 1, 0, [], [])

    def require(self, factors: Mapping[int, int], least: int = 1) -> None:
        columns, values = list(factors), list(factors.values())
        self._highs.addRow(least, highspy.kHighsInf, len(columns), columns, values)

    def optimum(self, integral: bool = True) -> tuple[int, NDArray[np.float64]]:
        kinds = np.full(self._size, integral, np.uint8)
        self._highs.changeColsIntegrality(self._size, np.arange(self._size), kinds)
        self._highs.run()
        point = np.clip(self._highs.getSolution().col_value, 0, 1)
        return round(self._highs.getObjectiveValue()), point


def max_cut(graph: Graph) -> int:
    """The linear program gets odd cycles until it breaks none, and then the integer program
    does."""
    program = _Program([-weight for *_, weight in graph.edges(data="weight", default=1)])
    for integral in (False, True):
        while True:
            value, point = program.optimum(integral)
            if not (rows := set(_odd_cycles(graph, point))):
                break
            for factors, least in rows:
                program.require(dict(factors), least)
    return -value


def _odd_cycles(
    graph: Graph, point: NDArray[np.float64]
) -> Iterator[tuple[frozenset[tuple[int, int]], int]]:
    """Shortest paths from each vertex to its copy, where vertex v has the copies 2v and 2v + 1."""
    ends = 2 * np.array(graph.edges)
    pairs = np.concatenate([ends + shift for shift in ([0, 0], [1, 1], [0, 1], [1, 0])])
    lengths, size = np.concatenate([point, point, 1 - point, 1 - point]) + 1e-7, 2 * len(graph) + 2
    matrix, sources = coo_array((lengths, pairs.T), (size, size)).tocsr(), range(2, size, 2)
    distances, parents = dijkstra(matrix, False, sources, True, limit=_VIOLATED)
    number = {frozenset(edge): i for i, edge in enumerate(graph.edges)}
    for source, distance, parent in zip(sources, distances, parents, strict=True):
        if distance[source + 1] < _VIOLATED:
            path, factors, crossings = [source + 1], Counter[int](), 0
            while path[-1] != source:
                path.append(int(parent[path[-1]]))
            for a, b in pairwise(path):
                factors[number[frozenset([a // 2, b // 2])]] += 1 - 2 * ((a ^ b) & 1)
                crossings += (a ^ b) & 1
            yield frozenset(factors.items()), 1 - crossings


def edge_dominating_set(graph: Graph) -> int:
    """The vertices that chosen edges touch form a cover."""
    first = len(graph) + 1
    program = _Program([0] * first + [1] * len(graph.edges))
    rows = {v: {v: -1} for v in graph}
    for column, (u, v) in enumerate(graph.edges, first):
        program.require({u: 1, v: 1})
        rows[u][column] = rows[v][column] = 1
    for row in rows.values():
        program.require(row, 0)
    return program.optimum()[0]


def connected_dominating_set(graph: Graph) -> int:
    return _connected(graph, ([v, *graph[v]] for v in graph))


def connected_vertex_cover(graph: Graph) -> int:
    return _connected(graph, graph.edges)


def _connected(graph: Graph, needs: Iterable[Iterable[int]]) -> int:
    """A solution dominates, and so meets each separator. Those that it misses are added."""
    program, waiting = _Program([1] * (len(graph) + 1)), list(needs)
    waiting += ([v] for v in nx.articulation_points(graph))
    while True:
        for need in waiting:
            program.require(dict.fromkeys(need, 1))
        value, point = program.optimum()
        chosen = graph.subgraph(np.flatnonzero(point > 0.5).tolist())
        *others, largest = sorted(nx.connected_components(chosen), key=len)
        if not others:
            return value
        waiting = []
        for other in others:
            rest = nx.restricted_view(graph, {*other, *nx.node_boundary(graph, other)}, [])
            waiting.append(nx.node_boundary(graph, nx.node_connected_component(rest, min(largest))))
