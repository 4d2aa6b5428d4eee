"""A model as a linear program in 0 and 1."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import memory_limit
from cliquewidth.solving.problem import Model

Floats: TypeAlias = NDArray[np.float64]
# What a literal takes, over the arrays of an encoding and those of the methods that use it.
BYTES_PER_LITERAL = 60


@dataclass(frozen=True)
class Encoding:
    """The least of offset + costs · x, over the whole x that keep all rows, is the least cost."""

    costs: NDArray[Any]
    offset: int
    clauses: Inequalities  # Each says that one of its literals holds.
    # From a whole x that keeps the clauses: a solution that costs no more, or None if x breaks a
    # row that is not listed.
    decode: Callable[[Floats], Witness | None]
    # Further rows that hold for every solution, and only make the relaxation tighter.
    cuts: Callable[[_native.Monitor], Sequence[Inequalities]] = lambda _: ()
    # If there are too many rows to list: some that x breaks.
    separate: Callable[[Floats, _native.Monitor], Inequalities] | None = None

    # From any x: a solution near it.
    round: Callable[[Floats], Witness] | None = None
    # A search branches on so many first variables before any other. They nearly decide the rest.
    decisive: int = 0

    def solution_near(self, x: Floats) -> Witness | None:
        if self.round:
            return self.round(x)
        whole = x.round()
        return self.decode(whole) if (self.clauses.slacks(whole) >= 0).all() else None

    def rows(self, monitor: _native.Monitor) -> Inequalities:
        return Inequalities.joined([self.clauses, *self.cuts(monitor)])


# It returns None if the encoding would not fit in memory.
Encoder: TypeAlias = Callable[[Graph, Any], Encoding | None]


def encoded(model: Model[Any], encode: Encoder) -> Encoding | None:
    if encode not in model.shared:
        model.shared[encode] = encode(model.graph, model.space)
    found: Encoding | None = model.shared[encode]
    return found


def fits(literals: int) -> bool:
    return literals < min(memory_limit() // BYTES_PER_LITERAL, 2**30)
