"""Counts independent sets by branching, with tables at the leaves.

A vertex is either left out, or it is taken and its neighbours are left out. Unlike a slice, each
branch loses all those vertices, gets a plan of its own, and may then branch on another vertex.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count, islice
from typing import Any, cast

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.counted_sets import CountedSets
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.search.terminals import improved_plan
from cliquewidth.slicing.combining import SlicePieces
from cliquewidth.slicing.loads import busiest
from cliquewidth.slicing.slices import Slice, Slices
from cliquewidth.tables.program import Estimate

# A checkpoint lists the tree in preorder: the vertex of each fork, and this for a leaf.
LEAF = -1
_MOST_LEAVES = 2**13
# The plan of a branch gets this share of its predicted run, within the limits. A leaf with less
# than the last amount is not worth two more plans. The study `cubic` shows the effect.
_SHARE_OF_RUN, _LEAST_PLANNING, _MOST_PLANNING = 1 / 100, SECOND // 400, SECOND // 10
_SMALL_LEAF = SECOND // 20
# What a fork takes beside its plans. On a dense graph that is most of it.
_WORK_PER_EDGE = 1000
# A fork stays if its branches take at most so many times the work of the leaf that they replace.
# Tables beyond the cache take up to three times as long for their work, so there it may be more.
_TOLERATED, _TOLERATED_BEYOND_CACHE, _CACHE_BYTES = 1.0, 1.1, 2**19


@dataclass(eq=False)
class _Node:
    graph: Graph  # Its names are the vertices of the whole.
    taken: list[int]
    space: CountedSets
    estimate: Estimate
    fork: "tuple[int, _Node, _Node] | None" = field(default=None, repr=False)

    def preorder(self) -> Iterator["_Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.fork[:0:-1] if node.fork else ()


class Branches(Slices[Slice]):
    def __init__(self, space: CountedSets, root: _Node) -> None:
        self.sliced = [node.fork[0] if node.fork else LEAF for node in root.preorder()]
        self.kept, leaves = list(range(space.vertices)), []
        for leaf in (node for node in root.preorder() if not node.fork):
            gone = set(self.kept).difference(cast(Sequence[int], leaf.graph.names))
            colors = dict.fromkeys(gone, 0) | dict.fromkeys(leaf.taken, 1)
            cost = space.objective.on(list(colors)).cost(list(colors.values()))
            chosen = [1 for v in leaf.taken if not (space.is_clause and space.is_clause[v])]
            leaves.append(Slice(leaf.space, chosen, cost, space.sign_of(colors), leaf.estimate))
        self.options = [leaves]

    def _make(self, chosen: Sequence[Slice]) -> Slice:
        return chosen[0]


class Brancher:
    def __init__(
        self, space: CountedSets, graph: Graph, kind: type[SlicePieces[Any]], control: Control
    ) -> None:
        self._space, self._graph, self._kind, self._control = space, graph, kind, control
        # The costliest leaf comes first.
        self._open: list[tuple[float, int, _Node]] = []
        self._serial, self._leaves, self.work = count(), 1, 0.0

    def start(self, order: Sequence[int]) -> bool:
        """False if there is no plan of terminals."""
        root = self._node(replace(self._graph, start=order), [], _LEAST_PLANNING)
        if root:
            self._root, self.work = root, root.estimate.work
            self._push(root)
        return root is not None

    def grow(self, share: float, most: float, least_leaves: int) -> None:
        """Until planning has taken this share of the run, or the most work, or gains no more."""
        control = self._control
        start = control.monitor.work
        while self._open and self._leaves < _MOST_LEAVES:
            node, spent = self._open[0][2], control.monitor.work - start
            needed = not node.estimate.fits(control) or self._leaves < least_leaves
            enough = node.estimate.work < _SMALL_LEAF or spent > share * self.work
            if spent > most or (enough and not needed):
                return
            heapq.heappop(self._open)
            planning = min(
                max(_SHARE_OF_RUN * node.estimate.work, _LEAST_PLANNING), _MOST_PLANNING, most / 8
            )
            if not len(node.graph.edges):
                continue
            control.monitor.spend(_WORK_PER_EDGE * len(node.graph.edges))
            vertex = busiest(node.estimate.plan, node.graph)
            order = node.estimate.plan.order
            without, within = (self._branch(node, vertex, c, order, planning) for c in (0, 1))
            if not (without and within):
                continue
            work = without.estimate.work + within.estimate.work
            tolerated = (
                _TOLERATED_BEYOND_CACHE if node.estimate.largest > _CACHE_BYTES else _TOLERATED
            )
            if needed or work <= tolerated * node.estimate.work:
                node.fork = vertex, without, within
                self.work += work - node.estimate.work
                self._leaves += 1
                self._push(without)
                self._push(within)

    def pieces(self) -> SlicePieces[Any] | None:
        """None unless every leaf fits."""
        estimates = [node.estimate for node in self._root.preorder() if not node.fork]
        if not all(estimate.fits(self._control) for estimate in estimates):
            return None
        largest = max(estimates, key=lambda estimate: estimate.memory)
        average = replace(largest, work=sum(e.work for e in estimates) / len(estimates))
        pieces = self._kind(Branches(self._space, self._root), average, self._space)
        pieces.order = list(chain.from_iterable(e.plan.order for e in estimates))
        return pieces

    def resume(self, forks: Sequence[int], orders: Sequence[int]) -> SlicePieces[Any] | None:
        """From the tree, and the order of each leaf in turn."""
        if not self.start(()):
            return None
        rest = iter(orders)
        for node, vertex in zip(self._root.preorder(), forks, strict=True):
            if vertex == LEAF:
                start = list(islice(rest, len(node.graph.names)))
                if leaf := self._node(replace(node.graph, start=start), node.taken, 0):
                    node.estimate = leaf.estimate
                continue
            without, within = (self._branch(node, vertex, c, (), 0) for c in (0, 1))
            if not (without and within):
                return None
            node.fork = vertex, without, within
        return self.pieces()

    def _push(self, node: _Node) -> None:
        heapq.heappush(self._open, (-node.estimate.rank(self._control), next(self._serial), node))

    def _branch(
        self, node: _Node, vertex: int, color: int, order: Sequence[int], work: float
    ) -> _Node | None:
        graph, names = node.graph, cast(Sequence[int], node.graph.names)
        gone = {vertex, *(graph.native.neighbors(vertex) if color else ())}
        kept = [v for v in range(len(names)) if v not in gone]
        rest = replace(replace(graph, start=order).induced(kept), names=[names[v] for v in kept])
        return self._node(rest, [*node.taken, names[vertex]] if color else node.taken, work)

    def _node(self, graph: Graph, taken: list[int], work: float) -> _Node | None:
        control = self._control
        part = self._space.unconditioned_on(cast(Sequence[int], graph.names))
        space = CountedSets.of(graph, part.objective, part.is_clause, control)
        program = self._kind.computation_on(space, None, control).program
        estimate = improved_plan(graph, program, work, control)
        if estimate is None:
            return None
        return _Node(
            graph, taken, space, replace(estimate, work=estimate.work * self._kind.share_run)
        )
