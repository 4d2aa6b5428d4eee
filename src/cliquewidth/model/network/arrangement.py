"""Which nodes of a network the search for a plan gets to see.

A node that is next to most others, such as a sum over the whole graph, would only mislead it. That
one *spans* the plan: it is closed last, and so is a judge. A node with at most two other neighbours
*rides* on an edge between those, and is closed just before the first of them. The rest are
*planned*.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.network.structure import Numbers, Structure

# With fewer neighbours a node does the search no harm.
_FEW_NEIGHBORS = 12
# With fewer edges for each vertex, the search would hardly try groups.
EDGES_FOR_GROUPS = 3


class Arrangement(NamedTuple):
    planned: Numbers  # The node of each vertex of the host.
    spanning: Numbers
    live: NDArray[np.uint8]  # For each edge of the network: must the plan join it?
    # Is the host the graph itself, so that a plan may have groups?
    has_groups: bool = False


def for_groups(structure: Structure, live: NDArray[np.uint8]) -> Arrangement:
    nodes = np.arange(structure.size, dtype=np.int32)
    return Arrangement(nodes[: structure.vertices], nodes[structure.vertices :], live, True)


def for_terminals(structure: Structure, live: NDArray[np.uint8]) -> tuple[Arrangement, Graph]:
    size = structure.size
    edges = structure.native.ends().reshape(-1, 2)[live.astype(bool)]
    degrees = np.bincount(edges.ravel(), minlength=size)
    is_further = np.arange(size) >= structure.vertices
    others = max(
        int(np.count_nonzero(degrees)) - structure.edge_nodes,
        int(np.count_nonzero(degrees[: structure.vertices])),
    )
    spans = is_further & (degrees >= max(_FEW_NEIGHBORS, others // 2))
    spans[judges := structure.judges] = True
    edges = edges[~spans[edges].any(axis=1)]
    degrees = np.bincount(edges.ravel(), minlength=size)
    rides = ~spans & (degrees <= 2 * is_further)
    # Of two that are adjacent, the earlier is planned. It is mostly a variable, and the other a
    # rule.
    rides[edges[rides[edges].all(axis=1), 0]] = False
    if (rides | spans).all():
        first = next((node for node in range(size) if node not in judges), 0)
        judges = [judge for judge in judges if judge != first]
        rides[first] = spans[first] = False
    planned = np.flatnonzero(~(rides | spans)).astype(np.int32)
    (number := np.full(size, -1))[planned] = np.arange(len(planned))
    ridden = edges[rides[edges].any(axis=1)]
    ridden = np.where(rides[ridden[:, :1]], ridden, ridden[:, ::-1])
    ridden = ridden[degrees[ridden[:, 0]] == 2]
    pairs = ridden[np.argsort(ridden[:, 0], kind="stable"), 1].reshape(-1, 2)
    pairs = np.concatenate([pairs, edges[~rides[edges].any(axis=1)]])
    graph = Graph.of_pairs(range(len(planned)), number[pairs])
    spans[judges] = False
    return Arrangement(planned, np.array([*np.flatnonzero(spans), *judges], np.int32), live), graph
