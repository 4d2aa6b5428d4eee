"""From a graph as NetworkX's functions read it to a question of ours, and back."""

import logging
import math
from collections.abc import Iterable, Sequence
from typing import Any, cast

import networkx as nx

from cliquewidth.backend.info import SECONDS
from cliquewidth.errors import InputError
from cliquewidth.graphs.graph import NetworkXGraph
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.problems.problem import Problem, Solution
from cliquewidth.questions.optima import solve


def whole(weights: Sequence[Any]) -> Sequence[int]:
    """Integers in the same proportions. Weights that cannot be added exactly are declined, so
    that NetworkX takes them itself if it has chosen the backend."""
    try:
        return Scaled.of(weights, lambda _: "a node or an edge").integers
    except InputError as error:
        raise NotImplementedError(str(error)) from None


def node_weights(G: NetworkXGraph, weight: Any) -> dict[Any, int]:
    return dict(zip(G, whole([data.get(weight, 1) for data in G.nodes.values()]), strict=True))


def bare(G: NetworkXGraph, nodes: Iterable[Any] | None = None) -> NetworkXGraph:
    """On these nodes, or all: without directions, loops, repeated edges and attributes."""
    graph: NetworkXGraph = nx.Graph()
    graph.add_nodes_from(G if nodes is None else nodes)
    graph.add_edges_from((u, v) for u, v in G.edges() if u != v and u in graph and v in graph)
    return graph


def weighted(G: NetworkXGraph, weight: Any) -> NetworkXGraph:
    """Without loops, and with the lightest of repeated edges. Each has a whole "weight"."""
    if callable(weight):
        raise NotImplementedError("The weight must be the name of an attribute.")
    edges = [(u, v, data.get(weight, 1)) for u, v, data in G.edges(data=True) if u != v]
    graph: NetworkXGraph = nx.DiGraph() if G.is_directed() else nx.Graph()
    graph.add_nodes_from(G)
    for (u, v, _), own in zip(edges, whole([edge[2] for edge in edges]), strict=True):
        if not graph.has_edge(u, v) or own < graph[u][v]["weight"]:
            graph.add_edge(u, v, weight=own)
    return graph


def optimum(problem: Problem[Solution], graph: NetworkXGraph) -> Solution:
    """For a problem that has a solution."""
    return cast(Solution, solve(problem, graph, time_limit=math.inf).solution)


def best_in_time(problem: Problem[Solution], graph: NetworkXGraph) -> Solution:
    """The same within the configured time. NetworkX has no configuration before version 3.3."""
    config = getattr(nx, "config", None)
    seconds = getattr(config.backends.cliquewidth, "time_limit", SECONDS) if config else SECONDS
    result = solve(problem, graph, anytime=True, time_limit=seconds)
    if not result.optimal:
        value, bound = cast(float, result.value), cast(float, result.bound)
        gap = abs(value - bound) / max(abs(value), abs(bound))
        logging.getLogger("cliquewidth").warning(
            f"The answer for {problem.name} is the best found, and is not proved optimal. The gap "
            f"to its bound is {100 * gap:.3g}%. A longer nx.config.backends.cliquewidth.time_limit "
            "may improve it."
        )
    return cast(Solution, result.solution)
