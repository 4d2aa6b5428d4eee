"""Cliques as independent sets of the complement, in cases by their first vertex.

A sparse graph has a huge complement. But in a degeneracy order, the rest of a clique lies among the
few later neighbours of its first vertex, and only their complement is built.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import cast

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import Branching
from cliquewidth.methods.shapes import at_any_size, just
from cliquewidth.model.constraints.adjacent import Adjacent, candidates, in_complement
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control, reserve, watched

# The work that Python takes for a pair of vertices, and the bytes for an edge in its sets.
_WORK_PER_PAIR, _BYTES_PER_EDGE = 30, 100


def _cases(
    instance: Instance, ceiling: Callable[[], float], control: Control
) -> Iterator[Transformation]:
    """The largest case comes first, so that a graph that is too wide is refused soon."""
    losses, included = instance.objective.losses, instance.included
    gains = [max(-loss, 0) for loss in losses]
    all_gains, wanted = sum(gains), instance.get(Size).wanted if instance.has(Size) else None
    free = instance.graph.induced(candidates(instance))
    reserve(len(free.edges) * _BYTES_PER_EDGE, "The list of edges")
    names = cast(Sequence[int], free.names)
    order = _native.degeneracy_order(free.native, control.monitor)
    place = {names[v]: i for i, v in enumerate(order)}
    later = {}
    for i, v in enumerate(order):
        control.monitor.spend(_WORK_PER_PAIR * (1 + len(around := free.native.neighbors(v))))
        later[names[v]] = {names[w] for w in around if place[names[w]] > i}
    cases = [(included, list(place))]
    if 4 * len(free.edges) < len(order) * (len(order) - 1):
        firsts = watched(sorted(place, key=lambda v: (-len(later[v]), -place[v])))
        cases = [([*included, v], sorted(later[v], key=place.__getitem__)) for v in firsts]
        cases.append((included, []))

    for first, members in cases:
        control.monitor.spend(2000 + _WORK_PER_PAIR * len(members) ** 2)
        without_members = all_gains + sum(losses[v] for v in first)
        if ceiling() < math.inf and _falls_short(
            members, later, gains, without_members - ceiling()
        ):
            continue
        apart = ([v not in later[u] for v in members] for u in watched(members))
        matrix = np.fromiter(apart, (bool, len(members))) if members else np.empty((0, 0), bool)
        complement = Graph(members, np.argwhere(np.triu(matrix, 1)).astype(np.int32, order="C"))
        part = in_complement(instance, members, complement)
        try:
            part = part.with_size(wanted).beside(len(first))
        except Infeasible:
            continue
        yield Transformation.to_subgraph(instance, part, members, first)


first_vertex = Branching("first_vertex", _cases, at_any_size(just(Adjacent)))


def _falls_short(
    members: Sequence[int], later: Mapping[int, set[int]], gains: Sequence[int], needed: float
) -> bool:
    """Can no clique gain more than is needed? It has at most one vertex of each colour class."""
    useful = [v for v in members if gains[v]]
    if sum(gains[v] for v in useful) <= needed:
        return True
    classes: list[list[int]] = [[]]
    for v in reversed(useful):
        next(c for c in classes if later[v].isdisjoint(c)).append(v)
        if classes[-1]:
            classes.append([])
    return sum(max(gains[v] for v in c) for c in classes[:-1]) <= needed
