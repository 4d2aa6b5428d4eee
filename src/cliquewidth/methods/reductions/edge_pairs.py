"""Splits Hamiltonian Cycle where the removal of two edges disconnects the graph.

A cycle takes both edges. So each side needs a cycle of its own, in which one new vertex of degree
two stands for the other side.

Two edges are such a cut exactly if they lie on the same cycles. To find them, each edge outside a
spanning tree gets a random number, and a tree edge the exclusive or of those whose cycles pass it
(Pritchard and Thurimella 2011). The cut is checked before it is used.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.neighbor_sets import LARGEST, graph_of, neighbor_sets
from cliquewidth.model.constraints.route import cycles, is_plain_cycle
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control

# A smaller share of the vertices is not worth planning the rest anew.
_LEAST_SHARE = 0.02


@reduction(is_plain_cycle, wide=True)
def edge_pairs(instance: Instance, control: Control) -> Transformation | None:
    if (n := instance.vertices) < 4 or instance.elements > LARGEST:
        return None
    around = neighbor_sets(instance, control)
    order, parents = _depth_first(around)
    stretches = _sides(around, order, parents, random.Random(control.next_seed()))
    outer, inner = max(
        stretches, key=lambda p: min(k := len(p[0]) - len(p[1]), n - k), default=_NONE
    )
    side = {order[i] for i in outer if i not in inner}
    cut = [(v, w) for v in sorted(side) for w in around[v] - side]
    if len({end for edge in cut for end in edge}) != 4 or len(cut) != 2:
        return None
    if min(len(side), n - len(side)) < _LEAST_SHARE * n:
        return None
    (a, b), (c, d) = cut
    first, second = _closed(around, side, a, c), _closed(around, around.keys() - side, d, b)

    def join(one: Witness, other: Witness) -> Witness:
        return _path(first, one, a) + _path(second, other, d)

    return Transformation([cycles(first), cycles(second)], 0, join)


_NONE = range(0), range(0)


def _depth_first(around: dict[int, set[int]]) -> tuple[list[int], dict[int, int]]:
    parents: dict[int, int] = {}
    stack = [(0, -1)]
    while stack:
        v, parent = stack.pop()
        if v not in parents:
            parents[v] = parent
            stack += [(w, v) for w in sorted(around[v]) if w not in parents]
    return list(parents), parents


def _sides(
    around: dict[int, set[int]], order: list[int], parents: dict[int, int], draw: random.Random
) -> Iterator[tuple[range, range]]:
    """A side is a subtree, perhaps without a subtree of it. Each is a stretch of the order."""
    marks, sizes = dict.fromkeys(order, 0), dict.fromkeys(order, 1)
    subtrees: defaultdict[int, list[range]] = defaultdict(list)
    for v in order:
        for w in around[v]:
            if v < w and parents[v] != w and parents[w] != v:
                subtrees[mark := draw.getrandbits(64)].append(range(0))
                marks[v], marks[w] = marks[v] ^ mark, marks[w] ^ mark
    for i, v in reversed(list(enumerate(order))[1:]):
        subtrees[marks[v]].append(range(i, i + sizes[v]))
        marks[parents[v]] ^= marks[v]
        sizes[parents[v]] += sizes[v]
    for nested in (nested for nested in subtrees.values() if len(nested) > 1):
        yield from ((outer, nested[0]) for outer in nested[1:])
        yield from ((outer, inner) for inner, outer in pairwise(nested))


def _closed(around: dict[int, set[int]], side: set[int], start: int, end: int) -> Graph:
    """The graph on a side and a last vertex, which is called -1."""
    inside = {v: around[v] & side | ({-1} if v in (start, end) else set()) for v in sorted(side)}
    return graph_of(inside | {-1: {start, end}})[1]


def _path(side: Graph, cycle: Witness, start: int) -> list[int]:
    names = np.array(side.names)[cycle]
    path: list[int] = np.roll(names, -names.argmin())[1:].tolist()
    return path if path[0] == start else path[::-1]
