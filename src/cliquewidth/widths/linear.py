"""A clique-expression that adds the vertices one by one, in about linear time however wide it is.

Vertices share a label as soon as they have the same neighbours among those still to come.
"""

import random
from collections.abc import Sequence
from heapq import heappop, heappush

from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import watched


def linear_postfix(graph: Graph, order: Sequence[int]) -> Postfix:
    """The first vertex of a class leads it. A sum of random numbers finds classes that may be
    equal."""
    draw = random.Random(0).getrandbits
    marks = [draw(60) for _ in order]
    ahead: dict[int, set[int]] = {}  # The neighbours to come, of each leader.
    sums, label, by_sum = dict[int, int](), dict[int, int](), dict[int, int]()
    operations, free, width, done = list[Operation](), list[int](), 0, set[int]()
    for v in watched(order):
        around = graph.native.neighbors(v)
        leaders = [w for w in around if w in ahead]
        label[v] = heappop(free) if free else (width := width + 1)
        operations += [("v", (label[v],)), UNION] if done else [("v", (label[v],))]
        operations += [("j", (label[w], label[v])) for w in leaders]
        done.add(v)
        for w in leaders:
            by_sum.pop(sums[w], None)
            ahead[w].remove(v)
            sums[w] -= marks[v]
        ahead[v] = {w for w in around if w not in done}
        sums[v] = sum(map(marks.__getitem__, ahead[v]))
        for w in (*leaders, v):
            if (other := by_sum.setdefault(sums[w], w)) != w and ahead[other] == ahead[w]:
                operations.append(("r", (label[w], label[other])))
                heappush(free, label[w])
                del ahead[w]
    return Postfix("clique", max(width, 1), operations, [graph.names[v] for v in order])
