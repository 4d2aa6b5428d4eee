"""The graph on one side of a two-sided table: courses, adjacent if they share a student."""

from collections.abc import Hashable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.codes import ends_of, sorted_once
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.control import check_time, reserve

_BYTES_PER_EDGE, _BATCH = 120, 1 << 20


def projection(
    names: Sequence[Hashable], owners: NDArray[np.int64], members: NDArray[np.int64], place: str
) -> Multigraph:
    """`owners[i]` has the vertex `members[i]`. An edge weighs as many owners as its ends share."""
    owners, members = ends_of(sorted_once(owners << 32 | members)).astype(np.int64).T
    starts = np.arange(1, len(owners) + 1)
    codes, weights = np.empty(0, np.int64), np.empty(0, np.int64)
    for firsts, seconds in spans(starts, np.searchsorted(owners, owners, side="right")):
        more = members[firsts] << 32 | members[seconds]
        codes, edge = np.unique(np.concatenate([codes, more]), return_inverse=True)
        weights = np.bincount(edge, np.append(weights, np.ones(len(more)))).astype(np.int64)
        reserve(len(codes) * _BYTES_PER_EDGE, place)
    ends = ends_of(codes).astype(np.int64)
    return Multigraph(names, ends, weights=weights.tolist() or None, directed=False, place=place)


def spans(
    starts: NDArray[np.intp], stops: NDArray[np.intp]
) -> Iterator[tuple[NDArray[np.intp], NDArray[np.intp]]]:
    """Batches of all pairs (i, j) with `starts[i] <= j < stops[i]`, as their i's and their j's.

    >>> [(i.tolist(), j.tolist()) for i, j in spans(np.array([1, 5]), np.array([3, 6]))]
    [([0, 0, 1], [1, 2, 5])]
    """
    counts = stops - starts
    breaks = np.flatnonzero(np.diff(np.cumsum(counts) // _BATCH)) + 1
    for rows in np.split(np.arange(len(counts)), breaks):
        check_time()
        own = counts[rows]
        before = np.cumsum(own) - own
        yield np.repeat(rows, own), np.repeat(starts[rows] - before, own) + np.arange(own.sum())
