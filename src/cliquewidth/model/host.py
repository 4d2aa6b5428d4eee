"""What a question is asked about: a graph or an expression."""

import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.flat import Flattened
from cliquewidth.graphs.bicliques import Bicliques
from cliquewidth.graphs.codes import ends_of
from cliquewidth.graphs.graph import Graph, NetworkXGraph
from cliquewidth.graphs.multigraph import Multigraph, Use
from cliquewidth.graphs.points import Points
from cliquewidth.model.sources import converted
from cliquewidth.runtime.control import memory_limit, reserve
from cliquewidth.runtime.units import counted, show_bytes

Host: TypeAlias = Graph | Expression
# What a user may give as a graph. Edge lists and matrices are iterable.
Source: TypeAlias = (
    "NetworkXGraph | Host | Multigraph | Points | str | os.PathLike[str] | Iterable[Any]"
)

_MOST_VERTICES_TO_LIST, _FEW_EDGES_PER_VERTEX = 2000, 20
# What an edge takes at the peak, while the edges of an expression are listed and sorted.
_BYTES_PER_EDGE = 48


def as_host(source: Source, weight: str | None = None, use: Use = "plain") -> Host:
    """`weight` is the edge attribute to keep. Lists and matrices have only "weight"."""
    if isinstance(source, Host):
        return source
    host = converted(source, weight, use)
    if weight is None and isinstance(host, Graph):
        return replace(host, weights=None)
    return host


def names_of(host: Host) -> Sequence[Hashable]:
    return host.names if isinstance(host, Graph) else host._vertices.names


def numbering(host: Host) -> dict[Hashable, int]:
    return {name: v for v, name in enumerate(names_of(host))}


def bicliques_of(host: Host) -> Bicliques:
    return host.bicliques if isinstance(host, Graph) else host._flattened.bicliques


def edge_count(host: Host) -> int:
    return len(host.edges) if isinstance(host, Graph) else host._edges


def is_cheap_to_list(host: Host) -> bool:
    """Is it a graph, or an expression so small that it may as well be treated as one?"""
    if isinstance(host, Graph):
        return True
    return len(names_of(host)) <= _MOST_VERTICES_TO_LIST and fits_as_graph(host)


def first_non_edge(host: Host, pairs: Sequence[tuple[int, int]]) -> tuple[int, int] | None:
    if isinstance(host, Expression) and (
        len(names_of(host)) <= _MOST_VERTICES_TO_LIST
        or not fits_as_graph(host)
        or edge_count(host) > _FEW_EDGES_PER_VERTEX * len(names_of(host))
    ):
        adjacent = bicliques_of(host).are_edges(pairs)
    else:
        graph = as_graph(host)
        wanted, codes = graph.codes_for(pairs), np.append(graph.codes, -1)
        adjacent = (codes[np.searchsorted(codes[:-1], wanted)] == wanted).tolist()
    return None if all(adjacent) else pairs[adjacent.index(False)]


def as_graph(host: Host) -> Graph:
    """Lists the edges of an expression, within the limits that govern."""
    if isinstance(host, Graph):
        return host
    if not fits_as_graph(host):
        raise LimitError(
            f"This needs a list of the expression's {counted(edge_count(host), 'edge')}, which "
            f"would take about {show_bytes(edge_count(host) * _BYTES_PER_EDGE)}. "
            f"The memory limit is {show_bytes(memory_limit())}."
        )
    return Graph(names_of(host), ends_of(bicliques_of(host).codes()))


def without_repeats(given: Expression) -> Flattened:
    """Its flat form, or that of a reduced glue-expression if it makes an edge twice."""
    if makes_edges_once(given):
        return given._flattened
    return given.convert("glue", memory_limit=memory_limit())._flattened


def makes_edges_once(given: Expression) -> bool:
    return given._flattened.bicliques.count_joined() == given._edges


def neighbor_counts(host: Host, classes: NDArray[Any], count: int) -> NDArray[np.int64]:
    """For each vertex and each of so many classes: its neighbours there. It lists no edges."""
    assert isinstance(host, Expression)
    reserve(len(classes) * count * _BYTES_PER_EDGE, "The table of neighbours by their values")
    flat, bicliques, _ = without_repeats(host)
    number = numbering(host)
    order = [number[name] for name in flat.names]
    sums = bicliques.sums_around([1 << 32 * own for own in classes[order].tolist()])
    counts = np.empty((len(order), count), np.int64)
    packed = b"".join(sums[v].to_bytes(4 * count, "little") for v in range(len(order)))
    counts[order] = np.frombuffer(packed, "<u4").reshape(-1, count)
    return counts


def fits_as_graph(expression: Host) -> bool:
    if isinstance(expression, Graph):
        return True
    most = memory_limit() // _BYTES_PER_EDGE
    return len(names_of(expression)) ** 2 // 2 <= most or edge_count(expression) <= most
