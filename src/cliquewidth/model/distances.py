"""Graphs from a matrix of distances, and from points."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.tabular import records
from cliquewidth.graphs import as_read, matrices
from cliquewidth.graphs.graph import NETWORKX_BYTES, NetworkXGraph, check_names, is_missing
from cliquewidth.graphs.points import Points, checked_distance
from cliquewidth.model.sources import as_dict, is_a
from cliquewidth.runtime.control import reserve
from cliquewidth.runtime.units import excerpt


def from_distances(matrix: Any, names: Iterable[Hashable] | None = None) -> NetworkXGraph:
    """A graph with an edge for each entry off the diagonal, whose attribute "weight" it is.

    A distance of 0 is an edge too. NaN, infinity, None and a masked entry are none. The graph is a
    `networkx.DiGraph` if the matrix is not symmetric.

    >>> solve(HamiltonianCycle("weight"), from_distances([[0, 0, 9], [5, 0, 2], [1, 7, 0]])).value
    3

    Args:
        matrix: A square array, a list of lists, or a DataFrame with its labels.
        names: Those of the rows and columns. By default they are the labels, or 0..n-1.
    """
    import networkx as nx

    labels = None
    if is_a(matrix, "pandas", "DataFrame"):
        matrix, labels = records.as_square(matrix)
    rows = _rows(matrix)
    names = _names(names if names is not None else labels, len(rows))
    arcs: dict[tuple[int, int], Any] = {}
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            if i == j or is_missing(entry) or entry == math.inf:
                continue
            if (
                isinstance(entry, bool)
                or not isinstance(entry, Real | Decimal)
                or entry == -math.inf
            ):
                where = f"from {excerpt(names[i])} to {excerpt(names[j])}"
                raise InputError(f"The distance {where} is {excerpt(entry)}, which is no number.")
            arcs[i, j] = entry
    directed = any(arcs.get((j, i)) != entry for (i, j), entry in arcs.items())
    if directed and len(rows) > 2 and len({i < j for (i, j), entry in arcs.items() if entry}) == 1:
        warn(
            "One triangle of the matrix is empty or all 0, so the way back is missing or free. If "
            "it stands for the other triangle, fill it in."
        )
    graph: NetworkXGraph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(names)
    graph.add_weighted_edges_from(
        (names[i], names[j], entry) for (i, j), entry in arcs.items() if directed or i < j
    )
    return graph


def _rows(matrix: Any) -> list[list[Any]]:
    if hasattr(matrix, "tocoo"):
        raise InputError(
            "A sparse matrix does not tell a distance of 0 from no edge. Pass its toarray() if "
            "they are distances, or else pass it to the question as it is."
        )
    try:
        array = np.asanyarray(matrix, None if hasattr(matrix, "shape") else object)
    except ValueError:
        raise InputError("The rows of the matrix differ in length.") from None
    if array.ndim == 1 and any(isinstance(row, Sequence) for row in array[:1]):
        raise InputError("The rows of the matrix differ in length. Fill in both triangles.")
    matrices.check_square(array.shape if array.size else (0, 0))
    reserve(array.size * 2 * NETWORKX_BYTES, "The matrix")
    rows: list[list[Any]] = matrices.as_printed(array).tolist() if array.size else []
    return rows


def _names(given: Iterable[Hashable] | None, count: int) -> Sequence[Hashable]:
    if given is None:
        return range(count)
    try:
        names = given.tolist() if hasattr(given, "tolist") else list(given)
        distinct = len(set(names))
    except TypeError:
        raise InputError(f"The names must be hashable, unlike {excerpt(given)}.") from None
    if not distinct == len(names) == count:
        raise InputError(f"There are {count} rows, but {len(names)} names, {distinct} distinct.")
    check_names(names, "The list of names")
    return names


def from_points(points: Any, within: float | None = None) -> "NetworkXGraph | Points":
    """Points as a graph, whose edges have their length as the attribute "weight".

    Distances are Euclidean, and are not rounded. For a DataFrame with the titles latitude and
    longitude, they are kilometres on a sphere of radius 6371.0088.

    >>> solve(HamiltonianCycle("weight"), from_points([(0, 0), (3, 4), (3, 0), (0, 4)])).value
    14.0
    >>> list(from_points({"a": (0, 0), "b": (0, 1), "c": (5, 0)}, within=2).edges)
    [('a', 'b')]

    Args:
        points: Pairs or triples of coordinates, a mapping from names to those, or a DataFrame.
        within: Only the pairs that are at most so far apart are edges, and the result is a
            `networkx.Graph`. Without it all pairs are, and the result is an object that any
            question takes, which holds only the points.
    """
    if is_a(points, "pandas", "DataFrame"):
        points = records.points_of_frame(points)
    elif not isinstance(points, Points):
        points = _of_coordinates(as_dict(points) if is_a(points, "pandas", "Series") else points)
    if within is not None:
        return as_read.to_networkx(points.within(checked_distance(within)))
    found: Points = replace(points, is_complete=True)
    return found


def _of_coordinates(given: Any) -> Points:
    if not isinstance(given, Iterable) or isinstance(given, str | bytes | set | frozenset):
        raise InputError(
            f"Expected a list, a mapping or a DataFrame of points, not {type(given).__name__}."
        )
    if isinstance(given, np.ndarray):
        given = matrices.as_printed(given).tolist()
    named = given if isinstance(given, Mapping) else dict(enumerate(given))
    check_names(named, "The mapping")
    rows: list[list[float]] = []
    for name, point in named.items():
        is_list = isinstance(point, Sequence | np.ndarray) and not isinstance(point, str | bytes)
        if not (is_list and all(isinstance(x, Real | Decimal) for x in point)):
            raise InputError(f"Point {excerpt(name)} is {excerpt(point)}, and not its coordinates.")
        if len(point) not in ((len(rows[0]),) if rows else (2, 3)):
            raise InputError(
                f"Point {excerpt(name)} has {len(point)} coordinates. All must have 2, or all 3."
            )
        rows.append([float(x) if abs(x) < 1e300 else math.nan for x in point])
    attributes = [dict(zip("xyz", row, strict=False)) for row in rows]
    return Points(list(named), np.array(rows or np.empty((0, 2)), float), False, attributes)
