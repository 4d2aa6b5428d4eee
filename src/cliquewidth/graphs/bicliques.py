"""A graph as a list of complete bipartite subgraphs, so that it need not be a list of edges."""

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.codes import (
    sorted_once,
)
from cliquewidth.runtime.control import check_time

_PAIRS_PER_PASS = 8192
# Python lists so few pairs sooner than NumPy starts.
_FEW_PAIRS, _BATCH = 16, 2**20


@dataclass(frozen=True)
class Bicliques:
    """Sets of vertices, and the pairs of sets that are completely joined.

    Set v, for v below `vertices`, is that vertex alone. Set `vertices + i` is the union of the
    earlier sets `firsts[i]` and `seconds[i]`. Set `lefts[i]` is joined to set `rights[i]`. A list
    of edges is the case without unions.
    """

    vertices: int
    firsts: Sequence[int]
    seconds: Sequence[int]
    lefts: Sequence[int]
    rights: Sequence[int]

    def around(self, masks: Sequence[int]) -> list[int]:
        """For each vertex, the bitwise or of the masks of its neighbours. Takes linear time."""
        return self._gather(masks, operator.or_)

    def sums_around(self, values: Sequence[int]) -> list[int]:
        """For each vertex, the sum over its neighbours, if no edge is made twice."""
        return self._gather(values, operator.add)

    def count_joined(self) -> int:
        """The edges, each as often as it is made."""
        return sum(self.sums_around([1] * self.vertices)) // 2

    def _gather(self, values: Sequence[int], combine: Callable[[int, int], int]) -> list[int]:
        """Starts from zero. A neighbour may be combined more than once."""
        check_time()
        inside = list(values)
        for first, second in zip(self.firsts, self.seconds, strict=True):
            inside.append(combine(inside[first], inside[second]))
        seen = [0] * len(inside)
        for left, right in zip(self.lefts, self.rights, strict=True):
            seen[left] = combine(seen[left], inside[right])
            seen[right] = combine(seen[right], inside[left])
        for first, second in zip(reversed(self.firsts), reversed(self.seconds), strict=True):
            value = seen.pop()
            seen[first] = combine(seen[first], value)
            seen[second] = combine(seen[second], value)
        return seen

    def neighbors(self, vertex: int) -> list[int]:
        marked = self.around([v == vertex for v in range(self.vertices)])
        return [v for v, mark in enumerate(marked) if mark]

    def some_neighbors(self) -> list[int]:
        """A neighbour of each vertex, or -1."""
        return [v - 1 for v in self._gather(range(1, self.vertices + 1), max)]

    def are_edges(self, pairs: Sequence[tuple[int, int]]) -> list[bool]:
        """Each pair gets a bit, which its first vertex shows to its neighbours."""
        found = []
        for start in range(0, len(pairs), _PAIRS_PER_PASS):
            batch, masks = pairs[start : start + _PAIRS_PER_PASS], [0] * self.vertices
            for bit, (u, _) in enumerate(batch):
                masks[u] |= 1 << bit
            seen = self.around(masks)
            found += [bool(seen[v] >> bit & 1) for bit, (_, v) in enumerate(batch)]
        return found

    def edges(self) -> Iterator[tuple[int, int]]:
        """Every edge, once for each join that makes it."""
        for lefts, rights in self._sides():
            yield from product(lefts, rights)

    def codes(self) -> NDArray[np.int64]:
        """The number u * 2^32 + v of each edge, with u < v, once and in order."""
        distinct, waiting, size = np.empty(0, np.int64), [], 0
        single: list[int] = []
        for lefts, rights in self._sides():
            if len(lefts) * len(rights) <= _FEW_PAIRS:
                single += [min(u, v) << 32 | max(u, v) for u in lefts for v in rights]
            else:
                us, vs = np.array(lefts)[:, None], np.array(rights)
                waiting.append((np.minimum(us, vs) << 32 | np.maximum(us, vs)).ravel())
            # Joins may make an edge any number of times, so repeats are dropped on the way.
            if (size := size + len(lefts) * len(rights)) > len(distinct) + _BATCH:
                distinct = sorted_once(distinct, *waiting, np.array(single, np.int64))
                waiting, single, size = [], [], 0
        return sorted_once(distinct, *waiting, np.array(single, np.int64))

    def _sides(self) -> Iterator[tuple[list[int], list[int]]]:
        for left, right in zip(self.lefts, self.rights, strict=True):
            check_time()
            yield self.members(left), self.members(right)

    def count_components(self) -> int:
        return len(set(self.components([True] * self.vertices)))

    def components(self, within: Sequence[int]) -> list[int]:
        """A number for the component of each vertex, in the subgraph on those that are marked.

        A joined set lies within one component, so it may stand in for its vertices.
        """
        occupied = list(within)
        for first, second in zip(self.firsts, self.seconds, strict=True):
            occupied.append(occupied[first] or occupied[second])
        leader = list(range(self.vertices + len(self.firsts)))
        joined = [False] * len(leader)

        def find(x: int) -> int:
            while leader[x] != x:
                leader[x] = leader[leader[x]]
                x = leader[x]
            return x

        for left, right in zip(self.lefts, self.rights, strict=True):
            if occupied[left] and occupied[right]:
                joined[left] = joined[right] = True
                leader[find(left)] = find(right)
        for i in reversed(range(len(self.firsts))):
            if joined[whole := self.vertices + i]:
                for part in (self.firsts[i], self.seconds[i]):
                    if occupied[part]:
                        joined[part] = True
                        leader[find(part)] = find(whole)
        return [find(v) for v in range(self.vertices)]

    def members(self, whole: int) -> list[int]:
        seen, stack = {whole}, [whole]
        while stack:
            if (i := stack.pop() - self.vertices) >= 0:
                parts = {self.firsts[i], self.seconds[i]} - seen
                seen |= parts
                stack += parts
        return sorted(v for v in seen if v < self.vertices)
