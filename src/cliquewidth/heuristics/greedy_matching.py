"""Takes the heaviest edges first, and among equals those with the fewest neighbours.

No matching gains more than half of what the heaviest edge at each vertex does.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth.programs.edge_rules import EdgeRuleSpace
from cliquewidth.runtime.control import Control, watched
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _match(model: Model[EdgeRuleSpace], best: Incumbent, control: Control) -> Iterator[None]:
    graph, losses = model.graph, model.space.edge_losses
    order = np.lexsort([graph.degrees[graph.edges].min(axis=1), np.array(losses, float)])
    free, gains, edges = [True] * len(graph.names), [0] * len(graph.names), []
    for edge, u, v in zip(watched(order.tolist()), *graph.edges[order].T.tolist(), strict=True):
        gain = -losses[edge]
        gains[u], gains[v] = max(gains[u], gain), max(gains[v], gain)
        if gain > 0 and free[u] and free[v]:
            free[u] = free[v] = False
            edges.append((u, v))
    best.offer(edges, model.cost(edges))
    best.prove(model.cost([]) - sum(gains) // 2, "the heaviest edges")
    yield


greedy_matching = Rival(_match, opens=True)
