"""What the formats share that declare each vertex, with an id and attributes."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np

from cliquewidth.formats.attributes import columns, weigher
from cliquewidth.formats.directions import oriented
from cliquewidth.formats.document import ATTRIBUTE_COST, LOOK_EVERY, Document
from cliquewidth.formats.words import as_names, filled
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_UNSAID = 2  # Beside 0 and 1, for whether an edge is directed.


class Declared:
    """A graph that is being read. An edge may come before its vertices."""

    def __init__(self, document: Document, fallback: str = "") -> None:
        """The `fallback` is the attribute that weighs an edge that has no "weight"."""
        self.document, self.keeps_data = document, document.choices.attributes
        # What holds for the items that follow, unless they say otherwise.
        self.directed: bool | None = None
        self.node_defaults: dict[str, Any] = {}
        self.edge_defaults: dict[str, Any] = {}
        self._number: defaultdict[str, int] = defaultdict(count().__next__)
        self._nodes: dict[str, dict[str, Any]] = {}
        self._order: list[int] = []  # The numbers of the nodes.
        self._ends = array("q")
        self._early: dict[str, int] = {}  # The first line that names an id before its node does.
        self._weigh = weigher(document.choices, fallback)
        self._weights: list[Any] = []
        self._arcs = bytearray()
        self._data: list[Mapping[str, Any]] = []

    def node(self, line: int, id: str, data: dict[str, Any]) -> None:
        """`data` may still be filled afterwards."""
        if id in self._nodes:
            raise self.document.error(line, f"two nodes have the id {excerpt(id)}")
        self._nodes[id] = data
        self._order.append(self._number[id])
        if not len(self._nodes) % LOOK_EVERY:
            self._make_room()

    def nodes(self, lines: Iterable[int], ids: list[str], data: list[dict[str, Any]]) -> None:
        """The lines are asked for only if an id is taken."""
        fresh = dict(zip(ids, data, strict=True))
        if len(fresh) < len(ids) or not self._nodes.keys().isdisjoint(ids):
            for node in zip(lines, ids, data, strict=True):
                self.node(*node)
        self._nodes |= fresh
        self._order += map(self._number.__getitem__, ids)
        self._make_room()

    def edge(
        self,
        line: int,
        source: str,
        target: str,
        data: Mapping[str, Any],
        directed: bool | None = None,
    ) -> None:
        known = len(self._number)
        self._ends.fromlist([self._number[source], self._number[target]])
        if len(self._number) > known:
            self._note_early(line, source, target)
        weight = self._weigh(data) if data else None
        if weight is None and self.edge_defaults:
            weight = self._weigh(self.edge_defaults)
        self._weights.append(weight)
        directed = self.directed if directed is None else directed
        self._arcs.append(_UNSAID if directed is None else directed)
        if self.keeps_data:
            self._data.append({**self.edge_defaults, **data})
        if not len(self._weights) % LOOK_EVERY:
            self._make_room()

    def edges(self, lines: Iterable[int], ends: list[str], weights: list[Any]) -> None:
        """Two ends for each. The lines are asked for only if some node is still to come."""
        known = len(self._number)
        self._ends.fromlist(list(map(self._number.__getitem__, ends)))
        if len(self._number) > known:
            for line, source, target in zip(lines, ends[::2], ends[1::2], strict=True):
                self._note_early(line, source, target)
        if (default := self._weigh(self.edge_defaults)) is not None:
            weights = [default if weight is None else weight for weight in weights]
        self._weights += weights
        self._arcs += bytes([_UNSAID if self.directed is None else self.directed]) * len(weights)
        if self.keeps_data:
            self._data += [dict(self.edge_defaults)] * len(weights)
        self._make_room()

    def _note_early(self, line: int, source: str, target: str) -> None:
        self._early.setdefault(source, line)
        self._early.setdefault(target, line)

    def _make_room(self) -> None:
        self.document.make_room(len(self._number), len(self._weights), ATTRIBUTE_COST)

    def graph(self, has_parallel_edges: bool = True) -> Multigraph:
        """The edges of which nothing was said are as `directed` is now."""
        for id, line in self._early.items():
            if id not in self._nodes:
                raise self.document.error(line, f"no node has this edge's id {excerpt(id)}")
        attributes = list(self._nodes.values())
        ends = np.argsort(self._order)[np.array(self._ends, np.int64)].reshape(-1, 2)
        said = np.array(self._arcs, np.uint8)
        arcs = np.where(said == _UNSAID, bool(self.directed), said == 1)
        ends, directed = oriented(ends, arcs, self.directed, has_parallel_edges)
        return Multigraph(
            names(self.document, list(self._nodes), attributes),
            ends,
            attributes,
            filled(self._weights),
            columns(self.document.name, self._data),
            directed,
            self.document.name,
        )


def names(
    document: Document, ids: Sequence[str], attributes: Sequence[Mapping[str, Any]]
) -> Sequence[Hashable]:
    """The labels if all are present and distinct, and else the ids."""
    labels = {str(data["label"]): None for data in attributes if data.get("label", "") != ""}
    chosen = list(labels) if len(labels) == len(ids) else ids
    document.check_names(chosen)
    return as_names(ids) if chosen == ids else chosen


def written_nodes(graph: Graph) -> Iterator[dict[str, Any]]:
    """The attributes of each vertex, with its name as the label."""
    for v, name in enumerate(graph.names):
        yield {**(graph.attributes[v] if graph.attributes else {}), "label": str(name)}


def attribute_types(graph: Graph) -> dict[str, str]:
    """The XML Schema type that holds all values of each attribute but the label."""
    found = defaultdict(set)
    for data in graph.attributes:
        for key, value in data.items():
            found[key].add(type(value))
    return {key: schema_type(kinds) for key, kinds in found.items() if key != "label"}


def schema_type(kinds: set[type]) -> str:
    if kinds == {bool}:
        return "boolean"
    return "long" if kinds <= {int} else "double" if kinds <= {int, float} else "string"
