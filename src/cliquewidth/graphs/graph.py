"""The library's own simple graph: numbered vertices with names, and an array of edges."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import chain, compress
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cliquewidth import _native
from cliquewidth.errors import InputError, warn
from cliquewidth.graphs.bicliques import Bicliques, sorted_once
from cliquewidth.graphs.scaled import Scaled, add_exactly
from cliquewidth.runtime.units import counted, excerpt

if TYPE_CHECKING:
    import networkx as nx

NetworkXGraph: TypeAlias = "nx.Graph[Any]"
# What NetworkX takes for a node or an edge.
NETWORKX_BYTES = 250
_BATCH = 1 << 16
# Set while the input is the terms of an energy, to the kind of its variables.
terms_of: ContextVar[Literal["SPIN", "BINARY"] | None] = ContextVar("terms_of", default=None)


@contextmanager
def reading_terms(variables: Literal["SPIN", "BINARY"] | None) -> Iterator[None]:
    token = terms_of.set(variables)
    try:
        yield
    finally:
        terms_of.reset(token)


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
    summed: bool = False  # Have the weights of parallel edges been added?
    # The weight of the loop at each vertex that has one. Only terms of an energy keep their loops.
    loops: Mapping[int, Any] | None = None

    @classmethod
    def simplified(
        cls,
        names: Sequence[Hashable],
        ends: ArrayLike,
        attributes: Sequence[Mapping[str, Any]] = (),
        *,
        place: str = "The graph",
        directed: bool = False,
        weights: Sequence[Any] | None = None,
    ) -> Graph:
        """Drop loops and merge parallel edges, with one warning.

        `ends` lists both ends of each edge in turn. An edge that is listed once in each direction
        is one edge, and no cause for a warning, unless it has two weights. Weights are added.
        """
        arcs = np.asarray(ends, dtype=np.int64).reshape(-1, 2)
        proper = arcs[arcs[:, 0] != arcs[:, 1]]
        distinct = sorted_once(proper[:, 0] << 32 | proper[:, 1])
        tails, heads = distinct >> 32, distinct & 0xFFFFFFFF
        codes = sorted_once(np.minimum(tails, heads) << 32 | np.maximum(tails, heads))
        if terms_of.get():
            if len(codes) < len(distinct):
                raise InputError(
                    f"{place} lists a pair in both orders, which could be one term or two. List "
                    "each pair once, or give rows `i j value`, which are all added."
                )
            return replace(cls.of_terms(names, arcs, weights), attributes=attributes)
        changes = ["read its directed edges as undirected"] if directed else []
        if loops := len(arcs) - len(proper):
            changes.append(f"dropped {counted(loops, 'loop')}")
        parallel = len(proper) - len(distinct)
        if weights is not None:
            weights, unequal = _merged_weights(arcs, weights, codes)
            parallel += unequal
        if parallel:
            changes.append(f"merged {counted(parallel, 'parallel edge')}")
        if changes:
            warn(f"{place} is not a simple graph: {', '.join(changes)}.")
        edges = np.stack([codes >> 32, codes & 0xFFFFFFFF], axis=1).astype(np.int32)
        summed = weights is not None and parallel > 0
        return cls(names, edges, attributes, weights=weights, summed=summed)

    @classmethod
    def of_terms(
        cls, names: Sequence[Hashable], ends: ArrayLike, weights: Sequence[Any] | None
    ) -> Graph:
        """All weights of one pair are added, in either order, and loops are kept."""
        pairs = np.sort(np.asarray(ends, np.int64).reshape(-1, 2)).tolist()
        terms: defaultdict[tuple[int, int], list[Any]] = defaultdict(list)
        for (u, v), weight in zip(pairs, weights or [1] * len(pairs), strict=True):
            terms[u, v].append(weight)
        sums = {
            p: own[0] if len(own) == 1 else add_exactly(own) for p, own in sorted(terms.items())
        }
        loops = {u: sums.pop((u, v)) for u, v in list(sums) if u == v}
        edges = np.array(list(sums), np.int32).reshape(-1, 2)
        return cls(names, edges, weights=list(sums.values()), loops=loops)

    @classmethod
    def from_networkx(cls, graph: NetworkXGraph, weight: str | None = None) -> Graph:
        """`weight` is the edge attribute to keep."""
        if graph.is_directed():
            raise InputError("The graph is directed. Pass graph.to_undirected() instead.")
        names, adjacency = list(graph), dict(graph.adjacency())
        check_names(names, "The graph")
        attributes = [data for _, data in graph.nodes(data=True)]
        plain = weight is None and not graph.is_multigraph() and not terms_of.get()
        plain = plain and names == list(adjacency)
        if plain and (edges := _native.edges_of_adjacency(adjacency)) is not None:
            return cls(names, edges.reshape(-1, 2), attributes)
        number, around = {name: v for v, name in enumerate(names)}, list(adjacency.values())
        tails = np.repeat([number[name] for name in adjacency], list(map(len, around)))
        heads = np.fromiter(map(number.__getitem__, chain.from_iterable(around)), np.int64)
        ends = np.stack([tails, heads], axis=1)[once := tails <= heads]
        listed: list[Any] = []
        if weight is not None or graph.is_multigraph():
            values = chain.from_iterable(neighbors.values() for neighbors in around)
            listed = list(compress(values, once.tolist()))
        if graph.is_multigraph():
            ends = np.repeat(ends, list(map(len, listed)), axis=0)
            listed = [data for parallel in listed for data in parallel.values()]
        weights = None
        if weight is not None:
            if listed and not any(weight in data for data in listed):
                raise InputError(
                    f"No edge has the attribute {excerpt(weight)} to take as its weight."
                )
            weights = [data.get(weight, 1) for data in listed]
        return cls.simplified(names, ends, attributes, weights=weights)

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
        ends = np.sort(np.asarray(pairs, np.int64).reshape(-1, 2))
        return np.searchsorted(self.codes, ends[:, 0] << 32 | ends[:, 1])

    @property
    def codes(self) -> NDArray[np.int64]:
        """The number u * 2^32 + v for each edge."""
        return self.edges[:, 0].astype(np.int64) << 32 | self.edges[:, 1]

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
        rows = np.argsort(ends[:, 0].astype(np.int64) << 32 | ends[:, 1])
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


def _merged_weights(
    arcs: NDArray[np.int64], weights: Sequence[Any], codes: NDArray[np.int64]
) -> tuple[list[Any], int]:
    """The weight of each edge, and how many edges have another weight in each direction."""
    (proper,) = np.nonzero(arcs[:, 0] != arcs[:, 1])
    tails, heads = arcs[proper].T
    keys = np.minimum(tails, heads) << 32 | np.maximum(tails, heads)
    order = np.argsort(keys)
    if len(proper) == len(codes):
        return list(map(weights.__getitem__, proper[order].tolist())), 0
    proper, edge_of = proper[order], np.searchsorted(codes, keys[order])
    counts = np.bincount(edge_of, minlength=len(codes))
    firsts, lasts = proper[np.cumsum(counts) - counts], proper[np.cumsum(counts) - 1]
    held = np.fromiter(weights, object, len(weights))
    merged: list[Any] = held[firsts].tolist()

    # Most edges that are listed twice have the same weight once in each direction.
    (twice,) = np.nonzero((counts == 2) & (arcs[firsts, 0] != arcs[lasts, 0]))
    counts[twice[held[firsts[twice]] == held[lasts[twice]]]] = 1
    repeated = counts[edge_of] > 1
    backwards = (arcs[:, 0] > arcs[:, 1]).tolist()
    ways: defaultdict[int, tuple[list[Any], list[Any]]] = defaultdict(lambda: ([], []))
    for edge, arc in zip(edge_of[repeated].tolist(), proper[repeated].tolist(), strict=True):
        ways[edge][backwards[arc]].append(weights[arc])
    unequal = 0
    for edge, (there, back) in ways.items():
        both = there == back or sorted(map(repr, there)) == sorted(map(repr, back))
        listed = there if both else there + back
        merged[edge] = listed[0] if len(listed) == 1 else add_exactly(listed)
        unequal += bool(there and back and not both)
    return merged, unequal
