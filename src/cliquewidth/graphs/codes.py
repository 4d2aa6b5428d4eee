"""A pair of vertices as one number, its *code*, so that edges can be sorted and looked up."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray


def codes_of(ends: NDArray[Any]) -> NDArray[np.int64]:
    """The number u * 2^32 + v for each row (u, v)."""
    return np.asarray(ends[:, 0].astype(np.int64) << 32 | ends[:, 1])


def ends_of(codes: NDArray[np.int64]) -> NDArray[np.int32]:
    return np.stack([codes >> 32, codes & 0xFFFFFFFF], axis=1).astype(np.int32)


def pair_of(code: int) -> tuple[int, int]:
    return divmod(code, 1 << 32)


def undirected_codes(ends: NDArray[np.int64]) -> NDArray[np.int64]:
    """With the smaller end of each row first."""
    tails, heads = ends.T
    return np.asarray(np.minimum(tails, heads) << 32 | np.maximum(tails, heads))


def is_symmetric(ends: NDArray[np.int64], weights: Sequence[Any] | None = None) -> bool:
    """Is each edge listed as often in one direction as in the other, and with the same weight?"""
    arcs, back = codes_of(ends), codes_of(ends[:, ::-1])
    if weights is None:
        return np.array_equal(np.sort(arcs), np.sort(back))
    kinds: dict[Any, int] = {}
    kind = np.array([kinds.setdefault(weight, len(kinds)) for weight in weights], np.int64)
    there, here = np.lexsort((kind, arcs)), np.lexsort((kind, back))
    return np.array_equal(arcs[there], back[here]) and np.array_equal(kind[there], kind[here])


def grouped(keys: NDArray[np.int64]) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]:
    """The order that sorts the keys, and for each distinct one where it starts there and how often.

    >>> [part.tolist() for part in grouped(np.array([7, 3, 7]))]
    [[1, 0, 2], [0, 1], [1, 2]]
    """
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return order, starts, np.diff(starts, append=len(keys))


def sorted_once(*arrays: NDArray[np.int64]) -> NDArray[np.int64]:
    """The distinct numbers of all, in order. It is several times as fast as `np.unique`."""
    codes = np.concatenate(arrays)
    codes.sort()
    first = np.ones(len(codes), bool)
    first[1:] = codes[1:] != codes[:-1]
    return codes[first]
