"""The components of a graph or an expression."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, bicliques_of


def components_within(instance: Instance, within: Sequence[int]) -> NDArray[np.int32]:
    """A number for each vertex's component among the marked vertices, or -1 if it is not marked."""
    marked = np.array(within, bool)
    if isinstance(instance, Graph):
        inner = instance.edges[marked[instance.edges].all(axis=1)]
        component = Graph(instance.names, inner).native.components()
    else:
        component = np.array(bicliques_of(instance).components(within), np.int32)
    return np.where(marked, component, -1)


def one_per_component(instance: Instance, within: Sequence[int]) -> list[int]:
    """The first vertex of each component of the subgraph on the vertices that are marked."""
    numbers, firsts = np.unique(components_within(instance, within), return_index=True)
    return sorted(firsts[numbers >= 0].tolist())


def has_neighbors(instance: Instance) -> Sequence[int]:
    if isinstance(instance, Graph):
        marks: list[int] = instance.degrees.tolist()
        return marks
    graph = bicliques_of(instance)
    return graph.around([1] * graph.vertices)[: graph.vertices]
