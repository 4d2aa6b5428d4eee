"""Slices of sparse tables: those of connected sets, trees, tours and networks.

A sliced vertex stays in the graph, since others may be connected through it. A slice says whether
it is chosen, or for a tour which two edges it takes, and so leaves fewer states to the tables.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, product
from typing import TypeAlias

import numpy as np

from cliquewidth.model.constraints.network import Network
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.instance import IN, OUT, Allowed, Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.solving.slicing.slices import Slice, Slices
from cliquewidth.tables.program import Program

_Option: TypeAlias = Allowed


class SparseSlices(Slices[_Option]):
    """The size of a sparse table is a guess. A slice that does not fit is split at the `spare`
    vertices, one after another."""

    def __init__(self, program: Program, sliced: Sequence[int], spare: Sequence[int]) -> None:
        super().__init__(program, sliced)
        self.rest, self.kept = program.instance, range(program.instance.vertices)
        self.options = [_options(self.rest, v) for v in sliced]
        self._spare = [_options(self.rest, v) for v in spare]

    def _make(self, chosen: Sequence[_Option]) -> Slice:
        if (one := self._narrowed(self.rest, chosen)) is None:
            raise Infeasible
        return one

    def finer(self, piece: Slice, depth: int) -> list[Slice] | None:
        if depth == len(self._spare):
            return None
        parts = (self._narrowed(piece.program.instance, [option]) for option in self._spare[depth])
        return [one for one in parts if one]

    def _narrowed(self, instance: Instance, chosen: Iterable[_Option]) -> Slice | None:
        for option in chosen:
            instance = instance.narrowed(option)
        return self._of(Transformation([instance])) if all(instance.allowed.values()) else None


def stance_options(instance: Instance, v: int) -> dict[int, list[frozenset[int]]]:
    """For the node of a planned vertex, the colours of each stance. If it has only one, then for
    the nodes that ride on its edges."""
    network = instance.get(Network)
    assert network.arrangement
    structure, (planned, spanning, *_) = network.structure, network.arrangement

    def options(node: int) -> list[frozenset[int]]:
        count = int(structure.stances[node])
        stances = np.flatnonzero(network.allowed[structure.starts[node] :][:count]).tolist()
        return [frozenset(range(stance, instance.colors, count)) for stance in stances]

    if len(own := options(node := int(planned[v]))) > 1:
        return {node: own}
    ends = structure.native.ends().reshape(-1, 2)
    riders = np.setdiff1d(ends[(ends == node).any(axis=1)], np.concatenate([planned, spanning]))
    return {rider: options(rider) for rider in riders.tolist()}


def _options(instance: Instance, v: int) -> list[_Option]:
    if instance.has(Network):
        choices = stance_options(instance, v)
        return [dict(zip(choices, chosen, strict=True)) for chosen in product(*choices.values())]
    if not instance.has(Route):
        return [{v: frozenset([color])} for color in sorted(instance.allowed.get(v, (0, 1)))]
    edges = [instance.vertices + edge for edge in instance.graph.numbered.kinds(v)]
    return [{e: IN if e in taken else OUT for e in edges} for taken in combinations(edges, 2)]
