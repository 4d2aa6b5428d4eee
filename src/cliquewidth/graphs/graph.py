"""The library's own simple graph: numbered vertices with names, and an array of edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cliquewidth import _native
from cliquewidth.errors import InputError
from cliquewidth.graphs.bicliques import Bicliques
from cliquewidth.graphs.codes import codes_of, ends_of, sorted_once, undirected_codes
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.runtime.units import excerpt

if TYPE_CHECKING:
    import networkx as nx

NetworkXGraph: TypeAlias = "nx.Graph[Any]"
# What NetworkX takes for a node or an edge.
NETWORKX_BYTES = 250
_BATCH = 1 << 16


@dataclass(frozen=True, eq=False)
class Graph:
    names: Sequence[Hashable]
    # One row (u, v) per edge, with u < v, sorted.
    edges: NDArray[np.int32]
    # The attributes of each vertex, if any has some.
    attributes: Sequence[Mapping[str, Any]] = ()
    # An elimination order for the search to start from.
    start: Sequence[int] = ()
    # The weight of each edge, as it was given.
    weights: Sequence[Any] | None = None
    # A number for each edge, if a join may only make edges that have the same.
    kinds: NDArray[np.int32] | None = None
    # How a table was understood, for a person: which columns held the ends, for instance.
    reading: str = ""
    # The file, if a question was handed its path, so that the caller has not seen what it holds.
    unseen_file: str = ""
    # The weight of the loop at each vertex that has one. Only terms of an energy keep their loops.
    loops: Mapping[int, Any] | None = None
    # For a problem about cycles: the ends of the loops, and of the edges that were repeated.
    short_cycles: Sequence[tuple[int, int]] = ()

    @classmethod
    def of_pairs(cls, names: Sequence[Hashable], pairs: ArrayLike) -> Graph:
        """They may come in any order, and may be repeated or be loops."""
        ends = np.asarray(pairs, np.int64).reshape(-1, 2)
        return cls(names, ends_of(sorted_once(undirected_codes(ends[ends[:, 0] != ends[:, 1]]))))

    @classmethod
    def from_networkx(cls, graph: NetworkXGraph) -> Graph:
        """Its vertices with their attributes, and which of them are adjacent."""
        names, adjacency = list(graph), dict(graph.adjacency())
        check_names(names, "The graph")
        if names != list(adjacency) or (edges := _native.edges_of_adjacency(adjacency)) is None:
            number = {name: v for v, name in enumerate(names)}
            edges = cls.of_pairs(names, [(number[u], number[v]) for u, v in graph.edges()]).edges
        return cls(names, edges.reshape(-1, 2), [data for _, data in graph.nodes(data=True)])

    def to_networkx(self) -> NetworkXGraph:
        import networkx as nx

        graph: NetworkXGraph = nx.Graph()
        names = self.names
        graph.add_nodes_from(names)
        for name, data in zip(names, self.attributes, strict=False):
            graph.nodes[name].update(data)
        pairs = ((names[u], names[v]) for u, v in self.pairs())
        if self.weights is None:
            graph.add_edges_from(pairs)
        else:
            weighted = zip(pairs, self.weights, strict=True)
            graph.add_weighted_edges_from((u, v, weight) for (u, v), weight in weighted)
        return graph

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def pairs(self) -> Iterator[tuple[int, int]]:
        """The edges as Python's numbers, without a list of them all."""
        for start in range(0, len(self.edges), _BATCH):
            yield from zip(*self.edges[start : start + _BATCH].T.tolist(), strict=True)

    @property
    def bare(self) -> Graph:
        """Without any of the user's objects."""
        return type(self)(range(len(self.names)), self.edges, kinds=self.kinds)

    @property
    def arcs(self) -> NDArray[np.int32]:
        """Each edge in both directions."""
        return np.concatenate([self.edges, self.edges[:, ::-1]])

    @property
    def closed_arcs(self) -> NDArray[np.int32]:
        """Those, and a loop at each vertex."""
        loops = np.arange(len(self.names), dtype=np.int32).repeat(2).reshape(-1, 2)
        return np.concatenate([self.arcs, loops])

    def ends_at(self, edges: ArrayLike) -> list[tuple[int, int]]:
        """Of the edges with these numbers."""
        return list(zip(*self.edges[np.asarray(edges, int)].T.tolist(), strict=True))

    def count_components(self) -> int:
        return int(self.native.components().max(initial=-1)) + 1

    @property
    def lacks_weights(self) -> bool:
        """Has it edges, and no weights for them?"""
        return self.weights is None and len(self.edges) > 0

    @property
    def vertex_weights(self) -> list[Any] | None:
        """The attribute "weight", if any vertex has it."""
        weighted = any("weight" in data for data in self.attributes)
        return [data.get("weight", 1) for data in self.attributes] if weighted else None

    @cached_property
    def native(self) -> _native.Graph:
        kinds = np.empty(0, np.int32) if self.kinds is None else self.kinds
        return _native.Graph(len(self.names), self.edges, kinds)

    @cached_property
    def numbered(self) -> _native.Graph:
        """The kind of each edge is its number."""
        numbers = np.arange(len(self.edges), dtype=np.int32)
        return _native.Graph(len(self.names), self.edges, numbers)

    def edge_numbers(self, pairs: ArrayLike) -> NDArray[np.intp]:
        """Each pair must be an edge."""
        return np.searchsorted(self.codes, self.codes_for(pairs))

    def codes_for(self, pairs: ArrayLike) -> NDArray[np.int64]:
        """Those that the pairs have if they are edges."""
        return undirected_codes(np.asarray(pairs, np.int64).reshape(-1, 2))

    @property
    def codes(self) -> NDArray[np.int64]:
        """The number u * 2^32 + v for each edge."""
        return codes_of(self.edges)

    @property
    def degrees(self) -> NDArray[np.intp]:
        return np.bincount(self.edges.ravel(), minlength=len(self.names))

    @cached_property
    def scaled_weights(self) -> Scaled:
        return Scaled.of(self.weights or (), self.describe_edge)

    def describe_edge(self, edge: int) -> str:
        u, v = (excerpt(self.names[end]) for end in self.edges[edge].tolist())
        return f"the edge between {u} and {v}"

    @cached_property
    def bicliques(self) -> Bicliques:
        return Bicliques(len(self.names), (), (), *self.edges.T.tolist())

    def induced(self, vertices: Sequence[int]) -> Graph:
        """The name of a vertex in the subgraph is its number in this graph. They must be sorted."""
        number = np.full(len(self.names), -1, np.int32)
        number[list(vertices)] = np.arange(len(vertices))
        ends = number[self.edges]
        start = [v for v in number[list(self.start)].tolist() if v >= 0]
        return Graph(vertices, ends[(ends >= 0).all(axis=1)], start=start)

    def renumbered(self, order: Sequence[int]) -> Graph:
        """Vertex `order[i]` becomes vertex i, and has its old number for a name."""
        number = np.argsort(order).astype(np.int32)
        ends = np.sort(number[self.edges], axis=1)
        rows = np.argsort(codes_of(ends))
        kinds = None if self.kinds is None else self.kinds[rows]
        return Graph(order, ends[rows], start=number[list(self.start)].tolist(), kinds=kinds)

    def split(self, part_of: NDArray[np.int32]) -> list[Graph]:
        """The subgraphs on the parts 0, 1, ..., between which no edge may run.

        The name of a vertex in a subgraph is its number in this graph.
        """
        order = np.argsort(part_of, kind="stable")
        sizes = np.bincount(part_of)
        ends = np.cumsum(sizes)
        number = np.empty(len(order), np.int32)
        number[order] = np.arange(len(order)) - np.repeat(ends - sizes, sizes)
        edge_parts = part_of[self.edges[:, 0]]
        by_part = np.argsort(edge_parts, kind="stable")
        edge_ends = np.cumsum(np.bincount(edge_parts, minlength=len(sizes)))
        pieces = zip(np.split(order, ends[:-1]), np.split(by_part, edge_ends[:-1]), strict=True)
        starts: list[list[int]] = [[] for _ in sizes]
        for v in self.start:
            starts[part_of[v]].append(int(number[v]))
        return [
            Graph(
                members.tolist(),
                number[self.edges[inner]],
                start=start,
                kinds=None if self.kinds is None else self.kinds[inner],
            )
            for (members, inner), start in zip(pieces, starts, strict=True)
        ]


class Digraph(Graph):
    """Each row of `edges` is an arc (tail, head). Only tours and paths take one, and their first
    reduction makes a `Graph` of it."""

    def codes_for(self, pairs: ArrayLike) -> NDArray[np.int64]:
        return codes_of(np.asarray(pairs, np.int64).reshape(-1, 2))

    def describe_edge(self, edge: int) -> str:
        u, v = (excerpt(self.names[end]) for end in self.edges[edge].tolist())
        return f"the edge from {u} to {v}"


def is_missing(value: Any) -> bool:
    """None, NaN, or the NA or NaT of pandas."""
    if type(value) in (int, str, tuple):
        return False
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, float | np.floating) and bool(np.isnan(value))


def check_names(names: Iterable[Any], place: str) -> None:
    if not set(map(type, names)) <= {int, str, tuple}:
        for name in filter(is_missing, names):
            raise InputError(
                f"{place} has {name} in the place of a vertex. Fill in or drop what is missing."
            )
