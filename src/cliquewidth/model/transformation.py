"""From an instance to smaller ones: reductions, splits, cases, branches and slices are all this."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.instance import Instance


def same(witness: Witness) -> Witness:
    return witness


class Transformation(NamedTuple):
    """`lift` makes a solution of the whole from one of each part.

    That solution costs at most the `offset` plus what those cost. Of the solutions that the
    transformation stands for, none costs less than the offset plus the least costs of the parts.
    So a bound for the whole follows from those of the parts, whatever the lift does.
    """

    parts: Sequence[Instance]
    offset: int = 0
    lift: Callable[..., Witness] = same
    # If the parts are subgraphs: the numbers that the vertices of each have in the whole.
    members: Sequence[Sequence[int]] | None = None
    # For a case: the other vertices that are in the set.
    chosen: Sequence[int] = ()
    # For counts: what lifting adds to the size, and what each solution counts for.
    size: int = 0
    sign: int = 1

    @classmethod
    def to(
        cls, whole: Instance, part: Instance, lift: Callable[..., Witness] = same, loss: int = 0
    ) -> "Transformation":
        """`loss` is that of what it has decided, in the units of the whole's objective."""
        return cls([part], loss + part.least - whole.least, lift)

    @classmethod
    def to_subgraph(
        cls, whole: Instance, part: Instance, kept: Sequence[int], chosen: Sequence[int] = ()
    ) -> "Transformation":
        """The part has the costs of the vertices that are kept. The others have colour 0, or 1."""
        losses, (outside, inside) = whole.objective.losses, whole.objective.amounts
        loss = (inside - outside) * sum(losses[v] for v in chosen)
        loss += outside and outside * (sum(losses) - sum(part.objective.losses))
        lift = partial(_with_chosen, whole.vertices, kept, chosen)
        return cls([part], loss + part.least - whole.least, lift, [kept], chosen, len(chosen))

    @classmethod
    def to_edges(cls, whole: Instance, kept: NDArray[np.integer]) -> "Transformation":
        """For listed edges, of which only those with these numbers may be chosen."""
        n = whole.vertices
        objective = whole.objective.on([*range(n), *(n + kept).tolist()])
        graph = Graph(range(n), whole.graph.edges[kept])
        return cls.to(whole, replace(whole, host=graph, objective=objective))

    @property
    def part(self) -> Instance:
        (only,) = self.parts
        return only

    def then(self, inner: "Transformation | None") -> "Transformation":
        """This, and then a transformation of its one part."""
        if inner is None:
            return self
        lift = inner.lift if self.lift is same else partial(_in_turn, self.lift, inner.lift)
        size, sign = self.size + inner.size, self.sign * inner.sign
        return Transformation(inner.parts, self.offset + inner.offset, lift, size=size, sign=sign)


def check_lifted(cost: int, promised: float) -> None:
    """A lift that spoils a solution is a fault, which must not pass for an answer."""
    if cost > promised:
        raise AssertionError("a lifted solution costs more than its parts and their offset")


def _in_turn(
    outer: Callable[..., Witness], inner: Callable[..., Witness], *found: Witness
) -> Witness:
    return outer(inner(*found))


def _with_chosen(
    vertices: int, kept: Sequence[int], chosen: Sequence[int], found: Witness
) -> Witness:
    members = {*chosen, *compress(kept, found)}
    return [int(v in members) for v in range(vertices)]
