"""A graph as its source states it. The problem decides what that means (`simple.py`)."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError, warn

# What a problem does with a graph. "covers" are perfect matchings and edge dominating sets, and
# "plain" is for what has no problem, such as a picture.
Use: TypeAlias = Literal[
    "plain",
    "vertices",
    "colors",
    "cuts",
    "matchings",
    "covers",
    "trees",
    "cycles",
    "routes",
    "spins",
    "bits",
]
USES: tuple[Use, ...] = get_args(Use)
ENERGIES: tuple[Use, ...] = ("spins", "bits")


class Caveat(NamedTuple):
    """What some problems must say about a source, since it may not mean what they take it for."""

    uses: Sequence[Use]
    message: str
    refuses: bool = False  # Or it only warns.

    @classmethod
    def only_for(cls, uses: Sequence[Use], message: str) -> "Caveat":
        return cls([use for use in USES if use not in uses], message, refuses=True)


def heed(caveats: Iterable[Caveat], use: Use) -> None:
    use = "vertices" if use == "cycles" else use
    for uses, message, refuses in caveats:
        if use in uses and refuses:
            raise InputError(message)
        if use in uses:
            warn(message)


@dataclass(frozen=True, eq=False)
class Multigraph:
    """It may have loops, repeated edges and arcs.

    An edge that is listed once in each direction, with one weight, is one undirected edge. Where
    those would be two, a reader lists the smaller end first.
    """

    names: Sequence[Hashable]
    # One row (tail, head) for each edge, as it is listed.
    ends: NDArray[np.int64]
    # The attributes of each vertex, if any has some.
    attributes: Sequence[Mapping[str, Any]] = ()
    weights: Sequence[Any] | None = None
    # Further attributes of the edges: for each a column, with None where an edge lacks it.
    data: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    # Are all edges arcs, or none, or which? None if the source does not say.
    directed: bool | NDArray[np.bool] | None = None
    place: str = "The graph"
    # How a table was understood, for a person: which columns held the ends, for instance.
    reading: str = ""
    caveats: Sequence[Caveat] = ()
    # Are the edges all the entries of a matrix? Then a QUBO counts both triangles.
    is_matrix: bool = False
    # The problem that the format is made for. It merges repeated edges where no other is named.
    purpose: Use = "plain"

    def __post_init__(self) -> None:
        object.__setattr__(self, "ends", np.asarray(self.ends, np.int64).reshape(-1, 2))

    @property
    def lacks_weights(self) -> bool:
        """Has it edges, and no weights for them?"""
        return self.weights is None and not self.loops.all()

    @property
    def loops(self) -> NDArray[np.bool]:
        """Which edges are loops."""
        return np.asarray(self.ends[:, 0] == self.ends[:, 1])

    @property
    def arcs(self) -> NDArray[np.bool]:
        """Which edges have a direction."""
        return np.broadcast_to(False if self.directed is None else self.directed, len(self.ends))

    @property
    def has_directions(self) -> bool:
        return self.directed is True or bool(self.arcs.any())

    def select(self, kept: NDArray[np.intp]) -> "Multigraph":
        """With only the edges at these places. All vertices stay."""
        places, directed = kept.tolist(), self.directed
        return replace(
            self,
            ends=self.ends[kept],
            weights=None if self.weights is None else [self.weights[i] for i in places],
            data={key: [column[i] for i in places] for key, column in self.data.items()},
            directed=directed[kept] if isinstance(directed, np.ndarray) else directed,
        )
