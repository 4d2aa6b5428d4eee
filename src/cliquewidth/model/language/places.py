"""A graph as a model sees it: each repeated edge and each arc is a place of its own."""

import os
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError, warn
from cliquewidth.graphs import as_read
from cliquewidth.graphs.codes import grouped, undirected_codes
from cliquewidth.graphs.graph import Digraph, Graph, check_names
from cliquewidth.graphs.multigraph import Multigraph, Use, heed
from cliquewidth.graphs.points import Points
from cliquewidth.model import sources
from cliquewidth.model.host import Host, as_graph, edge_count, names_of, numbering
from cliquewidth.runtime.units import counted, excerpt

# The edges of an expression are listed if there are so few in all, or for each vertex.
_FEW_EDGES, _FEW_FOR_VERTEX = 2_000_000, 20

Attributes = Sequence[Mapping[str, Any]]


@dataclass(frozen=True, eq=False)
class Places:
    host: Host  # It has one edge for each pair of neighbours.
    # For each edge, given the name of one that is wanted: its attributes.
    attributes: Callable[[str | None], Attributes] | None = None
    # If the edges are not just those of the host: the tail and head of each, and which are arcs.
    listed: NDArray[np.int64] | None = None
    arcs: NDArray[np.bool] | None = None
    keys: Sequence[Hashable] | None = None  # In a multigraph.

    @cached_property
    def names(self) -> Sequence[Hashable]:
        return names_of(self.host)

    @cached_property
    def graph(self) -> Graph:
        return as_graph(self.host)

    @cached_property
    def is_listed(self) -> bool:
        """False for an expression that should stay as it is."""
        few = max(_FEW_EDGES, _FEW_FOR_VERTEX * len(self.names))
        return isinstance(self.host, Graph) or edge_count(self.host) <= few

    @property
    def is_simple(self) -> bool:
        return self.listed is None

    @property
    def ends(self) -> NDArray[Any]:
        return self.graph.edges if self.listed is None else self.listed

    def count(self, shape: str) -> int:
        if shape == "edge":
            return edge_count(self.host) if self.listed is None else len(self.listed)
        return len(self.names) if shape == "vertex" else 1

    @cached_property
    def has_arcs(self) -> bool:
        return self.arcs is not None and bool(self.arcs.any())

    @cached_property
    def has_only_arcs(self) -> bool:
        return not self.count("edge") or (self.arcs is not None and bool(self.arcs.all()))

    def is_arc(self, edge: int) -> bool:
        return self.arcs is not None and bool(self.arcs[edge])

    def names_at(self, shape: str) -> Sequence[Hashable]:
        return self.edge_names if shape == "edge" else self.names

    @cached_property
    def edge_names(self) -> list[tuple[Hashable, ...]]:
        ends = [list(map(self.names.__getitem__, column)) for column in self.ends.T.tolist()]
        return list(zip(*ends, *([] if self.keys is None else [self.keys]), strict=True))

    @cached_property
    def vertex_numbers(self) -> dict[Hashable, int]:
        return numbering(self.host)

    @cached_property
    def darts(self) -> dict[Hashable, tuple[int, int]]:
        """From a name to its edge, and 1 if it names the ends the other way round."""
        found: dict[Hashable, tuple[int, int]] = {}
        for edge, name in enumerate(self.edge_names):
            if not self.is_arc(edge):
                found.setdefault((name[1], name[0], *name[2:]), (edge, 1))
            found[name] = edge, 0
        if self.keys is not None:
            pairs = Counter(name[:2] for name in found if isinstance(name, tuple))
            found |= {
                n[:2]: d for n, d in found.items() if isinstance(n, tuple) and pairs[n[:2]] == 1
            }
        return found

    def find(self, shape: str, name: Any) -> Any:
        """The number of a vertex, or a dart. None if there is no such place."""
        try:
            return (self.darts if shape == "edge" else self.vertex_numbers).get(name)
        except TypeError:
            return None

    def missing(self, shape: str, name: Any) -> str:
        """The end of a sentence."""
        if shape == "edge" and self.keys is not None:
            return f"{excerpt(name)}, which is not one edge of the graph. Name it as (u, v, key)"
        kind = "a vertex" if shape == "vertex" else "an arc" if self.has_arcs else "an edge"
        return f"{excerpt(name)}, which is not {kind} of the graph"

    def describe(self, shape: str, place: int) -> str:
        kind = "arc" if shape == "edge" and self.is_arc(place) else shape
        return f"{kind} {excerpt(self.names_at(shape)[place])}"


def places_of(source: Any, weighs_edges: bool) -> Places:
    """None stands for the graph without vertices."""
    use: Use = "cuts" if weighs_edges else "vertices"
    if isinstance(source, Places):
        return source
    if source is None:
        return Places(Graph((), np.empty((0, 2), np.int32)))
    if sources.is_a(source, "networkx", "Graph"):
        return _of_networkx(source, use)
    if isinstance(source, str | os.PathLike):
        from cliquewidth.formats.choices import Choices
        from cliquewidth.formats.reading import load

        source = load(source, None, Choices(attributes=True))
    if isinstance(source, Digraph):
        source = Multigraph(
            source.names,
            source.edges.astype(np.int64),
            source.attributes,
            source.weights,
            directed=True,
        )
    if isinstance(source, Host):
        weights = source.weights if isinstance(source, Graph) else None
        return Places(
            source, None if weights is None else lambda _: [{"weight": w} for w in weights]
        )
    source = list(source) if isinstance(source, Iterator) else source
    found = sources.of_object(source, None)
    graph = found.all_pairs(use) if isinstance(found, Points) else found

    def attributes(wanted: str | None) -> Attributes:
        columns = dict(graph.data) | ({} if graph.weights is None else {"weight": graph.weights})
        if wanted and wanted not in columns and not isinstance(source, Multigraph | Points):
            again = sources.of_object(source, wanted)
            if (
                isinstance(again, Multigraph)
                and again.weights
                and np.array_equal(again.ends, graph.ends)
            ):
                columns[wanted] = again.weights
        rows = range(len(graph.ends))
        return [{key: own[i] for key, own in columns.items() if own[i] is not None} for i in rows]

    return _of_multigraph(graph, attributes, None, use)


def _of_networkx(graph: Any, use: Use) -> Places:
    caveats, _ = as_read.about(graph)
    keys, directed = None, graph.is_directed()
    if graph.is_multigraph():
        edges = list(graph.edges(keys=True, data=True))
        keys = [edge[2] for edge in edges]
    elif directed:
        edges = list(graph.edges(data=True))
    elif as_read.has_notable_edges(graph):
        listed = list(as_read.listings(graph, lambda _: None, False))
        edges = [(one.tail, one.head, one.data) for one in listed]
        directed = np.array([bool(one.directed) for one in listed])
    else:
        host = sources.converted(graph, None, use)
        assert isinstance(host, Graph)
        names = host.names
        return Places(host, lambda _: [graph[names[u]][names[v]] for u, v in host.pairs()])
    check_names(names := list(graph), "The graph")
    number = {name: v for v, name in enumerate(names)}
    ends = np.array([(number[edge[0]], number[edge[1]]) for edge in edges], np.int64)
    vertices = [data for _, data in graph.nodes(data=True)]
    whole = Multigraph(names, ends, vertices, directed=directed, caveats=caveats)
    return _of_multigraph(whole, lambda _: [edge[-1] for edge in edges], keys, use, False)


def _of_multigraph(
    source: Multigraph,
    attributes: Callable[[str | None], Attributes],
    keys: Sequence[Hashable] | None,
    use: Use,
    may_mirror: bool = True,
) -> Places:
    heed(source.caveats, "routes" if source.has_directions else use)
    if (loops := source.loops).any():
        warn(f"{source.place} has {counted(int(loops.sum()), 'loop')}, which a model leaves out.")
    codes = undirected_codes(source.ends)
    rows = np.flatnonzero(~loops)[np.argsort(codes[~loops], kind="stable")]
    mirrors = _mirrors(source, rows, codes, attributes) if may_mirror else {}
    rows = rows[~np.isin(rows, list(mirrors))] if mirrors else rows
    host = Graph.of_pairs(source.names, source.ends)
    host = replace(host, attributes=source.attributes, reading=source.reading)
    arcs, own = source.arcs[rows], partial(_rows_of, attributes, rows.tolist(), mirrors)
    if len(rows) == len(host.edges) and keys is None and not arcs.any():
        return Places(host, own)
    ends = np.where(arcs[:, None], source.ends[rows], np.sort(source.ends[rows]))
    if keys is not None:
        return Places(host, own, ends, arcs, [keys[row] for row in rows.tolist()])
    # Opposite arcs have different names as they are.
    seen, numbers = Counter[Hashable](), []
    for pair in map(tuple, (ends if arcs.all() else np.sort(ends)).tolist()):
        numbers.append(seen[pair])
        seen[pair] += 1
    return Places(host, own, ends, arcs, numbers if any(numbers) else None)


def _mirrors(
    source: Multigraph,
    rows: NDArray[Any],
    codes: NDArray[Any],
    attributes: Callable[..., Attributes],
) -> dict[int, int]:
    """An edge that is listed once in each direction, with the same data, is one. This maps the
    second of its rows to the first."""
    _, starts, counts = grouped(codes[rows])
    firsts, seconds = rows[starts[counts == 2]], rows[starts[counts == 2] + 1]
    opposite = source.ends[firsts, 0] != source.ends[seconds, 0]
    opposite &= ~(source.arcs[firsts] | source.arcs[seconds])
    data = attributes(None) if opposite.any() else ()
    pairs = zip(seconds[opposite].tolist(), firsts[opposite].tolist(), strict=True)
    return {second: first for second, first in pairs if data[first] == data[second]}


def _rows_of(
    attributes: Callable[[str | None], Attributes],
    rows: Sequence[int],
    mirrors: Mapping[int, int],
    wanted: str | None,
) -> Attributes:
    data = attributes(wanted)
    if any(data[second] != data[first] for second, first in mirrors.items()):
        raise InputError(
            f"The graph lists an edge in both directions, with different values of "
            f"{excerpt(wanted)}. Pass a networkx.DiGraph for arcs, or a MultiGraph for two edges."
        )
    return [data[row] for row in rows]
