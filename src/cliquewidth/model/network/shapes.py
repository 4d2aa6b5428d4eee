"""What a network may be known to be, for methods that take just that. Its tables are the same."""

from collections.abc import Sequence
from typing import NamedTuple

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph


class Paths(NamedTuple):
    """The simple paths between two vertices that have one of these numbers of edges."""

    graph: Graph
    start: int
    end: int
    lengths: range


class Districts(NamedTuple):
    """So many connected parts, each with a weight in one range. The edges between them cost."""

    graph: Graph
    costs: Sequence[int]
    weights: Sequence[int]
    parts: int
    least: int  # It is positive, so no part is empty.
    most: int

    def native(self) -> _native.Districts:
        return _native.Districts(self.graph.numbered, *self[1:])
