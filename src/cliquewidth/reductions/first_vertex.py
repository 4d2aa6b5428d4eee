"""Cliques as independent sets of the complement, in cases by their first vertex.

A sparse graph has a huge complement. But in a degeneracy order, the rest of a clique lies among the
few later neighbours of its first vertex, and only their complement is built.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import compress
from typing import Any, cast

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.programs.colors.rule import INDEPENDENCE
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control, reserve, watched
from cliquewidth.solving.problem import Case, Kernel, Model, Problem
from cliquewidth.tables.conditions import Conditions

# The work that Python takes for a pair of vertices, and the bytes for an edge in its sets.
_WORK_PER_PAIR, _BYTES_PER_EDGE = 30, 100


def by_first_vertex(
    independent_set: Problem[Any],
    model: Model[CliqueSpace],
    ceiling: Callable[[], float],
    control: Control,
) -> Iterator[Case]:
    """The largest case comes first, so that a graph that is too wide is refused soon."""
    losses, included = model.space.objective.losses, model.space.included
    gains = [max(-loss, 0) for loss in losses]
    all_gains = sum(gains)
    free = model.graph.induced(model.space.free(model.graph))
    reserve(len(free.edges) * _BYTES_PER_EDGE, "The list of edges")
    names = cast(Sequence[int], free.names)
    order = _native.degeneracy_order(free.native, control.monitor)
    place = {names[v]: i for i, v in enumerate(order)}
    later = {}
    for i, v in enumerate(order):
        control.monitor.spend(_WORK_PER_PAIR * (1 + len(around := free.native.neighbors(v))))
        later[names[v]] = {names[w] for w in around if place[names[w]] > i}
    pieces = [(included, list(place))]
    if 4 * len(free.edges) < len(order) * (len(order) - 1):
        firsts = watched(sorted(place, key=lambda v: (-len(later[v]), -place[v])))
        pieces = [([*included, v], sorted(later[v], key=place.__getitem__)) for v in firsts]
        pieces.append((included, []))

    for first, members in pieces:
        control.monitor.spend(2000 + _WORK_PER_PAIR * len(members) ** 2)
        without_members = all_gains + sum(losses[v] for v in first)
        if ceiling() < math.inf and _falls_short(
            members, later, gains, without_members - ceiling()
        ):
            continue
        apart = ([v not in later[u] for v in members] for u in watched(members))
        matrix = np.fromiter(apart, (bool, len(members))) if members else np.empty((0, 0), bool)
        complement = Graph(members, np.argwhere(np.triu(matrix, 1)).astype(np.int32, order="C"))
        space = ColorSpace(model.space.objective.on(members), Conditions(), INDEPENDENCE)
        lift = partial(_lift, len(losses), first, members)
        yield Case(
            Kernel(Model(independent_set, complement, space), lift),
            without_members - sum(gains[v] for v in members),
            first,
            members,
            (len(members), complement.edges.tobytes()),
        )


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


def _lift(vertices: int, first: list[int], members: Sequence[int], chosen: Witness) -> Witness:
    clique = {*first, *compress(members, chosen)}
    return [int(v in clique) for v in range(vertices)]
