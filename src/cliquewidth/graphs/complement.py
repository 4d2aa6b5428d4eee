"""The complement of a graph."""

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import memory_limit

# For a pair of vertices: its cell of the matrix, and its edge on the way to a list.
_BYTES_PER_PAIR = 50


def complement(graph: Graph) -> Graph | None:
    """With the same names. None if it would not fit in memory."""
    n = len(graph.names)
    if n * n // 2 * _BYTES_PER_PAIR > memory_limit():
        return None
    apart = np.triu(np.ones((n, n), bool), 1)
    apart[tuple(graph.edges.T)] = False
    return Graph(graph.names, np.argwhere(apart).astype(np.int32, order="C"))
