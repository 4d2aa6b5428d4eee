"""Sets of elements, and the graph that joins each set to its elements."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.graphs.graph import Graph, check_names
from cliquewidth.runtime.control import watched
from cliquewidth.runtime.units import counted, excerpt


@dataclass(frozen=True)
class Demand:
    """The name of a vertex that needs a chosen neighbour."""

    kind: str
    name: Hashable

    def __repr__(self) -> str:
        return f"The {self.kind} {excerpt(self.name)}"


@dataclass(frozen=True, eq=False)
class Incidence(Graph):
    """So many first vertices can be chosen. The others are demands."""

    choices: int = 0


class SetSystem(NamedTuple):
    keys: Sequence[Hashable]
    elements: Sequence[Hashable]
    members: NDArray[np.int64]  # A row with a set and one of its elements, by their numbers.
    costs: Sequence[Any] | None = None  # Of the sets.

    @classmethod
    def of(cls, sets: Any) -> "SetSystem":
        """From a mapping of sets, or a list, whose keys count from 0."""
        if isinstance(sets, str | bytes) or not isinstance(sets, Iterable):
            raise InputError(f"Expected a list or a dict of sets, or a path, not {excerpt(sets)}.")
        given = list(sets.items() if hasattr(sets, "items") else enumerate(_in_order(sets)))
        number: dict[Hashable, int] = {}
        members = []
        for i, (key, own) in enumerate(watched(given)):
            try:
                if isinstance(own, str | bytes | Mapping):
                    raise TypeError
                members += [(i, number.setdefault(one, len(number))) for one in _in_order(own)]
            except TypeError:
                raise InputError(
                    f"The set {excerpt(key)} must be a collection of hashable elements, not "
                    f"{excerpt(own)}."
                ) from None
        check_names(number, "One of the sets")
        return cls(
            [key for key, _ in given], list(number), np.array(members, np.int64).reshape(-1, 2)
        )

    def incidence(self, chooses_sets: bool) -> Incidence:
        choices, demands = (
            (self.keys, self.elements) if chooses_sets else (self.elements, self.keys)
        )
        names = [*choices, *(Demand("element" if chooses_sets else "set", d) for d in demands)]
        pairs = (self.members if chooses_sets else self.members[:, ::-1]) + np.array(
            [0, len(choices)]
        )
        costs = [{"weight": cost} for cost in self.costs or ()] if chooses_sets else ()
        reading = f"{counted(len(self.keys), 'set')} of {counted(len(self.elements), 'element')}"
        return Incidence(
            names, Graph.of_pairs(names, pairs).edges, costs, reading=reading, choices=len(choices)
        )


def _in_order(things: Iterable[Any]) -> Iterable[Any]:
    """The order of a set of strings differs from run to run."""
    return sorted(things, key=repr) if isinstance(things, Set) else things
