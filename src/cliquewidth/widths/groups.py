"""The search for plans of groups: multi-expressions. It suits dense graphs."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from itertools import count

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.tables.plans.plan import MAX_LABELS, Plan
from cliquewidth.widths.method import SearchMethod
from cliquewidth.widths.orders import plan_order

# Greedy and annealed orders work on an adjacency matrix.
_MAX_MATRIX_VERTICES = 4000
# Eliminating a vertex of higher degree adds too many edges to be quick.
_MAX_ELIMINATION_DEGREE = 30
# Annealing takes these temperatures in turn, as no one of them suits every graph.
# The search for the least width has the time for hotter runs too, which leave deeper local optima.
_HEATS, _HEATS_FOR_WIDTH = (0.3, 1.0, 0.1), (3.0, 0.3, 3.0, 1.0, 0.1)
# A plan of hundreds of groups takes seconds to make, and hardly ever fits. So above the first
# number of vertices, the quick orders at first stop at the second number of labels.
_LARGE, _PROMISING = 250, 80
_SWEEPS = 3


class GroupSearch(SearchMethod):
    """Contracts twins and modules, and orders what is left: the skeleton.

    A greedy order adds the vertex that leaves the fewest groups. Annealing then moves single
    vertices to lower the sum of base^groups over the prefixes of the order.

    With `classes`, it anneals for the classes of vertices that have the same neighbours outside a
    prefix. Those are the distinct sets N(w) ∩ A of the order read backwards. With a
    `counter_range` as well, a class is judged by the states of a counter over its vertices. With
    `for_width`, a dense graph also tries the sweeps of its complement, which has the same classes.
    """

    def __init__(
        self,
        graph: Graph,
        control: Control,
        base: float,
        score: Callable[[Plan], float],
        classes: bool = False,
        counter_range: int = 0,
        for_width: bool = False,
    ) -> None:
        super().__init__(graph, control, base, score)
        self._classes, self._counter_range = classes, counter_range
        self._for_width = for_width

    def turns(self) -> Iterator[None]:
        control, monitor = self.control, self.control.monitor
        graph = self.graph.native
        if self.graph.kinds is None:
            self._tree = _native.find_modules(graph, monitor)
        else:
            self._tree = _native.single_module(graph)
        skeleton = self._tree.skeleton
        self._promising = _PROMISING if skeleton.size > _LARGE else MAX_LABELS
        seed = control.next_seed()
        self._try(_native.min_degree_order(skeleton, _MAX_ELIMINATION_DEGREE, seed, monitor), False)
        if skeleton.size == 0:
            return
        yield
        line: Sequence[int] = _native.sweep_order(skeleton, control.next_seed(), monitor)
        line_score = self._try(line, True)
        if skeleton.size > _MAX_MATRIX_VERTICES:
            yield from self._widen(line)
            return
        if self._for_width and (opposite := _complement_of(skeleton, control)):
            for _ in range(_SWEEPS):
                sweep = _native.sweep_order(opposite, control.next_seed(), monitor)
                if (score := self._try(sweep, True)) < line_score:
                    line, line_score = sweep, score
        sizes = _native.skeleton_sizes(self._tree) if self._counter_range else []
        ranges = [self._counter_range * size for size in sizes]
        heats = _HEATS_FOR_WIDTH if self._for_width else _HEATS
        for turn in count():
            if turn == 1:
                line_score = min(line_score, (yield from self._widen(line)))
            yield
            work = max(self.spent // 4, 20_000 * skeleton.size)
            start, fresh = line, turn < 2 or turn % 4 == 3
            if fresh:
                try:
                    with control.allowing(8 * work):
                        start = _native.greedy_order(skeleton, control.next_seed(), monitor)
                except _native.OutOfWork:
                    continue
                if ranges and turn % 8 in (1, 7):
                    start = start[::-1]
            if turn >= 2:
                heat, seed = heats[turn % len(heats)], control.next_seed()
                step = -1 if self._classes else 1
                start = _native.anneal_order(
                    skeleton,
                    start[::step],
                    self._classes,
                    ranges,
                    self.base,
                    heat,
                    work,
                    seed,
                    monitor,
                )[::step]
            if (score := self._try(start, True)) < line_score or self.best is None:
                line, line_score = start, score

    def _widen(self, line: Sequence[int]) -> Generator[None, None, float]:
        """Lifts the first limit on the labels, in a turn of its own."""
        if self.best is None and self._promising < MAX_LABELS:
            yield
            if not self.control.tries_hopeless:
                return math.inf
            self._promising = MAX_LABELS
            return self._try(line, True)
        self._promising = MAX_LABELS
        return math.inf

    def _try(self, order: Sequence[int], linear: bool) -> float:
        """A linear order is also tried along its forest, which has fewer groups but has unions."""
        limit = min(self.useful_labels, self._promising)
        return min(
            self.offer(plan_order(self._tree, order, self.control, chain=chain, max_labels=limit))
            for chain in (True, False)[not linear :]
        )


def _complement_of(skeleton: _native.Graph, control: Control) -> _native.Graph | None:
    """That of each component. None unless it has fewer edges."""
    component, n = skeleton.components(), skeleton.size
    around = [skeleton.neighbors(v) for v in range(n)]
    control.monitor.spend(20 * sum(map(len, around)))
    if 2 * sum(map(len, around)) <= (np.bincount(component) ** 2).sum():
        return None
    apart = component[:, None] == component
    for v, own in enumerate(around):
        apart[v, own] = False
    return Graph(range(n), np.argwhere(np.triu(apart, 1)).astype(np.int32, order="C")).native
