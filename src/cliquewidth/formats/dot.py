"""Graphviz DOT. A vertex is named by its id, since a label only says how to draw it.

An edge to a subgraph goes to each of its vertices. `node [...]` and `edge [...]` set the defaults
of what follows in their subgraph. In a strict graph, an edge that is stated again is the same edge.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.formats.document import Document
from cliquewidth.formats.dot_tokens import Tokens
from cliquewidth.formats.words import as_names, as_weight, as_weights, filled
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.limits import MAX_NESTING

_LOOK_EVERY, _ATTRIBUTE_COST = 4096, 4


class _Scope(NamedTuple):
    """A graph or subgraph: its vertices, the defaults within it, and its subgraphs by name."""

    members: dict[int, None]
    node: dict[str, str]
    edge: dict[str, str]
    subgraphs: dict[str, "_Scope"]


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens, self.document = tokens, tokens.document
        self.strict, self.directed = tokens.skip("strict"), tokens.skip("digraph")
        if not self.directed:
            tokens.expect("graph")
        self.key = self.document.choices.weight_key
        self.number: dict[str, int] = {}
        self.attributes: list[dict[str, Any]] = []
        self.ends: list[tuple[int, int]] = []
        self.weights: list[str] = []
        self.places: dict[tuple[int, int], int] = {}  # Of the edges of a strict graph.

    def graph(self) -> Multigraph:
        if self.tokens.kind == "id":
            self.tokens.id()
        self._block(_Scope({}, {}, {}, {}), 1)
        self.document.check_names(names := list(self.number))
        self.document.make_room(len(names), len(self.ends), _ATTRIBUTE_COST)
        return Multigraph(
            as_names(names),
            np.array(self.ends, np.int64),
            self.attributes,
            place=self.document.name,
            directed=self.directed,
            weights=filled(as_weights(self.weights)),
        )

    def _block(self, scope: _Scope, depth: int) -> None:
        tokens = self.tokens
        if depth > MAX_NESTING:
            raise tokens.error(f"subgraphs are nested beyond the limit of {MAX_NESTING}")
        tokens.expect("{")
        while True:
            for source, target in tokens.plain_edges("->" if self.directed else "--"):
                u, v = self._vertex(source, scope), self._vertex(target, scope)
                self._add(u, v, {}, scope)
            if tokens.skip("}"):
                return
            if (kind := tokens.kind) in ("graph", "node", "edge"):
                tokens.skip(kind)
                {"node": scope.node, "edge": scope.edge}.get(kind, {}).update(self._attributes())
            elif kind != ";":
                self._statement(scope, depth)
            tokens.skip(";")

    def _statement(self, scope: _Scope, depth: int) -> None:
        tokens, is_subgraph = self.tokens, self.tokens.kind in ("{", "subgraph")
        sides = [self._side(scope, depth)]
        while tokens.kind in ("--", "->"):
            tokens.expect("->" if self.directed else "--")
            sides.append(self._side(scope, depth))
        own = self._attributes()
        if len(sides) == 1 and not is_subgraph:
            for v in sides[0]:
                self.attributes[v] |= _typed(own)
        for tails, heads in pairwise(sides):
            self.document.make_room(len(self.number), len(self.ends) + len(tails) * len(heads))
            for u, v in product(tails, heads):
                self._add(u, v, own, scope)

    def _side(self, scope: _Scope, depth: int) -> list[int]:
        """The vertices of a subgraph or of a list. An assignment has none."""
        tokens = self.tokens
        if tokens.kind in ("{", "subgraph"):
            inner = _Scope({}, dict(scope.node), dict(scope.edge), {})
            if tokens.skip("subgraph") and tokens.kind == "id":
                inner = scope.subgraphs.setdefault(tokens.id(), inner)
            if tokens.kind == "{":
                self._block(inner, depth + 1)
            scope.members.update(inner.members)
            return list(inner.members)
        vertices: list[int] = []
        while not vertices or tokens.skip(","):
            name = tokens.id()
            if not vertices and tokens.skip("="):
                tokens.id()
                break
            vertices.append(self._vertex(name, scope))
            while tokens.skip(":"):  # A port says where an edge is drawn to.
                tokens.id()
        return vertices

    def _attributes(self) -> dict[str, str]:
        tokens, found = self.tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                key = tokens.id()
                found[key.lower() if key.lower() == self.key else key] = (
                    tokens.id() if tokens.skip("=") else "true"
                )
                if not tokens.skip(","):
                    tokens.skip(";")
        return found

    def _vertex(self, name: str, scope: _Scope) -> int:
        if (v := self.number.setdefault(name, len(self.number))) == len(self.attributes):
            self.attributes.append(_typed(scope.node) if scope.node else {})
            if not v % _LOOK_EVERY:
                self.document.make_room(v, len(self.ends), _ATTRIBUTE_COST)
        scope.members[v] = None
        return v

    def _add(self, u: int, v: int, own: dict[str, str], scope: _Scope) -> None:
        pair, count = (u, v) if self.directed or u < v else (v, u), len(self.ends)
        if self.strict and (i := self.places.setdefault(pair, count)) < count:
            self.weights[i] = own.get(self.key, self.weights[i])
            return
        self.ends.append(pair)
        self.weights.append(own.get(self.key) or scope.edge.get(self.key, ""))
        if not count % _LOOK_EVERY:
            self.document.make_room(len(self.number), count, _ATTRIBUTE_COST)


def _typed(attributes: dict[str, str]) -> dict[str, Any]:
    return {key: text if key == "label" else as_weight(text) for key, text in attributes.items()}


def read(document: Document) -> Iterator[Multigraph]:
    tokens = Tokens(document)
    while tokens.kind != "end":
        yield _Parser(tokens).graph()
        tokens.skip(";")
