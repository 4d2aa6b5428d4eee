"""Grows a set by the neighbour that dominates most new vertices (Guha and Khuller 1998)."""

import numpy as np

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_connected
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# A solution rules out states only if it is about as small as the sets that a table tells apart.
_FEW_VERTICES = 24


def _suits(instance: Instance) -> bool:
    return is_connected(instance) and instance.rule.is_domination and not instance.allowed


@subsolver(_suits, place="shortcut")
def greedy_connected(instance: Instance, best: Incumbent, control: Control) -> None:
    n, (tails, heads) = len(instance.graph.names), instance.graph.edges.T
    chosen, waiting = np.zeros(n, int), np.ones(n, bool)
    for size in range(_FEW_VERTICES):
        gains = np.bincount(tails, waiting[heads], n) + np.bincount(heads, waiting[tails], n)
        v = int((gains * ~waiting if size else gains).argmax())
        chosen[v] = 1
        waiting[[v, *instance.graph.native.neighbors(v)]] = False
        if not waiting.any():
            best.offer(witness := chosen.tolist(), instance.cost(witness))
        if not 0 < waiting.sum() <= gains.max() * (_FEW_VERTICES - size):
            return
