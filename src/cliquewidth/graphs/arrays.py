"""Graphs that are given in Python as a list or an array of edges."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, count, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.graphs import matrices
from cliquewidth.graphs.graph import check_names
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.control import reserve, watched
from cliquewidth.runtime.units import excerpt

_BYTES_PER_ITEM, _BATCH = 120, 1 << 16
# A table by value is quicker than sorting, unless the values are far more than the names.
_MOST_VALUES_PER_NAME = 4


def of_array(source: Any) -> Multigraph:
    """A square array is a matrix. Any other has an edge in each row, or in each of its columns."""
    if hasattr(source, "tocoo"):
        return matrices.of_sparse(source)
    array = np.asarray(source)
    if np.ma.is_masked(source):
        if array.ndim != 2 or len(array) != array.shape[1]:
            raise InputError("This array of edges has masked entries. Pass its rows without any.")
        return matrices.of_adjacencies(np.asarray(source.filled(0)), range(len(array)))
    if array.ndim == 2 and len(array) == 2 and array.dtype.kind in "iuU":
        if array.shape[1] == 3:
            raise InputError(
                "This array could be two edges with weights in its rows, or three edges in its "
                "columns. Pass a list of tuples."
            )
        array = array.T if array.shape[1] not in (0, 2) else array
    if array.shape[1:] == (2,) and len(array) > 2 and array.dtype.kind in "iu":
        reserve(len(array) * _BYTES_PER_ITEM, "The list of edges")
        return Multigraph(*by_first_occurrence(array.ravel()))
    if array.ndim == 2 and array.shape[1] in (2, 3) and len(array) != array.shape[1]:
        return of_edges(array.tolist(), "weight")
    return matrices.of_adjacencies(array, range(len(array) if array.ndim else 0))


def by_first_occurrence(values: NDArray[Any]) -> tuple[list[int], NDArray[np.int64]]:
    """The distinct integers in that order, and the place among them of each value."""
    if values.min() >= 0 and values.max() < _MOST_VALUES_PER_NAME * len(values):
        distinct, codes = np.arange(int(values.max()) + 1), values.astype(np.int64)
    else:
        distinct, codes = np.unique(values, return_inverse=True)
    first = np.full(len(distinct), len(codes))
    np.minimum.at(first, codes, np.arange(len(codes)))
    order = codes[np.sort(first[first < len(codes)])]
    first[order] = np.arange(len(order))
    return distinct[order].tolist(), first[codes]


def _is_matrix(rows: Sequence[Any]) -> bool:
    return all(isinstance(r, list) and len(r) == 3 and r[i] == 0 for i, r in enumerate(rows))


def listed(edges: Iterable[Any]) -> list[Any]:
    """All of them, unless they pass the limit on memory."""
    items: list[Any] = []
    stream = iter(edges)
    while batch := list(islice(stream, _BATCH)):
        items += batch
        reserve(2 * len(items) * _BYTES_PER_ITEM, "The list of edges")
    return items


def of_edges(edges: Sequence[Any], weight: str | None) -> Multigraph:
    """A third item is a weight, which goes by the name "weight", or a dict of attributes."""
    if len(edges) == 3 and _is_matrix(edges):
        raise InputError(
            "These three rows could be edges or a matrix. Pass tuples, or a NumPy array."
        )
    tails, heads, thirds = [], [], []
    for i, edge in enumerate(watched(edges)):
        try:
            u, v, *rest = [] if isinstance(edge, str | bytes | Mapping) else islice(edge, 4)
            (third,) = rest or [None]
            hash((u, v))
        except (TypeError, ValueError):
            raise InputError(
                f"Item {i} of the edges is {excerpt(edge)}, and not (u, v) or (u, v, weight) with "
                "hashable ends. An adjacency matrix must be a NumPy or SciPy array."
            ) from None
        tails.append(u)
        heads.append(v)
        thirds.append(third)
    given = [weight_in(third, weight) for third in thirds] if weight else []
    if given and _are_keys(tails, heads, thirds):
        raise InputError(
            "The third items count the edges between two vertices from 0, as the keys of a "
            "MultiGraph do, so they are no weights. Pass the graph, or its edges(data=True)."
        )
    return of_ends(tails, heads, completed(given))


def completed(weights: Sequence[Any]) -> list[Any] | None:
    """With 1 for each weight that is missing, unless all are."""
    if all(weight is None for weight in weights):
        return None
    return [1 if weight is None else weight for weight in weights]


def _are_keys(tails: Sequence[Any], heads: Sequence[Any], thirds: Sequence[Any]) -> bool:
    seen: defaultdict[Hashable, Iterator[int]] = defaultdict(count)
    edges = zip(tails, heads, thirds, strict=True)
    return all(type(key) is int and key == next(seen[u, v]) for u, v, key in edges)


def weight_in(data: Any, weight: str | None) -> Any:
    """`data` is a dict of attributes, or the one that goes by the name "weight"."""
    return data.get(weight) if isinstance(data, Mapping) else data if weight == "weight" else None


def of_ends(
    tails: Sequence[Any],
    heads: Sequence[Any],
    weights: Sequence[Any] | None,
    place: str = "The graph",
    vertices: Iterable[Hashable] = (),
) -> Multigraph:
    """The `vertices` come first, and then the others as the edges name them."""
    reserve(2 * len(tails) * _BYTES_PER_ITEM, place)
    number: defaultdict[Hashable, int] = defaultdict(count().__next__)
    names = chain(known := list(vertices), chain.from_iterable(zip(tails, heads, strict=True)))
    try:
        ends = np.fromiter(map(number.__getitem__, names), np.int64)[len(known) :]
    except TypeError as error:
        raise InputError(f"{place} has a vertex that is not hashable ({error}).") from None
    check_names(number, place)
    return Multigraph(list(number), np.asarray(ends), weights=weights, place=place)
