"""Solutions of a whole instance from those of its parts, as rows with a colour for each vertex."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

import numpy as np

from cliquewidth.graphs.forms import Rows
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.sampling import Sampler

# The vertices of each part, and the way to its solutions.
Samplers: TypeAlias = Sequence[tuple[Sequence[int], Sampler]]

# A batch takes a run through all tables, so batches grow, up to so many colours in all.
_GROWTH, _LARGEST_BATCH = 16, 2**22
_LEAST_BATCH = 64


def every_row(parts: Samplers, vertices: int, start_batch: Callable[[], Control]) -> Iterator[Rows]:
    """The index of a solution has that in each part as a digit."""
    control = start_batch()
    firsts = [sampler.by_index([0], control) for _, sampler in parts]
    total, first = 1, np.empty((1, vertices), np.uint16)
    for (members, _), (count, rows) in zip(parts, firsts, strict=True):
        if not count:
            return
        total, first[:, members] = total * count, rows
    yield first
    done, most = 1, max(_LARGEST_BATCH // max(vertices, 1), _LEAST_BATCH)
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


def random_rows(parts: Samplers, vertices: int, count: int, control: Control) -> Rows | None:
    """None if there is no solution."""
    rows = np.empty((count, vertices), np.uint16)
    for members, sampler in parts:
        if (drawn := sampler.at_random(count, control)) is None:
            return None
        rows[:, members] = drawn
    return rows
