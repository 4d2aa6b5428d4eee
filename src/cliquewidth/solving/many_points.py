"""A short tour through so many points that their pairs cannot be listed, and a proved bound.

Local search and the Held-Karp bound take turns on a graph of near pairs. A pass over all pairs,
which keeps none, then finds those that might lower the bound. Once they have joined the graph, the
bound holds for every tour.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.control import SECOND, Control

_NEAREST, _THINNING, _PROMISING = 8, 4, 5
# Distances in floating point are rounded down to so many binary places of the points' extent.
_PLACES = 40
# The work of the first round for each point. That of each further one grows, up to a limit.
_FIRST_WORK, _GROWTH, _MOST_WORK = 10_000, 1.5, 3 * SECOND


def pairs_along(tour: list[int]) -> NDArray[np.int64]:
    return np.stack([tour, np.roll(tour, 1)], 1)


class TourOfPoints:
    """There must be five points. It has a `tour` from the start, and a `bound` on the length."""

    def __init__(self, points: Points, control: Control) -> None:
        self._points, self._control, self._places = points, control, points.in_space
        extent = float(np.abs(self._places).max())
        self._scale = 1.0 if points.rule else 2.0 ** min(_PLACES - math.frexp(extent)[1], 900)
        # By so much, a weight may be less than the straight line.
        self._slack = (0.5 if points.rule else 0) + 1e-12 * extent * self._scale
        self._graph = Graph(range(len(points)), np.empty((0, 2), np.int32))
        self.tour, self.length, self.bound = list[int](), math.inf, Fraction(0)
        # The nearest among fewer and fewer points lead from one cluster to the next.
        sample = np.random.default_rng(control.next_seed()).permutation(len(points))
        while len(sample) > 1:
            self._join(
                sample[_native.nearest_pairs(self._places[sample], _NEAREST, control.monitor)]
            )
            sample = sample[: len(sample) // _THINNING]
        self._search = self._new_search(np.arange(len(self._graph.edges), dtype=np.int32))
        self._shorten(_FIRST_WORK * len(points) // 2)

    def turns(self) -> Iterator[None]:
        """They end if the tour is proved."""
        control, monitor, prices = self._control, self._control.monitor, list[int]()
        is_rising = True
        for turn in count():
            work = int(min(_FIRST_WORK * len(self.tour) * _GROWTH ** min(turn, 50), _MOST_WORK))
            for _ in range(10 * bool(turn)):
                self._shorten(work // 10)
                yield
            if not is_rising:
                continue
            control.begin("closing the gap")
            self._join(pairs_along(self.tour))
            trees = self._trees(prices)
            trees.advance(work * bool(turn), math.ceil(self.length * self._scale), monitor)
            before, tried, are_all = self.bound, trees.prices(), False
            while not are_all:
                pairs, are_all = trees.missing_pairs(
                    self._places * self._scale, self._slack, monitor
                )
                self._join(pairs)
                trees = self._trees(tried)
            if (bound := trees.bound / Fraction(self._scale)) > before:
                self.bound, prices = bound, tried
            if self.bound >= self.length:
                return
            is_rising = work < _MOST_WORK or self.bound - before > (self.length - before) / 100
            self._search = self._new_search(trees.promising(_PROMISING, monitor))

    def _join(self, pairs: NDArray[np.integer]) -> None:
        self._graph = Graph.of_pairs(
            self._graph.names, np.concatenate([self._graph.edges, pairs.reshape(-1, 2)])
        )

    def _trees(self, prices: list[int]) -> _native.HeldKarp:
        """A float counts as the decimal that it prints as, which may be a little less."""
        weights = self._points.distances(self._graph.edges)
        if not self._points.rule:
            weights = (np.floor(weights * self._scale).astype(np.int64) - 1).clip(0)
        return _native.HeldKarp(
            self._graph.numbered, weights.tolist(), prices, self._control.monitor
        )

    def _new_search(self, promising: NDArray[np.int32]) -> _native.LocalSearch:
        weights = self._points.distances(self._graph.edges).astype(float)
        seed = self._control.next_seed()
        return _native.lin_kernighan(
            self._graph.numbered, weights, promising, self._places, self.tour, seed
        )

    def _shorten(self, work: int) -> None:
        if (tour := self._search.advance(work, self._control.monitor)) is not None:
            length = math.fsum(self._points.distances(pairs_along(tour)).tolist())
            if length < self.length:
                self.tour, self.length = tour, length
