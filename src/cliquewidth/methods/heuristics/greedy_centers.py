"""Domination within a radius, without the graph that joins all vertices within that radius.

A vertex that is still out of reach gets the best centre near it: a light one with many neighbours.
"""

import math

import numpy as np

from cliquewidth.graphs.balls import reach_out
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.within import Within
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control, watched

# A centre is sought further off than this only if there is none nearer. Each step takes a pass.
_FAR = 20


@subsolver(just(Within), opens=True)
def greedy_centers(instance: Instance, best: Incumbent, control: Control) -> None:
    graph, radius, allowed = instance.graph, instance.get(Within).radius, instance.allowed
    if not all(allowed.values()):
        return best.prove(math.inf, "reductions", "a vertex is both included and excluded")
    n, losses = instance.vertices, np.array(instance.objective.losses, float)
    losses[instance.included] = -1
    ranked = np.argsort(losses / (1 + graph.degrees), kind="stable")
    nearest = np.argsort(ranked)  # The rank of the best centre within the steps so far.
    nearest[instance.excluded], losses[instance.excluded] = n, math.inf
    for step in range(radius):
        control.monitor.spend(20 * instance.elements)
        before = nearest.copy()
        for tails, heads in graph.edges.T, graph.edges.T[::-1]:
            np.minimum.at(nearest, tails, before[heads])
        if (nearest == before).all() or (step >= _FAR and (nearest < n).all()):
            break
    if (nearest == n).any():
        return best.prove(math.inf, "reductions", "all vertices near some vertex are excluded")
    chosen, steps, centers = (losses < 0).astype(int).tolist(), [-1] * n, ranked[nearest].tolist()
    for v in np.flatnonzero(chosen).tolist():
        reach_out(graph, v, radius, steps, control)
    for v in watched(np.argsort(nearest, kind="stable").tolist()):
        if steps[v] < 0:
            chosen[centers[v]] = 1
            reach_out(graph, centers[v], radius, steps, control)
    best.offer(chosen, instance.cost(chosen))
