"""Makes a matching larger along augmenting paths (Edmonds 1965, with the labels of Gabow 1976)."""

from collections.abc import Callable, Iterator, Sequence

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

UNMATCHED = -1
# What Python takes to look at an edge. A vertex takes as long as so many edges.
_WORK_PER_EDGE, _EDGES_PER_VERTEX = 50, 10


def largest_matching(graph: Graph, control: Control) -> list[tuple[int, int]]:
    for _ in augmentations(graph, partner := [UNMATCHED] * len(graph.names), control):
        pass
    return pairs_of(partner)


def pairs_of(partner: Sequence[int]) -> list[tuple[int, int]]:
    return [(v, w) for v, w in enumerate(partner) if v < w]


def augmentations(graph: Graph, partner: list[int], control: Control) -> Iterator[None]:
    """Each adds one edge to the matching. When they end, it is a largest one.

    No later path passes through the tree of a search that has failed.
    """
    spent: set[int] = set()

    def neighbors(v: int) -> list[int]:
        around = graph.native.neighbors(v)
        control.monitor.spend(_WORK_PER_EDGE * (_EDGES_PER_VERTEX + len(around)))
        return [w for w in around if w not in spent]

    for root in graph.degrees.argsort(kind="stable").tolist():
        if partner[root] == UNMATCHED:
            if (tree := _Tree(root, partner)).augment(neighbors):
                yield
            else:
                spent.update(tree.outer, tree.parent)


class _Tree:
    """A vertex is *outer* if an alternating path of even length leads from it to the root."""

    def __init__(self, root: int, partner: list[int]) -> None:
        self._partner, self.outer = partner, [root]
        self.parent: dict[int, int] = {}  # Of the vertices that were not outer when they came.
        self._bridge: dict[int, tuple[int, int]] = {}  # The edge whose blossom has made one outer.
        self._leader = {root: root}  # Of outer vertices: these lead to the bases of the blossoms.

    def augment(self, neighbors: Callable[[int], list[int]]) -> bool:
        partner, root = self._partner, self.outer[0]
        for v in self.outer:
            for w in neighbors(v):
                if partner[w] == UNMATCHED and w != root:
                    self._rematch(v, w)
                    partner[w] = v
                    return True
                if w in self._leader:
                    self._shrink(v, w)
                elif w not in self.parent:
                    self.parent[w], self._leader[partner[w]] = v, partner[w]
                    self.outer.append(partner[w])
        return False

    def _base(self, v: int) -> int:
        leader = self._leader
        while leader[v] != v:
            leader[v] = v = leader[leader[v]]
        return v

    def _above(self, base: int) -> int:
        inner = self._partner[base]
        return base if inner == UNMATCHED else self._base(self.parent[inner])

    def _shrink(self, v: int, w: int) -> None:
        """Both ends climb in turns, until one meets the way of the other."""
        top, other, seen = self._base(v), self._base(w), set()
        if top == other:
            return
        while top not in seen:
            seen.add(top)
            top = self._above(top)
            if self._partner[other] != UNMATCHED or other not in seen:
                top, other = other, top
        for near, far in (v, w), (w, v):
            while (base := self._base(near)) != top:
                inner = self._partner[base]
                self._leader[base] = self._leader[inner] = self._above(base)
                self._bridge[inner] = near, far
                self.outer.append(inner)

    def _rematch(self, v: int, w: int) -> None:
        """Gives the outer vertex v the partner w, and turns its path to the root over."""
        partner, waiting = self._partner, [(v, w)]
        while waiting:
            v, w = waiting.pop()
            before, partner[v] = partner[v], w
            if before == UNMATCHED or partner[before] != v:
                continue
            if v in self._bridge:
                near, far = self._bridge[v]
                waiting += (far, near), (near, far)
            else:
                partner[before] = self.parent[before]
                waiting.append((partner[before], before))
