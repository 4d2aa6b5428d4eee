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


def codes_of(ends: NDArray[Any]) -> NDArray[np.int64]:
    """The number u * 2^32 + v for each row (u, v)."""
    return np.asarray(ends[:, 0].astype(np.int64) << 32 | ends[:, 1])


def ends_of(codes: NDArray[np.int64]) -> NDArray[np.int32]:
    return np.stack([codes >> 32, codes & 0xFFFFFFFF], axis=1).astype(np.int32)


def pair_of(code: int) -> tuple[int, int]:
    return divmod(code, 1 << 32)


def undirected_codes(ends: NDArray[np.int64]) -> NDArray[np.int64]:
    """With the smaller end of each row first."""
    tails, heads = ends.T
    return np.asarray(np.minimum(tails, heads) << 32 | np.maximum(tails, heads))


def is_symmetric(ends: NDArray[np.int64], weights: Sequence[Any] | None = None) -> bool:
    """Is each edge listed as often in one direction as in the other, and with the same weight?"""
    arcs, back = codes_of(ends), codes_of(ends[:, ::-1])
    if weights is None:
        return np.array_equal(np.sort(arcs), np.sort(back))
    kinds: dict[Any, int] = {}
    kind = np.array([kinds.setdefault(weight, len(kinds)) for weight in weights], np.int64)
    there, here = np.lexsort((kind, arcs)), np.lexsort((kind, back))
    return np.array_equal(arcs[there], back[here]) and np.array_equal(kind[there], kind[here])


def grouped(keys: NDArray[np.int64]) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]:
    """The order that sorts the keys, and for each distinct one where it starts there and how often.

    >>> [part.tolist() for part in grouped(np.array([7, 3, 7]))]
    [[1, 0, 2], [0, 1], [1, 2]]
    """
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return order, starts, np.diff(starts, append=len(keys))
