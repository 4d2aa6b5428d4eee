"""Graphviz DOT. A vertex is named by its id, since a label only says how to draw it.

An edge to a subgraph goes to each of its vertices. `node [...]` and `edge [...]` set the defaults
of what follows in their subgraph. In a strict graph, an edge that is stated again is the same edge.
In any graph, so is one with the same ends and `key`. `dir` only says where to draw arrowheads.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

import numpy as np

from cliquewidth.formats.attributes import as_value, columns, weigher
from cliquewidth.formats.directions import drawn_otherwise
from cliquewidth.formats.document import ATTRIBUTE_COST, LOOK_EVERY, Document
from cliquewidth.formats.dot_tokens import Tokens
from cliquewidth.formats.words import as_names, filled
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.limits import MAX_NESTING


@dataclass
class _Scope:
    """A graph or subgraph. Defaults are kept for "node" and for "edge"."""

    members: dict[int, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)
    own: dict[str, dict[str, str]] = field(default_factory=lambda: {"node": {}, "edge": {}})
    # Its own over those around it, which may have changed by the time that it is opened again.
    # Edges share these dicts, so they are replaced and never changed.
    defaults: dict[str, dict[str, str]] = field(default_factory=lambda: {"node": {}, "edge": {}})


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens, self.document = tokens, tokens.document
        self.strict, self.directed = tokens.skip("strict"), tokens.skip("digraph")
        if not self.directed:
            tokens.expect("graph")
        self.keeps_data = (choices := self.document.choices).attributes
        self.needed = choices.weight_key, "dir"
        self.number: dict[str, int] = {}
        self.attributes: list[dict[str, str]] = []
        self.ends: list[tuple[int, int]] = []
        self.data: list[dict[str, str]] = []
        # Of the edges that can be stated again: by their ends and key, or their ends alone.
        self.places: dict[tuple[int, int, str | None], int] = {}

    def graph(self) -> Multigraph:
        if self.tokens.kind == "id":
            self.tokens.id()
        self._block(_Scope(), 1)
        document, weigh = self.document, weigher(self.document.choices)
        document.check_names(names := list(self.number))
        document.make_room(len(names), len(self.ends), ATTRIBUTE_COST)
        usual = "", "forward" if self.directed else "none"
        odd = sum(data.get("dir", "") not in usual for data in self.data if data)
        rule = "`->` leads one way" if self.directed else "`--` leads both ways"
        return Multigraph(
            as_names(names),
            np.array(self.ends, np.int64),
            list(map(typed, self.attributes)),
            filled([weigh(data) if data else None for data in self.data]),
            columns(document.name, list(map(typed, self.data))) if self.keeps_data else {},
            self.directed,
            document.name,
            caveats=drawn_otherwise(document.name, odd, f"{rule}, whatever `dir` says"),
        )

    def _block(self, scope: _Scope, depth: int) -> None:
        tokens = self.tokens
        if depth > MAX_NESTING:
            raise tokens.error(f"subgraphs are nested beyond the limit of {MAX_NESTING}")
        tokens.expect("{")
        while True:
            for source, target in tokens.plain_edges("->" if self.directed else "--"):
                u, v = self._vertex(source, scope), self._vertex(target, scope)
                self._add(u, v, {}, None, scope)
            if tokens.skip("}"):
                return
            if (kind := tokens.kind) in ("graph", "node", "edge"):
                tokens.skip(kind)
                self._set_defaults(kind, scope)
            elif kind != ";":
                self._statement(scope, depth)
            tokens.skip(";")

    def _set_defaults(self, kind: str, scope: _Scope) -> None:
        if self.tokens.kind != "[":
            self.tokens.expect("[")
        given = self._attributes()
        if kind == "edge":
            given.pop("key", None)
            given = self._of_edge(given)
        if kind != "graph":
            scope.own[kind] |= given
            scope.defaults[kind] = scope.defaults[kind] | given

    def _statement(self, scope: _Scope, depth: int) -> None:
        tokens, is_subgraph = self.tokens, self.tokens.kind in ("{", "subgraph")
        name = None if is_subgraph else tokens.id()
        if not is_subgraph and tokens.skip("="):  # An attribute of the graph.
            tokens.id()
            return
        sides = [self._side(scope, depth) if name is None else self._vertices(name, scope)]
        while tokens.kind in ("--", "->"):
            tokens.expect("->" if self.directed else "--")
            sides.append(self._side(scope, depth))
        own = self._attributes()
        if len(sides) == 1:
            for v in () if is_subgraph else sides[0]:
                self.attributes[v] |= own
            return
        key, own = own.get("key"), self._of_edge(own)
        for tails, heads in pairwise(sides):
            self.document.make_room(len(self.number), len(self.ends) + len(tails) * len(heads))
            for u, v in product(tails, heads):
                self._add(u, v, own, key, scope)

    def _side(self, scope: _Scope, depth: int) -> Collection[int]:
        """The vertices of a list, or those that a subgraph has by the end of the statement."""
        tokens, inner = self.tokens, None
        if tokens.kind not in ("{", "subgraph"):
            return self._vertices(tokens.id(), scope)
        if tokens.skip("subgraph") and tokens.kind == "id":
            inner = scope.subgraphs.setdefault(tokens.id(), _Scope())
        inner = inner or _Scope()
        if tokens.kind == "{":
            inner.defaults = {kind: scope.defaults[kind] | own for kind, own in inner.own.items()}
            self._block(inner, depth + 1)
        scope.members.update(inner.members)
        return inner.members

    def _vertices(self, first: str, scope: _Scope) -> list[int]:
        tokens, vertices = self.tokens, [self._vertex(first, scope)]
        while True:
            while tokens.skip(":"):  # A port says where an edge is drawn to.
                tokens.id()
            if not tokens.skip(","):
                return vertices
            vertices.append(self._vertex(tokens.id(), scope))

    def _of_edge(self, given: dict[str, str]) -> dict[str, str]:
        if self.keeps_data or not given:
            return given
        return {key: text for key, text in given.items() if key.lower() in self.needed}

    def _attributes(self) -> dict[str, str]:
        tokens, found = self.tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                key = tokens.id()
                found[key] = tokens.id() if tokens.skip("=") else "true"
                if not tokens.skip(","):
                    tokens.skip(";")
        return found

    def _vertex(self, name: str, scope: _Scope) -> int:
        if (v := self.number.setdefault(name, len(self.number))) == len(self.attributes):
            self.attributes.append(dict(scope.defaults["node"]))
            if not v % LOOK_EVERY:
                self.document.make_room(v, len(self.ends), ATTRIBUTE_COST)
        scope.members[v] = None
        return v

    def _add(self, u: int, v: int, own: dict[str, str], key: str | None, scope: _Scope) -> None:
        pair, count = (u, v) if self.directed or u < v else (v, u), len(self.ends)
        if self.strict or key is not None:
            if (i := self.places.get((*pair, key))) is not None:
                self.data[i] = self.data[i] | own
                return
            # A strict graph has no room for an edge with another key, so Graphviz drops that.
            if self.strict and self.places.setdefault((*pair, None), count) < count:
                return
            self.places[*pair, key] = count
        self.ends.append(pair)
        self.data.append(scope.defaults["edge"] | own if own else scope.defaults["edge"])
        if not count % LOOK_EVERY:
            self.document.make_room(len(self.number), count, ATTRIBUTE_COST)


def typed(attributes: Mapping[str, str]) -> dict[str, Any]:
    """To Graphviz all values are text, and an empty one is not set."""
    return {k: text if k == "label" else as_value(text) for k, text in attributes.items() if text}


def read(document: Document) -> Iterator[Multigraph]:
    tokens = Tokens(document)
    while tokens.kind != "end":
        yield _Parser(tokens).graph()
        tokens.skip(";")
