"""Positions for a graph that has none, as complex numbers. An edge is 1 long or more.

Each component starts from pivot MDS (Brandes and Pich 2006) and then lowers its stress: the gap
between distances on the page and in the graph. Only distances to some pivots are measured, and
each pivot stands in for the vertices around it (Ortmann, Klimenta and Brandes 2016).
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph

Positions: TypeAlias = NDArray[np.complex128]

_MOST_PIVOTS, _FEWEST_PIVOTS, _SEARCH_STEPS, _TABLE_ENTRIES = 400, 6, 6_000_000, 300_000
_ROUNDS, _AT_REST, _GAP, _PADDING = 120, 1e-3, 0.35, 0.9


def layout(graph: Graph, rng: np.random.Generator) -> Positions:
    points = np.zeros(len(graph.names), complex)
    if not len(points):
        return points
    parts = graph.split(graph.native.components())
    # Small components tend to repeat.
    shapes: dict[bytes, Positions] = {}
    for part in parts:
        if (key := part.edges.tobytes()) not in shapes:
            shapes[key] = _connected(part, len(part.names) / len(points), rng)
    drawn = [shapes[part.edges.tobytes()] for part in parts]
    for part, shape, corner in zip(parts, drawn, _pack(drawn), strict=True):
        points[np.array(part.names)] = shape + corner
    return points


def neighbors(graph: Graph) -> list[list[int]]:
    around: list[list[int]] = [[] for _ in graph.names]
    for u, v in graph.edges.tolist():
        around[u].append(v)
        around[v].append(u)
    return around


def search(around: list[list[int]], sources: list[int], distance: list[int]) -> list[int]:
    """Breadth first, through the vertices whose distance is still -1. Returns them in order."""
    queue = list(sources)
    for v in queue:
        distance[v] = 0
    for v in queue:
        further = distance[v] + 1
        for w in around[v]:
            if distance[w] < 0:
                distance[w] = further
                queue.append(w)
    return queue


def sums(index: NDArray[np.integer], values: Positions, n: int) -> Positions:
    return np.bincount(index, values.real, n) + 1j * np.bincount(index, values.imag, n)


def _connected(graph: Graph, share: float, rng: np.random.Generator) -> Positions:
    """With the corner of its bounding box at 0. `share` is its part of all the work."""
    if (n := len(graph.names)) <= 2:
        return np.arange(n, dtype=complex)
    affordable = share * min(_SEARCH_STEPS / (n + 2 * len(graph.edges)), _TABLE_ENTRIES / n)
    count = min(n, _MOST_PIVOTS, max(_FEWEST_PIVOTS, int(affordable)))
    pivots, distances = _pivots(graph, count, rng)
    points = _scaling(distances) + rng.normal(0, 0.3, 2 * n).view(complex)
    points = _relax(points, graph, pivots, distances)
    points = _separate(_level(points - points.mean(), graph), rng)
    # A dense component gets room for its vertices, however short its distances are.
    points *= max(1, 0.5 * n**0.5 / points.std())
    return points - complex(points.real.min(), points.imag.min())


def _pivots(
    graph: Graph, count: int, rng: np.random.Generator
) -> tuple[list[int], NDArray[np.float32]]:
    """The distances have a row for each. Far vertices alone would miss the core of a network."""
    around = neighbors(graph)
    pivots, rows = [], np.empty((count, len(around)), np.float32)
    nearest = np.full(len(around), np.inf)
    for i, row in enumerate(rows):
        pivots.append(int(rng.choice(np.flatnonzero(nearest)) if i % 2 else nearest.argmax()))
        search(around, pivots[-1:], distance := [-1] * len(around))
        row[:] = distance
        nearest = np.minimum(nearest, row)
    return pivots, rows


def _scaling(distances: NDArray[np.float32]) -> Positions:
    centred = distances[:50].astype(float) ** 2
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(centred @ centred.T)
    y, x = vectors[:, -2:].T @ centred / np.maximum(values[-2:, None], 1e-9) ** 0.25
    points: Positions = x + 1j * y
    return points * float(distances[0].mean() / max(np.abs(points - points[0]).mean(), 1e-9))


def _relax(
    points: Positions, graph: Graph, pivots: list[int], distances: NDArray[np.float32]
) -> Positions:
    """Move each vertex to the weighted mean of where the pivots and its neighbours want it."""
    n, nearest = len(points), distances.argmin(axis=0)
    weights = np.zeros_like(distances)
    for pivot, row in enumerate(distances):
        stands_for = np.searchsorted(np.sort(row[nearest == pivot]), row / 2, side="right")
        np.divide(stands_for, row**2, out=weights[pivot], where=row > 1)
    tails, heads = np.concatenate([graph.edges, graph.edges[:, ::-1]]).T
    total, pushes = weights.sum(axis=0) + graph.degrees, weights * distances
    for _ in range(_ROUNDS):
        single = points.astype(np.complex64)
        away = single - single[pivots, None]
        away *= pushes / (np.abs(away) + 1e-6)
        along = points[tails] - points[heads]
        wanted = sums(tails, points[heads] + along / (np.abs(along) + 1e-9), n)
        wanted += away.sum(axis=0) + np.einsum("pv,p->v", weights, single[pivots])
        step = wanted / total - points
        points = points + 0.9 * step
        if np.abs(step).max() < _AT_REST:
            break
    return points


def _level(points: Positions, graph: Graph) -> Positions:
    """Turn the longest axis level, and then the edges if they meet at right angles as in a grid."""
    turned: Positions = points * np.exp(-0.5j * np.angle((points**2).sum()))
    grain = np.exp(4j * np.angle(np.diff(turned[graph.edges]))).mean()
    if abs(grain) > 0.5:
        turned *= np.exp(-0.25j * np.angle(grain))
    return turned


def _separate(points: Positions, rng: np.random.Generator) -> Positions:
    """Push apart vertices that are too close, as twins are: those that follow along a strip."""
    gap = min(_GAP, 0.7 * float(np.sqrt(np.ptp(points.real) * np.ptp(points.imag) / len(points))))
    gap = max(gap, 0.01)
    for _ in range(min(len(points), 60, 3_000_000 // len(points))):
        turned = points * np.exp(2j * np.pi * rng.random())
        order = np.lexsort((turned.real, turned.imag // (1.5 * gap)))
        for ahead in (1, 2):
            first, second = order[:-ahead], order[ahead:]
            apart = points[first] - points[second] + rng.normal(0, 1e-4, 2).view(complex)
            push = apart * np.maximum(gap / np.abs(apart) - 1, 0) / 3
            points[first] += push
            points[second] -= push
    return points


def _pack(shapes: list[Positions]) -> list[complex]:
    """A corner for each: in rows from the top, the tallest first."""
    sizes = [(s.real.max() + _PADDING, s.imag.max() + _PADDING) for s in shapes]
    limit = max(max(w for w, _ in sizes), (1.5 * sum(w * h for w, h in sizes)) ** 0.5)
    corners = [0j] * len(shapes)
    x = top = bottom = 0.0
    for i in sorted(range(len(shapes)), key=lambda i: -sizes[i][1]):
        width, height = sizes[i]
        if x + width > limit:
            x, top = 0, bottom
        corners[i] = complex(x, top - height)
        x, bottom = x + width, min(bottom, top - height)
    return corners
