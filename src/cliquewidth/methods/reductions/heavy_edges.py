"""An edge that weighs as much as all others at one of its ends gets its way in some best cut.

So it is contracted: that end goes to the other side if the weight is positive, and else to the same
(Lange, Andres and Swoboda 2019). This removes every vertex with up to two neighbours, among others.
"""

from collections import deque

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.neighbor_sets import LARGEST, is_worthwhile
from cliquewidth.methods.shapes import is_plain_cut
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts_of_pairs
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_plain_cut, wide=True)
def heavy_edges(instance: Instance, control: Control) -> Transformation | None:
    if instance.elements > LARGEST:
        return None
    n, graph = instance.vertices, instance.graph
    around: dict[int, dict[int, int]] = {v: {} for v in range(n)}
    for (u, v), weight in zip(
        graph.pairs(), instance.get(CutCosts).edge_weights(graph), strict=True
    ):
        around[u][v] = around[v][u] = weight
    agenda, followers = deque(around), []
    waiting, gained = set(around), 0
    while agenda:
        waiting.remove(v := agenda.popleft())
        sizes = list(map(abs, (own := around[v]).values()))
        control.monitor.spend(500 + 40 * len(own))
        if 2 * max(sizes, default=0) < sum(sizes):
            continue
        leader = max(own, key=lambda w: abs(own[w]), default=v)
        followers.append((v, leader, opposite := own.get(leader, 0) > 0))
        # On the other side than its leader, it cuts just those edges that the leader would not.
        gained += sum(own.values()) if opposite else 0
        for w, weight in around.pop(v).items():
            del around[w][v]
            if w != leader:
                merged = around[w].get(leader, 0) + (-weight if opposite else weight)
                around[w][leader] = around[leader][w] = merged
                if not merged:
                    del around[w][leader], around[leader][w]
            if w not in waiting:
                waiting.add(w)
                agenda.append(w)
    if not is_worthwhile(instance, around):
        return None
    number = {v: i for i, v in enumerate(around)}
    weights = {(i, number[w]): x for v, i in number.items() for w, x in around[v].items() if v < w}

    def lift(found: Witness) -> Witness:
        sides = [found[number[v]] if v in number else 0 for v in range(n)]
        for v, leader, opposite in reversed(followers):
            sides[v] = sides[leader] ^ opposite
        return sides

    return Transformation.to(instance, cuts_of_pairs(len(number), weights), lift, -gained)
