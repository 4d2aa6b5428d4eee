"""NetworkX's functions that choose edges, with its arguments, results and errors."""

from collections.abc import Iterable
from typing import Any

import networkx as nx

from cliquewidth.backend.asking import bare, best_in_time, optimum, weighted, whole
from cliquewidth.graphs.graph import NetworkXGraph
from cliquewidth.problems.edge_dominating_set import EdgeDominatingSet
from cliquewidth.problems.matching import Matching
from cliquewidth.problems.steiner_tree import SteinerTree

Edges = set[tuple[Any, Any]]


def max_weight_matching(
    G: NetworkXGraph, maxcardinality: bool = False, weight: Any = "weight"
) -> Edges:
    return _heaviest_matching(weighted(G, weight), 1, maxcardinality)


def min_weight_matching(G: NetworkXGraph, weight: Any = "weight") -> Edges:
    return _heaviest_matching(weighted(G, weight), -1, largest=True)


def _heaviest_matching(graph: NetworkXGraph, sign: int, largest: bool) -> Edges:
    """With a bonus for each edge that outweighs all else, the heaviest is a largest one."""
    weights = [sign * data["weight"] for data in graph.edges.values()]
    bonus = 1 + len(graph) * max(map(abs, weights), default=0) if largest else 0
    raised = whole([own + bonus for own in weights])
    return optimum(Matching(dict(zip(graph.edges, raised, strict=True))), graph)


def min_edge_dominating_set(G: NetworkXGraph) -> Edges:
    if not G:
        raise ValueError("Expected non-empty NetworkX graph!")
    return min_maximal_matching(G)


def min_maximal_matching(G: NetworkXGraph) -> Edges:
    """It takes the edges of an edge dominating set first. Each that is passed over leaves at most
    one end unmatched, and each later edge needs such an end. So it is no larger than that set."""
    if G.is_directed() or G.is_multigraph():
        kind = "directed" if G.is_directed() else "multigraph"
        raise nx.NetworkXNotImplemented(f"not implemented for {kind} type")
    graph, matching, matched = bare(G), Edges(), set[Any]()
    dominating = best_in_time(EdgeDominatingSet(), graph)
    for edge in sorted(graph.edges, key=lambda e: dominating.isdisjoint([e, e[::-1]])):
        if matched.isdisjoint(edge):
            matching.add(edge)
            matched.update(edge)
    return matching


def steiner_tree(
    G: NetworkXGraph, terminal_nodes: Iterable[Any], weight: Any = "weight", method: Any = None
) -> NetworkXGraph:
    if method not in (None, "kou", "mehlhorn"):
        raise ValueError(f"{method} is not a valid choice for an algorithm.")
    graph, terminals = weighted(G, weight), list(terminal_nodes)
    for v in terminals:
        if v not in G:
            raise nx.NodeNotFound(f"Node {v} not found in graph")
    if terminals and not nx.node_connected_component(graph, terminals[0]).issuperset(terminals):
        raise nx.NetworkXError("G is not a connected graph. No path joins some of the terminals.")
    tree: NetworkXGraph = nx.Graph(best_in_time(SteinerTree(terminals, "weight"), graph))
    # Edges without weight may lead to leaves that are no terminals.
    spare = set(tree).difference(terminals)
    while leaves := [v for v in spare if tree.degree(v) <= 1]:
        tree.remove_nodes_from(leaves)
        spare.difference_update(leaves)
    if not G.is_multigraph():
        return G.edge_subgraph(tree.edges)
    keyed: list[Any] = [
        (u, v, min(G[u][v], key=lambda key: G[u][v][key].get(weight, 1))) for u, v in tree.edges
    ]
    return G.edge_subgraph(keyed)
