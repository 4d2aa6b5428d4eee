"""Matrices of adjacencies, in which 0 is no edge, and of distances, in which it is one."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.graphs.codes import codes_of, pair_of
from cliquewidth.graphs.graph import check_names
from cliquewidth.graphs.multigraph import ENERGIES, Caveat, Multigraph
from cliquewidth.runtime.control import reserve
from cliquewidth.runtime.limits import MAX_VERTICES
from cliquewidth.runtime.units import counted, excerpt

_BYTES_PER_ENTRY = 120
# With a larger share of zeros, a matrix is plainly one of adjacencies.
_MOST_ZEROS = 0.4


def of_sparse(source: Any) -> Multigraph:
    check_square(source.shape)
    entries = source.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return _of_entries(range(source.shape[0]), entries.row, entries.col, entries.data)


def of_adjacencies(array: NDArray[Any], names: Sequence[Hashable]) -> Multigraph:
    check_square(array.shape)
    check_names(names, "The matrix")
    reserve(int(np.count_nonzero(array)) * _BYTES_PER_ENTRY, "The matrix")
    rows, columns = array.nonzero()
    return _of_entries(names, rows, columns, array[rows, columns])


def check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"The matrix of a graph is square, and this one has the shape {shape}.")
    if shape[0] > MAX_VERTICES:
        raise InputError(f"{shape[0]:,} vertices are above the limit of {MAX_VERTICES:,}.")
    reserve(shape[0] * _BYTES_PER_ENTRY, "The matrix")


def as_printed(values: NDArray[Any]) -> NDArray[Any]:
    """A float32 of 0.1 stands for 0.1, and not for the double that is nearest to it."""
    return values.astype(str).astype(float) if values.dtype in (np.float16, np.float32) else values


def _of_entries(
    names: Sequence[Hashable], rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any]
) -> Multigraph:
    if values.dtype.kind not in "biuf" or not np.isfinite(values).all():
        raise InputError(
            "An adjacency matrix must hold finite real numbers. If it holds distances, with NaN or "
            "inf for no edge, pass it to from_distances."
        )
    ends = np.stack([rows, columns], axis=1).astype(np.int64)
    graph = Multigraph(
        names, ends, weights=as_printed(values).tolist(), place="The matrix", is_matrix=True
    )
    caveats = about_zeros(graph, len(names) * (len(names) - 1), "pass it to from_distances")
    arcs, back = codes_of(ends), codes_of(ends[:, ::-1])
    order, mirror = np.argsort(arcs), np.argsort(back)
    wrong = (arcs[order] != back[mirror]) | (values[order] != values[mirror])
    if wrong.any():
        first = int(min(arcs[order[i := wrong.argmax()]], back[mirror[i]]))
        u, v = (excerpt(names[end]) for end in pair_of(first))
        message = (
            f"The matrix is not symmetric: entry ({u}, {v}) differs from ({v}, {u}). "
            "For the undirected graph, pass A + A.T."
        )
        caveats.append(Caveat.only_for(("routes", *ENERGIES), message))
    return replace(graph, directed=bool(wrong.any()) or None, caveats=caveats)


def about_zeros(graph: Multigraph, written: int, advice: str) -> list[Caveat]:
    """A few zeros may be distances. So many numbers are `written` off the diagonal."""
    zeros = written - int((~graph.loops).sum())
    if not 0 < zeros <= _MOST_ZEROS * written or set(graph.weights or ()) <= {1}:
        return []
    message = (
        f"{graph.place} is nearly full, but has {counted(zeros, 'zero')} off its diagonal, which "
        f"are taken as no edge. If they are distances, {advice}."
    )
    return [Caveat(("routes", "trees", "covers"), message)]
