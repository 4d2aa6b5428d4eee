"""NetworkX's functions that choose or colour vertices, with its arguments, results and errors."""

import math
from typing import Any

import networkx as nx

from cliquewidth.backend.asking import bare, best_in_time, node_weights, optimum, weighted
from cliquewidth.graphs.graph import NetworkXGraph
from cliquewidth.problems.clique import Clique
from cliquewidth.problems.connected_dominating_set import ConnectedDominatingSet
from cliquewidth.problems.dominating_set import DominatingSet
from cliquewidth.problems.independent_set import IndependentSet
from cliquewidth.problems.max_cut import MaxCut
from cliquewidth.problems.vertex_cover import VertexCover
from cliquewidth.questions import counts


def max_weight_clique(G: NetworkXGraph, weight: Any = "weight") -> tuple[list[Any], int]:
    for v, data in G.nodes.items() if weight is not None else ():
        if weight not in data:
            raise KeyError(f"Node {v!r} does not have the requested weight field.")
        if not isinstance(data[weight], int):
            raise ValueError(f"The {weight!r} field of node {v!r} is not an integer.")
    weights = {v: own for v, own in node_weights(G, weight).items() if own > 0}
    clique = optimum(Clique(weight=weights), bare(G, weights))
    return [v for v in G if v in clique], sum(weights[v] for v in clique)


def max_clique(G: NetworkXGraph) -> set[Any]:
    return best_in_time(Clique(), bare(G))


def large_clique_size(G: NetworkXGraph) -> int:
    return len(max_clique(G))


def maximum_independent_set(G: NetworkXGraph) -> set[Any]:
    return best_in_time(IndependentSet(), bare(G))


def min_weighted_dominating_set(G: NetworkXGraph, weight: Any = None) -> set[Any]:
    return best_in_time(DominatingSet(weight=node_weights(G, weight)), bare(G))


def min_weighted_vertex_cover(G: NetworkXGraph, weight: Any = None) -> set[Any]:
    looped = list(nx.nodes_with_selfloops(G))
    return best_in_time(VertexCover(weight=node_weights(G, weight), include=looped), bare(G))


def connected_dominating_set(G: NetworkXGraph) -> set[Any]:
    if len(G) and not nx.is_connected(G):
        raise nx.NetworkXError("G must be a connected graph")
    return best_in_time(ConnectedDominatingSet(), bare(G))


def one_exchange(
    G: NetworkXGraph, initial_cut: Any = None, seed: Any = None, weight: Any = None
) -> tuple[Any, tuple[set[Any], set[Any]]]:
    """Even without a proof, it is no worse than the initial cut, and no single move improves it."""
    graph = weighted(G, weight)
    found = best_in_time(MaxCut(weight="weight"), graph), set(initial_cut or ()) & set(G)
    side = max(found, key=lambda side: nx.cut_size(graph, side, weight="weight"))
    waiting = list(graph)
    while waiting:
        around = graph[v := waiting.pop()].items()
        if sum(d["weight"] * (1 if (v in side) == (w in side) else -1) for w, d in around) > 0:
            side ^= {v}
            waiting += graph[v]
    return nx.cut_size(G, side, weight=weight), (side, set(G) - side)


def chromatic_polynomial(G: NetworkXGraph) -> Any:
    import sympy

    if nx.number_of_selfloops(G):
        return sympy.Integer(0)
    x, coefficients = sympy.Symbol("x"), counts.chromatic_polynomial(bare(G), time_limit=math.inf)
    return sympy.Add(*(own * x**power for power, own in enumerate(coefficients)))
