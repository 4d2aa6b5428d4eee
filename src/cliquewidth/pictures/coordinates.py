"""Where the vertices go: to the coordinates in their attributes, as far as they have some."""

import cmath
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.pictures.layout import Positions, layout, neighbors, search, sums

_Source = Callable[[Mapping[str, Any]], Any]
_NOWHERE, _FAR, _ROUNDS = complex("nan"), 1e100, 50


def _xy(data: Mapping[str, Any]) -> tuple[Any, Any]:
    return data["x"], data["y"]


def _pos(data: Mapping[str, Any]) -> Any:
    """Graphviz writes it as text."""
    return data["pos"].strip('"!').split(",") if isinstance(data["pos"], str) else data["pos"]


def _degrees(data: Mapping[str, Any]) -> tuple[Any, Any]:
    east = [data[key] for key in ("longitude", "lon", "lng", "long") if key in data]
    return east[0], data.get("latitude", data.get("lat"))


_SOURCES: tuple[_Source, ...] = (
    _pos,
    _xy,
    _degrees,
    lambda data: (data["easting"], data["northing"]),
    lambda data: _xy(data["graphics"]),
    lambda data: _xy(data["viz"]["position"]),
)


def positions(graph: Graph, seed: int) -> Positions:
    """Coordinates count if at least half of the vertices have them, and not all the same."""
    rng = np.random.default_rng(seed)
    # A title such as "x" wins over "x (m)".
    attributes = [
        {key(str(k)): v for key in (_plain, str.lower) for k, v in data.items()}
        for data in graph.attributes
    ]
    for source in _SOURCES if any(attributes) else ():
        points = np.array([_point(source, data) for data in attributes])
        known = points[~np.isnan(points)]
        if 2 * len(known) < len(points) or (known == known[0]).all():
            continue
        if source is _degrees and np.abs(known.imag).max() <= 90:
            # A degree of longitude shrinks towards the poles.
            points.real *= np.cos(np.radians(known.imag.mean()))
        return points if len(known) == len(points) else _complete(graph, points, rng)
    return grid if len(grid := cells(graph)) else layout(graph, rng)


def cells(graph: Graph) -> Positions:
    """The places of vertices that are named (row, column), if no edge is longer than the move of
    a knight or runs through a third one. Otherwise it is empty."""
    names: list[Any] = list(graph.names)
    if all(type(v) is tuple and len(v) == 2 and all(map(_is_index, v)) for v in names):
        points = np.array([complex(column, -row) for row, column in names], complex)
        steps = np.diff(points[graph.edges])
        if np.isin(steps.real**2 + steps.imag**2, (1, 2, 5)).all():
            return points
    return np.empty(0, complex)


def _is_index(number: object) -> bool:
    return type(number) is int and abs(number) < 2**31


@lru_cache
def _plain(title: str) -> str:
    """
    >>> _plain("X-Coord (m)"), _plain("Latitude")
    ('x', 'latitude')
    """
    return re.sub(r"[ _-]?coord(inate)?| ?[(\[].*", "", title.lower())


def _point(source: _Source, data: Mapping[str, Any]) -> complex:
    try:
        x, y, *_ = source(data)
        point = complex(float(x), float(y))
        return point if cmath.isfinite(point) and abs(point) < _FAR else _NOWHERE
    except (LookupError, TypeError, ValueError, OverflowError):
        return _NOWHERE


def _complete(graph: Graph, points: Positions, rng: np.random.Generator) -> Positions:
    """Put each vertex without coordinates amid its neighbours, or else below the rest."""
    known, around = ~np.isnan(points), neighbors(graph)
    given = points[known]
    spacing = max(np.ptp(given.real), np.ptp(given.imag)) / len(points) ** 0.5
    distance = [-1] * len(points)
    for v in search(around, np.flatnonzero(known).tolist(), distance)[len(given) :]:
        points[v] = next(points[w] for w in around[v] if distance[w] < distance[v])

    tails, heads = np.concatenate([graph.edges, graph.edges[:, ::-1]]).T
    (free,), degrees = np.nonzero(np.array(distance) > 0), graph.degrees
    # Without a nudge, a leaf would lie on its neighbour.
    nudges = spacing / 4 * np.exp(2j * np.pi * rng.random(len(free)))
    for _ in range(_ROUNDS):
        points[free] = (sums(tails, points[heads], len(points))[free] + nudges) / degrees[free]

    if (lost := np.isnan(points)).any():
        rest = layout(graph.split(lost.astype(np.int32))[1], rng) * spacing / 2
        corner = complex(given.real.min(), given.imag.min() - spacing / 2)
        points[lost] = rest - complex(rest.real.min(), rest.imag.max()) + corner
    return points
