"""NetworkX's functions for the travelling salesman, with its arguments, results and errors."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import networkx as nx

from cliquewidth.backend.asking import best_in_time, weighted
from cliquewidth.graphs.graph import NetworkXGraph
from cliquewidth.problems.hamiltonian_cycle import HamiltonianCycle
from cliquewidth.problems.hamiltonian_path import HamiltonianPath


def christofides(G: NetworkXGraph, weight: Any = "weight", tree: Any = None) -> list[Any]:
    """The tree is only a means of that algorithm."""
    if len(G) < 2:
        raise NotImplementedError("A tour needs two nodes.")
    return _tour(_complete(G, weight, "G must be a complete graph."))


def asadpour_atsp(
    G: NetworkXGraph, weight: Any = "weight", seed: Any = None, source: Any = None
) -> list[Any]:
    if len(G) < 2:
        raise nx.NetworkXError("G must have at least two nodes")
    graph = _complete(G, weight, "G is not a complete DiGraph")
    if source is not None and source not in G:
        raise nx.NetworkXError("Given source node not in G.")
    # NetworkX leaves a tour of two nodes open.
    return _tour(graph, source)[: 2 if len(G) == 2 else None]


def traveling_salesman_problem(
    G: NetworkXGraph,
    weight: Any = "weight",
    nodes: Iterable[Any] | None = None,
    cycle: bool = True,
    method: Any = None,
    **keywords: Any,
) -> list[Any]:
    """A shortest walk is a shortest tour, or path, for the distances between the nodes."""
    if method is not None or set(keywords) - {"seed"}:
        raise NotImplementedError("A method, and arguments for one, are for NetworkX itself.")
    graph, stops = weighted(G, weight), list(dict.fromkeys(G if nodes is None else nodes))
    if len(stops) < 2 or nx.is_negatively_weighted(graph):
        raise NotImplementedError("A walk needs two nodes, and no weight may be negative.")
    if isinstance(graph, nx.DiGraph) and not nx.is_strongly_connected(graph):
        raise nx.NetworkXError("G is not strongly connected")
    distances = {u: nx.single_source_dijkstra_path_length(graph, u) for u in stops}
    if not distances[stops[0]].keys() >= set(stops):
        raise nx.NetworkXError("G is not connected. No path joins some of the nodes.")
    closure = type(graph)()
    closure.add_weighted_edges_from((u, v, distances[u][v]) for u in stops for v in stops if u != v)
    order = _tour(closure) if cycle else best_in_time(HamiltonianPath(weight="weight"), closure)
    legs = (nx.dijkstra_path(graph, u, v) for u, v in pairwise(order))
    return [order[0], *(v for leg in legs for v in leg[1:])]


def _complete(G: NetworkXGraph, weight: Any, complaint: str) -> NetworkXGraph:
    graph = weighted(G, weight)
    if any(len(graph[v]) != len(graph) - 1 for v in graph):
        raise nx.NetworkXError(complaint)
    return graph


def _tour(graph: NetworkXGraph, start: Any = None) -> list[Any]:
    """Its first node is also its last."""
    order = best_in_time(HamiltonianCycle("weight"), graph) if len(graph) > 2 else list(graph)
    at = 0 if start is None else order.index(start)
    return order[at:] + order[: at + 1]
