"""The line graph: its vertices are the edges, which are adjacent if they share an end."""

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import reserve

_BYTES_PER_PAIR = 80


def line_graph(graph: Graph) -> Graph:
    """A vertex is named by the pair of its ends."""
    degrees, names = graph.degrees, graph.names
    reserve(int((degrees * (degrees - 1)).sum()) // 2 * _BYTES_PER_PAIR, "The line graph")
    at_ends = np.argsort(graph.edges.ravel(), kind="stable") // 2
    starts, pairs = np.cumsum(degrees) - degrees, [np.empty((0, 2), np.int64)]
    for degree in set(degrees.tolist()):
        among = np.stack(np.triu_indices(degree, 1), axis=1)
        pairs.append(at_ends[starts[degrees == degree, None, None] + among].reshape(-1, 2))
    return Graph.of_pairs([(names[u], names[v]) for u, v in graph.pairs()], np.concatenate(pairs))
