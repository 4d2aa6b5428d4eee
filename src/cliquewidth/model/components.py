"""The components of a graph or an expression."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import Host, bicliques_of


def components_within(host: Host, within: Sequence[int]) -> NDArray[np.int32]:
    """A number for each vertex's component among the marked vertices, or -1 if it is not marked."""
    marked = np.array(within, bool)
    if isinstance(host, Graph):
        inner = host.edges[marked[host.edges].all(axis=1)]
        component = Graph(host.names, inner).native.components()
    else:
        component = np.array(bicliques_of(host).components(within), np.int32)
    return np.where(marked, component, -1)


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
