"""Grows a set by the neighbour that dominates most new vertices (Guha and Khuller 1998)."""

import numpy as np

from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model

# A solution rules out states only if it is about as small as the sets that a table tells apart.
_FEW_VERTICES = 24


def greedy_connected(model: Model[ConnectedSpace], best: Incumbent, control: Control) -> None:
    if model.space.conditions:
        return
    n, (tails, heads) = len(model.graph.names), model.graph.edges.T
    chosen, waiting = np.zeros(n, int), np.ones(n, bool)
    for size in range(_FEW_VERTICES):
        gains = np.bincount(tails, waiting[heads], n) + np.bincount(heads, waiting[tails], n)
        v = int((gains * ~waiting if size else gains).argmax())
        chosen[v] = 1
        waiting[[v, *model.graph.native.neighbors(v)]] = False
        if not waiting.any():
            best.offer(witness := chosen.tolist(), model.cost(witness))
        if not 0 < waiting.sum() <= gains.max() * (_FEW_VERTICES - size):
            return
