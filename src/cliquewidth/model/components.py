"""The components of a graph or an expression."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import Host, bicliques_of, neighbor_counts


def components_within(host: Host, within: Sequence[int]) -> NDArray[np.int32]:
    """A number for each vertex's component among the marked vertices, or -1 if it is not marked."""
    marked = np.array(within, bool)
    if isinstance(host, Graph):
        inner = host.edges[marked[host.edges].all(axis=1)]
        component = Graph(host.names, inner).native.components()
    else:
        component = np.array(bicliques_of(host).components(within), np.int32)
    return np.where(marked, component, -1)


def count_components(
    ends: NDArray[Any], present: NDArray[Any], chosen: NDArray[Any], marked: NDArray[Any]
) -> tuple[NDArray[Any], NDArray[Any]]:
    """For many subgraphs: how many components have a marked vertex, and whether there is a cycle.

    The last three have a row for each, with a mark for each vertex or each of the edges.
    """
    count, n = present.shape
    rows, edges = np.nonzero(chosen)
    labels = Graph.of_pairs(range(count * n), ends[edges] + n * rows[:, None]).native.components()

    def components_with(marks: NDArray[Any]) -> NDArray[Any]:
        owners = np.full(count * n, count)
        (vertices,) = np.nonzero(marks.ravel())
        owners[labels[vertices]] = vertices // max(n, 1)
        return np.bincount(owners, minlength=count + 1)[:count]

    has_cycle = chosen.sum(axis=1) > present.sum(axis=1) - components_with(present)
    return components_with(present & marked), has_cycle


def count_induced(host: Host, present: NDArray[Any], marked: NDArray[Any]) -> tuple[int, bool]:
    """The same for one induced subgraph, without a list of the edges."""
    labels = components_within(host, present.astype(int).tolist())
    if isinstance(host, Graph):
        edges = int(present[host.edges].all(axis=1).sum())
    else:
        edges = int(neighbor_counts(host, present.astype(int), 2)[present, 1].sum()) // 2
    has_cycle = edges > int(present.sum()) - len(set(labels[present].tolist()))
    return len(set(labels[present & marked].tolist())), has_cycle


def one_per_component(host: Host, within: Sequence[int]) -> list[int]:
    """The first vertex of each component of the subgraph on the vertices that are marked."""
    numbers, firsts = np.unique(components_within(host, within), return_index=True)
    return sorted(firsts[numbers >= 0].tolist())


def has_neighbors(host: Host) -> Sequence[int]:
    if isinstance(host, Graph):
        marks: list[int] = host.degrees.tolist()
        return marks
    graph = bicliques_of(host)
    return graph.around([1] * graph.vertices)[: graph.vertices]
