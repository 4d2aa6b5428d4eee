"""Solutions of an instance from those of its parts, as rows with a colour for each item."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

import numpy as np

from cliquewidth.graphs.forms import Rows
from cliquewidth.runtime.control import Control
from cliquewidth.tables.semirings.cheapest import Ranker
from cliquewidth.tables.semirings.sampling import Sampler

# The items of each part, and the way to its solutions.
Samplers: TypeAlias = Sequence[tuple[Sequence[int], Sampler]]

# A batch takes a run through all tables, so batches grow, up to so many colours in all.
_GROWTH, _LARGEST_BATCH = 16, 2**22
_LEAST_BATCH = 64


def every_row(parts: Samplers, items: int, start_batch: Callable[[], Control]) -> Iterator[Rows]:
    """The index of a solution has that in each part as a digit."""
    control = start_batch()
    firsts = [sampler.by_index([0], control) for _, sampler in parts]
    total, first = 1, np.empty((1, items), np.uint16)
    for (members, _), (count, rows) in zip(parts, firsts, strict=True):
        if not count:
            return
        total, first[:, members] = total * count, rows
    yield first
    done, most = 1, max(_LARGEST_BATCH // max(items, 1), _LEAST_BATCH)
    while done < total:
        control = start_batch()
        indices = np.arange(done, min(total, done + min(_GROWTH * done + _LEAST_BATCH, most)))
        done += len(indices)
        batch = np.repeat(first, len(indices), axis=0)
        for (members, sampler), (count, _) in zip(parts, firsts, strict=True):
            indices, digits = np.divmod(indices, count)
            if digits.any():
                distinct, places = np.unique(digits, return_inverse=True)
                batch[:, members] = sampler.by_index(distinct.tolist(), control)[1][places]
        yield batch


def cheapest_first(
    items: Sequence[int], ranker: Ranker, start_batch: Callable[[], Control]
) -> Iterator[tuple[int, Rows]]:
    """Rows of one cost at a time, and that cost.

    Each batch finds the cheapest solutions anew, and may break ties in another way than the last.
    """
    count, last, given = 1, -1, set[bytes]()
    while True:
        costs, found = ranker.cheapest(count, start_batch())
        rows = np.empty_like(found)
        rows[:, items] = found
        for cost, level in groupby(range(len(costs)), costs.__getitem__):
            if cost > last:
                last, given = cost, set()
            if cost == last and (new := [i for i in level if rows[i].tobytes() not in given]):
                given.update(rows[i].tobytes() for i in new)
                yield cost, rows[new]
        if len(costs) < count:
            return
        count = _LEAST_BATCH + count * (_GROWTH if count * len(items) < _LARGEST_BATCH else 2)
