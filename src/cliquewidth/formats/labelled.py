"""What the formats share that declare each vertex, with an id and attributes."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np

from cliquewidth.formats.document import Document
from cliquewidth.formats.words import as_names, filled
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_ATTRIBUTE_COST, _LOOK_EVERY = 4, 4096


class Declared:
    """A graph that is being read. An edge may come before its vertices."""

    def __init__(self, document: Document) -> None:
        self.document, self.directed = document, False
        self._number: defaultdict[str, int] = defaultdict(count().__next__)
        self._nodes: dict[str, dict[str, Any]] = {}
        self._order: list[int] = []  # The numbers of the nodes.
        self._ends = array("q")
        self._early: dict[str, int] = {}  # The first line that names an id before its node does.
        self.weights: list[Any] = []

    def node(self, line: int, id: str, data: dict[str, Any]) -> None:
        """`data` may still be filled afterwards."""
        if id in self._nodes:
            raise self.document.error(line, f"two nodes have the id {excerpt(id)}")
        self._nodes[id] = data
        self._order.append(self._number[id])
        if not len(self._nodes) % _LOOK_EVERY:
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

    def edge(self, line: int, source: str, target: str, weight: Any = None) -> None:
        known = len(self._number)
        self._ends.fromlist([self._number[source], self._number[target]])
        if len(self._number) > known:
            self._note_early(line, source, target)
        self.weights.append(weight)
        if not len(self.weights) % _LOOK_EVERY:
            self._make_room()

    def edges(self, lines: Iterable[int], ends: list[str], weights: list[Any]) -> None:
        """Two ends for each. The lines are asked for only if some node is still to come."""
        known = len(self._number)
        self._ends.fromlist(list(map(self._number.__getitem__, ends)))
        if len(self._number) > known:
            for line, source, target in zip(lines, ends[::2], ends[1::2], strict=True):
                self._note_early(line, source, target)
        self.weights += weights
        self._make_room()

    def _note_early(self, line: int, source: str, target: str) -> None:
        self._early.setdefault(source, line)
        self._early.setdefault(target, line)

    def _make_room(self) -> None:
        self.document.make_room(len(self._number), len(self.weights), _ATTRIBUTE_COST)

    def graph(self, has_parallel_edges: bool = True) -> Multigraph:
        """Where there are parallel edges, a-b and b-a are two, unless they are directed."""
        for id, line in self._early.items():
            if id not in self._nodes:
                raise self.document.error(line, f"no node has this edge's id {excerpt(id)}")
        attributes = list(self._nodes.values())
        ends = np.argsort(self._order)[np.array(self._ends, np.int64)].reshape(-1, 2)
        return Multigraph(
            names(self.document, list(self._nodes), attributes),
            np.sort(ends) if has_parallel_edges and not self.directed else ends,
            attributes,
            place=self.document.name,
            directed=self.directed or (False if has_parallel_edges else None),
            weights=filled(self.weights),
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
