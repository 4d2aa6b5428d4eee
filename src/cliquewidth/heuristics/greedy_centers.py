"""Domination within a radius, without the graph that joins all vertices within that radius.

A vertex that is still out of reach gets the best centre near it: a light one with many neighbours.
"""

import math
from collections.abc import Iterator

import numpy as np

from cliquewidth.graphs.balls import reach_out
from cliquewidth.reductions.radius import RadiusSpace
from cliquewidth.runtime.control import Control, watched
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

# A centre is sought further off than this only if there is none nearer. Each step takes a pass.
_FAR = 20


def _choose(model: Model[RadiusSpace], best: Incumbent, control: Control) -> Iterator[None]:
    graph, space, allowed = model.graph, model.space, model.space.conditions.allowed
    if not all(allowed.values()):
        return best.prove(math.inf, "reductions", "a vertex is both included and excluded")
    n, losses = space.vertices, np.array(space.objective.losses, float)
    losses[[v for v, colors in allowed.items() if 0 not in colors]] = -1
    ranked = np.argsort(losses / (1 + graph.degrees), kind="stable")
    nearest = np.argsort(ranked)  # The rank of the best centre within the steps so far.
    barred = [v for v, colors in allowed.items() if 1 not in colors]
    nearest[barred], losses[barred] = n, math.inf
    for step in range(space.radius):
        control.monitor.spend(20 * model.size)
        before = nearest.copy()
        for tails, heads in graph.edges.T, graph.edges.T[::-1]:
            np.minimum.at(nearest, tails, before[heads])
        if (nearest == before).all() or (step >= _FAR and (nearest < n).all()):
            break
    if (nearest == n).any():
        return best.prove(math.inf, "reductions", "all vertices near some vertex are excluded")
    chosen, steps, centers = (losses < 0).astype(int).tolist(), [-1] * n, ranked[nearest].tolist()
    for v in np.flatnonzero(chosen).tolist():
        reach_out(graph, v, space.radius, steps, control)
    for v in watched(np.argsort(nearest, kind="stable").tolist()):
        if steps[v] < 0:
            chosen[centers[v]] = 1
            reach_out(graph, centers[v], space.radius, steps, control)
    best.offer(chosen, model.cost(chosen))
    yield


greedy_centers = Rival(_choose, opens=True)
