"""An instance as a linear program in 0 and 1."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import memory_limit

Floats: TypeAlias = NDArray[np.float64]
_Cuts: TypeAlias = Callable[[_native.Monitor], Sequence[Inequalities]]
# What a literal takes, over the arrays of an encoding and those of the methods that use it.
BYTES_PER_LITERAL = 60


@dataclass(frozen=True)
class Encoding:
    """The least of offset + costs · x, over the whole x that keep all rows, is the least cost."""

    costs: NDArray[Any]
    offset: int
    listed: Inequalities  # The rows that the constraints have given.
    # From a whole x that keeps those: a solution that costs no more, or None if x breaks a
    # row that is not listed.
    decode: Callable[[Floats], Witness | None]
    # Further rows that hold for every solution, and only make the relaxation tighter.
    cuts: _Cuts = lambda _: ()
    # If there are too many rows to list: some that x breaks.
    separate: Callable[[Floats, _native.Monitor], Inequalities] | None = None

    # From any x: a solution near it.
    round: Callable[[Floats], Witness] | None = None
    # A search branches on so many first variables before any other. They nearly decide the rest.
    decisive: int = 0
    # For each vertex, or each edge, and each colour: the literal which says that it has the colour.
    has: NDArray[Any] = field(default_factory=lambda: np.empty((0, 2), int))

    def plus(self, rows: Iterable[Inequalities], cuts: _Cuts = lambda _: ()) -> "Encoding":
        return replace(
            self,
            listed=Inequalities.joined([self.listed, *rows]),
            cuts=lambda monitor: [*self.cuts(monitor), *cuts(monitor)],
        )

    def only_if(self, holds: Callable[[Witness], bool]) -> "Encoding":
        """For a rule of which not all rows are listed."""

        def decode(x: Floats) -> Witness | None:
            return found if (found := self.decode(x)) is not None and holds(found) else None

        return replace(self, decode=decode)

    def solution_near(self, x: Floats) -> Witness | None:
        if self.round:
            return self.round(x)
        whole = x.round()
        return self.decode(whole) if (self.listed.slacks(whole) >= 0).all() else None

    def with_cuts(self, monitor: _native.Monitor) -> Inequalities:
        return Inequalities.joined([self.listed, *self.cuts(monitor)])


def encoded(instance: Instance) -> Encoding | None:
    """Each constraint adds its rows. None if one has none, or they would not fit in memory."""
    if Encoding not in instance.shared:
        encoding = _on_edges(instance) if instance.on_edges else _on_vertices(instance)
        for constraint in instance.constraints:
            encoding = encoding and constraint.encode(instance, encoding)
        instance.shared[Encoding] = encoding and encoding.plus(_domains(instance, encoding.has))
    found: Encoding | None = instance.shared[Encoding]
    return found


def _domains(instance: Instance, has: NDArray[Any]) -> list[Inequalities]:
    allowed, colors = {} if instance.on_edges else instance.allowed, range(has.shape[1])
    barred = [-has[v, c] for v, own in allowed.items() for c in colors if c not in own]
    return [Inequalities.of_literals([1] * len(barred), barred)]


def _on_vertices(instance: Instance) -> Encoding | None:
    """A variable for each vertex. With more colours than two, it has one for each."""
    n, q, no_rows = instance.vertices, instance.colors, Inequalities.joined([])
    if any(constraint.has_own_variables for constraint in instance.constraints):
        return Encoding(np.empty(0), 0, no_rows, lambda _: None)
    if not fits(n * q * q):
        return None
    costs, ones = instance.objective.matrix(), np.arange(1, n + 1, dtype=np.int32)
    has = np.stack([-ones, ones], 1) if q == 2 else np.arange(1, n * q + 1).reshape(n, q)

    def decode(x: Floats) -> Witness:
        return cast(Witness, (x.astype(int) if q == 2 else x.reshape(n, q).argmax(axis=1)).tolist())

    if q == 2:
        return Encoding(costs[:, 1] - costs[:, 0], int(costs[:, 0].sum()), no_rows, decode, has=has)
    one_each = [*(-has[:, [c, d]] for c, d in combinations(range(q), 2)), has]
    return Encoding(costs.ravel(), 0, no_rows, decode, has=has).plus(
        map(Inequalities.of_matrix, one_each),
        lambda _: [Inequalities.of_matrix(-has, q - 1)] if q > 2 else [],
    )


def _on_edges(instance: Instance) -> Encoding:
    """A variable for each edge."""
    listed, n = instance.with_edges_listed(), instance.vertices
    costs, chosen = listed.objective.matrix()[n:], np.arange(1, listed.items - n + 1)
    return Encoding(
        costs[:, 1] - costs[:, 0],
        int(costs[:, 0].sum()) + listed.least - instance.least,
        Inequalities.joined([]),
        lambda x: listed.witness([0] * n + x.astype(int).tolist()),
        has=np.stack([-chosen, chosen], 1),
    )


def fits(literals: int) -> bool:
    return literals < min(memory_limit() // BYTES_PER_LITERAL, 2**30)
