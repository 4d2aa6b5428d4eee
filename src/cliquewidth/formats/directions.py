"""What a file says about the directions of its edges, in the terms of a `Multigraph`."""

import numpy as np
from numpy.typing import NDArray

from cliquewidth.formats.document import Numbers
from cliquewidth.graphs.codes import codes_of
from cliquewidth.graphs.multigraph import Caveat
from cliquewidth.runtime.units import counted


def oriented(
    ends: Numbers, arcs: NDArray[np.bool], default: bool | None, has_parallel_edges: bool
) -> tuple[Numbers, bool | NDArray[np.bool] | None]:
    """The `ends` and `directed`. `default` is what the file says of the graph as a whole.

    Where there are parallel edges, a-b and b-a are two, unless they are arcs. Elsewhere a file that
    lists both is no longer taken at its word that it is undirected.
    """
    if not len(ends) or arcs.all():
        return ends, True if len(ends) else default
    if has_parallel_edges:
        ends = np.where(arcs[:, None], ends, np.sort(ends))
    if arcs.any():
        return ends, arcs
    is_sure = has_parallel_edges or (default is not None and not _lists_both_ways(ends))
    return ends, False if is_sure else None


def _lists_both_ways(ends: Numbers) -> bool:
    there = np.sort(codes_of(ends[ends[:, 0] < ends[:, 1]]))
    back = np.sort(codes_of(ends[ends[:, 0] > ends[:, 1], ::-1]))
    return bool(len(there) and (there.take(there.searchsorted(back), mode="clip") == back).any())


def drawn_otherwise(place: str, count: int, rule: str) -> list[Caveat]:
    """For edges whose arrowheads in a picture disagree with their direction."""
    message = (
        f"{place} draws {counted(count, 'edge')} with arrowheads that disagree with the graph. "
        f"They are not heeded: {rule}."
    )
    return [Caveat(["routes"], message)] if count else []
