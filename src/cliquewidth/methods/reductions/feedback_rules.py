"""The rules for feedback vertex sets that the entries of PACE 2016 share (Imanishi and Iwata).

A vertex with a loop is removed. One with at most one edge is on no cycle. A vertex whose cycles all
pass through a neighbour that costs no more need never be removed. So one with two edges gives way
to an edge between its neighbours, and if it has two edges to that neighbour, the neighbour goes.
What is left has only positive costs, and no loops.
"""

import math
from itertools import compress

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.model.components import count_induced
from cliquewidth.model.constraints.acyclic import Acyclic
from cliquewidth.model.host import is_cheap_to_list
from cliquewidth.model.instance import OUT, Infeasible, Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control, check_time

_NO_WAY = "the vertices that may not be removed have a cycle"


@reduction(lambda instance: instance.shape == {Acyclic} and is_cheap_to_list(instance.host))
def feedback_rules(instance: Instance, control: Control) -> Transformation | None:
    rule, n = instance.get(Acyclic), instance.vertices
    if (gains := instance.objective.gains(rule.kept)) is None:
        return None
    control.monitor.spend(400 * instance.elements)
    stays = np.zeros(n, bool)
    stays[[v for v, own in instance.allowed.items() if 1 - rule.kept not in own]] = True
    if count_induced(instance.graph, stays, stays)[1]:
        raise Infeasible(_NO_WAY)
    kernel = _Kernel(
        instance.graph, rule, [math.inf if s else g for s, g in zip(stays, gains, strict=True)]
    )
    forced = [v for v, own in instance.allowed.items() if rule.kept not in own]
    for v in [*forced, *(u for u, v in rule.short_cycles if u == v)]:
        kernel.remove(v)
    kernel.reduce()

    kept = sorted(kernel.around)
    number = {v: i for i, v in enumerate(kept)}
    edges = [
        (number[u], number[v], times)
        for u in kept
        for v, times in kernel.around[u].items()
        if u < v
    ]
    part = Instance(
        Graph.of_pairs(kept, [edge[:2] for edge in edges]),
        "set",
        Objective((0, 1), [1 if stays[v] else gains[v] for v in kept]),
        (Acyclic(tuple(sorted(edge[:2] for edge in edges if edge[2] > 1))),),
        {i: OUT for i, v in enumerate(kept) if stays[v]},
    )

    def lift(found: Witness) -> Witness:
        removed = {*kernel.removed, *compress(kept, found)}
        return [rule.kept ^ (v in removed) for v in range(n)]

    return Transformation([part], instance.cost(lift([0] * len(kept))), lift)


class _Kernel:
    def __init__(self, graph: Graph, rule: Acyclic, costs: list[float]) -> None:
        self._costs, self.removed = costs, list[int]()
        # For each vertex, how many edges it has to each neighbour: 1, or 2 for more.
        self.around = {v: dict.fromkeys(graph.native.neighbors(v), 1) for v in range(len(costs))}
        for u, v in rule.short_cycles:
            if u != v:
                self.around[u][v] = self.around[v][u] = 2
        self._waiting = dict.fromkeys(self.around)

    def remove(self, v: int) -> None:
        if self._costs[v] == math.inf:
            raise Infeasible(_NO_WAY)
        if v in self.around:
            self.removed.append(v)
            self._drop(v)

    def _drop(self, v: int) -> None:
        for w in self.around.pop(v):
            del self.around[w][v]
            self._waiting[w] = None

    def reduce(self) -> None:
        while self._waiting:
            if (v := self._waiting.popitem()[0]) in self.around:
                self._look_at(v)
            if not len(self._waiting) % 4096:
                check_time()

    def _look_at(self, v: int) -> None:
        own, costs = self.around[v], self._costs
        if costs[v] <= 0:
            return self.remove(v)
        twice = [w for w in own if own[w] > 1] if len(own) <= 2 or costs[v] == math.inf else []
        if len(own) <= 1 and not twice:
            self._drop(v)
        elif len(twice) == 1 or (twice and costs[v] == math.inf):
            if costs[twice[0]] <= costs[v]:
                self.remove(twice[0])
        elif len(own) == 2 and not twice and min(costs[w] for w in own) <= costs[v]:
            a, b = own
            self._drop(v)
            self.around[a][b] = self.around[b][a] = 1 + (b in self.around[a])
