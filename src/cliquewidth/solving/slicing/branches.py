"""Counts independent sets by branching, with tables at the leaves.

A vertex is either left out, or it is taken and its neighbours are left out. Unlike a slice, each
branch loses all those vertices, gets a plan of its own, and may then branch on another vertex.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count, islice
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.fixing import branch
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation, same
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.slicing.combining import SlicePieces
from cliquewidth.solving.slicing.slices import Slice, Slices
from cliquewidth.tables.plans.loads import busiest
from cliquewidth.tables.programs.counted_sets import CountedSets
from cliquewidth.tables.recurrence import Estimate
from cliquewidth.widths.terminals import improved_plan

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
    fixing: Transformation  # From the whole. Counts need no lift.
    program: CountedSets
    estimate: Estimate
    fork: "tuple[int, _Node, _Node] | None" = field(default=None, repr=False)

    @property
    def graph(self) -> Graph:
        return self.program.instance.graph

    def preorder(self) -> Iterator["_Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.fork[:0:-1] if node.fork else ()


class Branches(Slices[Slice]):
    def __init__(self, root: _Node) -> None:
        nodes = list(root.preorder())
        super().__init__(root.program, [node.fork[0] if node.fork else LEAF for node in nodes])
        self.kept = range(root.program.instance.vertices)
        self.options = [[Slice(n.program, n.fixing, n.estimate) for n in nodes if not n.fork]]

    def _make(self, chosen: Sequence[Slice]) -> Slice:
        return chosen[0]


class Brancher:
    def __init__(self, instance: Instance, kind: type[SlicePieces[Any]], control: Control) -> None:
        self._whole, self._kind, self._control = Transformation([instance]), kind, control
        # The costliest leaf comes first.
        self._open: list[tuple[float, int, _Node]] = []
        self._serial, self._leaves, self.work = count(), 1, 0.0

    def start(self, order: Sequence[int]) -> bool:
        """False if there is no plan of terminals."""
        root = self._node(_along(self._whole, order), _LEAST_PLANNING)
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
        pieces = self._kind(Branches(self._root), average)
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
                if leaf := self._node(_along(node.fixing, start), 0):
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
        fixing = _along(node.fixing, order)
        return self._node(fixing.then(branch(fixing.part, vertex, color))._replace(lift=same), work)

    def _node(self, fixing: Transformation, work: float) -> _Node | None:
        program = CountedSets(fixing.part, self._control)
        recurrence = self._kind.computation_on(program, None).recurrence
        if (estimate := improved_plan(fixing.part.graph, recurrence, work, self._control)) is None:
            return None
        return _Node(fixing, program, replace(estimate, work=estimate.work * self._kind.share_run))


def _along(fixing: Transformation, order: Sequence[int]) -> Transformation:
    """The search for a plan of its part then starts from this order."""
    part = fixing.part
    return fixing._replace(parts=[replace(part, host=replace(part.graph, start=order))])
