"""The library's own simple graph: numbered vertices with names, and an array of edges."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cliquewidth import _native
from cliquewidth.bicliques import Bicliques
from cliquewidth.errors import InputError, warn
from cliquewidth.units import counted

if TYPE_CHECKING:
    import networkx as nx

NetworkXGraph: TypeAlias = "nx.Graph[Any]"


@dataclass(frozen=True, eq=False)
class Graph:
    names: Sequence[Hashable]
    # One row (u, v) per edge, with u < v, sorted.
    edges: NDArray[np.int32]
    # The attributes of each vertex, if any has some.
    attributes: Sequence[Mapping[str, Any]] = ()
    # An elimination order for the search to start from.
    start: Sequence[int] = ()

    @classmethod
    def simplified(
        cls,
        names: Sequence[Hashable],
        ends: ArrayLike,
        attributes: Sequence[Mapping[str, Any]] = (),
        *,
        place: str = "The graph",
        directed: bool = False,
    ) -> Graph:
        """Drop loops and merge parallel edges, with one warning.

        `ends` lists both ends of each edge in turn. An edge that is listed once in each direction
        is one edge, and no cause for a warning.
        """
        arcs = np.asarray(ends, dtype=np.int64).reshape(-1, 2)
        proper = arcs[arcs[:, 0] != arcs[:, 1]]
        distinct = _distinct(proper[:, 0] << 32 | proper[:, 1])
        tails, heads = distinct >> 32, distinct & 0xFFFFFFFF
        codes = _distinct(np.minimum(tails, heads) << 32 | np.maximum(tails, heads))
        changes = ["read its directed edges as undirected"] * directed
        if loops := len(arcs) - len(proper):
            changes.append(f"dropped {counted(loops, 'loop')}")
        if parallel := len(proper) - len(distinct):
            changes.append(f"merged {counted(parallel, 'parallel edge')}")
        if changes:
            warn(f"{place} is not a simple graph: {', '.join(changes)}.")
        edges = np.stack([codes >> 32, codes & 0xFFFFFFFF], axis=1).astype(np.int32)
        return cls(names, edges, attributes)

    @classmethod
    def from_networkx(cls, graph: NetworkXGraph) -> Graph:
        import networkx as nx

        if not isinstance(graph, nx.Graph):
            raise InputError(
                f"Expected a NetworkX graph or an Expression, not {type(graph).__name__}. "
                "To load a file, use cliquewidth.read(path)."
            )
        if graph.is_directed():
            raise InputError("The graph is directed. Pass graph.to_undirected() instead.")
        number = {name: v for v, name in enumerate(graph)}
        ends = np.fromiter(map(number.__getitem__, chain.from_iterable(graph.edges())), np.int64)
        return cls.simplified(list(number), ends, [data for _, data in graph.nodes(data=True)])

    def to_networkx(self) -> NetworkXGraph:
        import networkx as nx

        graph: NetworkXGraph = nx.Graph()
        names = self.names
        graph.add_nodes_from(names)
        for name, data in zip(names, self.attributes, strict=False):
            graph.nodes[name].update(data)
        graph.add_edges_from((names[u], names[v]) for u, v in self.edges.tolist())
        return graph

    @cached_property
    def native(self) -> _native.Graph:
        return _native.Graph(len(self.names), self.edges)

    @cached_property
    def bicliques(self) -> Bicliques:
        return Bicliques(len(self.names), (), (), *self.edges.T.tolist())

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
        edges = number[self.edges[np.argsort(edge_parts, kind="stable")]]
        edge_ends = np.cumsum(np.bincount(edge_parts, minlength=len(sizes)))
        pieces = zip(np.split(order, ends[:-1]), np.split(edges, edge_ends[:-1]), strict=True)
        starts: list[list[int]] = [[] for _ in sizes]
        for v in self.start:
            starts[part_of[v]].append(int(number[v]))
        return [
            Graph(members.tolist(), inner, start=start)
            for (members, inner), start in zip(pieces, starts, strict=True)
        ]


def _distinct(codes: NDArray[np.int64]) -> NDArray[np.int64]:
    codes = np.sort(codes)
    return codes[np.flatnonzero(np.diff(codes, prepend=-1))]
