"""Pajek: `*Vertices n` with lines `i "label" x y`, then any number of sections of edges.

`*Edges` and `*Arcs` hold `u v [weight]`, `*Edgeslist` and `*Arcslist` a vertex and its neighbours,
and `*Matrix` the rows of the adjacency matrix. `*Vertices n k` has two modes, of k and n - k
vertices, and a matrix between those. A project file has many networks, among other objects.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise, repeat
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import labelled, numbered
from cliquewidth.formats.document import Document, Table
from cliquewidth.formats.words import as_number, as_weights, is_natural
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_HEADING = re.compile(r"^[ \t]*\*[ \t]*(\w*)(.*)", re.MULTILINE)
_VERTEX = re.compile(r'\s*(\S+)\s*(?:"(.*?)"(?!\S)|(\S*))\s*(\S*)\s*(\S*)')
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Network:
    def __init__(self, document: Document, line: int, sizes: list[str]) -> None:
        self.n = document.vertex_count(line, "".join(sizes[:1]))
        self.first_mode = int(sizes[1]) if sizes[1:] and is_natural(sizes[1]) else 0
        if self.first_mode > self.n:
            raise document.error(line, "the first mode has more vertices than the network")
        self.edges, self.directed = numbered.Edges(document, self.n), False
        self.data: dict[int, dict[str, Any]] = {}

    def read_vertices(self, part: Document) -> None:
        for line, text in part.lines():
            if (found := _VERTEX.match(text)) and found[1][0] != "%":
                if (v := part.vertex(line, found[1], self.n)) in self.data:
                    raise part.error(line, f"vertex {v + 1} is listed twice")
                self.data[v] = {"label": found[2] or found[3] or ""}
                if None not in (place := (as_number(found[4]), as_number(found[5]))):
                    self.data[v] |= zip("xy", place, strict=True)

    def read_pairs(self, part: Document) -> None:
        # In a network with many relations, an edge may start with `3:` for its own.
        if ":" in part.text:
            part = replace(part, text=re.sub(r"(?m)^[ \t]*\d+:", "", part.text))
        for lines, (tails, heads, weights) in part.tables(3, "%"):
            # What is not a number there says how to draw the edge.
            if re.search("[a-df-zA-DF-Z]", "".join(weights)):
                weights = ["" if word[:1].isalpha() else word for word in weights]
            self.edges.read(Table(lines, [tails, heads, weights]), "an edge `U V [WEIGHT]`")

    def read_lists(self, part: Document) -> None:
        for line, words in part.rows("%"):
            ends = part.vertices(repeat(line), [word.lstrip("-") for word in words], self.n)
            self.edges.add(np.full(len(ends) - 1, ends[0]), ends[1:])

    def read_matrix(self, part: Document) -> None:
        height, width, done = self.first_mode or self.n, self.n - self.first_mode, 0
        before = len(self.edges)
        for line, words in part.rows("%"):
            values = as_weights(words)
            if done + len(words) > height * width or set(map(type, values)) - {int, float}:
                raise part.unexpected(line, f"the numbers of a {height} by {width} matrix")
            rows, columns = np.divmod(np.flatnonzero([x != 0 for x in values]) + done, width)
            self.edges.add(rows, columns + self.first_mode, [x for x in values if x != 0])
            done += len(words)
        if done < height * width:
            raise part.error(part.first, f"the matrix has {done} of its {height * width} entries")
        arcs = set(map(tuple, self.edges.ends[before:].tolist()))
        self.directed |= not self.first_mode and any((v, u) not in arcs for u, v in arcs)

    def graph(self, document: Document) -> Multigraph:
        none: dict[str, Any] = {}
        attributes = [self.data.get(v, none) for v in range(self.n)] if self.data else ()
        names = None
        if len(self.data) == self.n:
            names = labelled.names(document, [str(v + 1) for v in range(self.n)], attributes)
        return self.edges.graph(attributes, self.directed, names)


def read(document: Document) -> Iterator[Multigraph]:
    network, skipping, found = None, False, False
    for line, key, rest, part in _sections(document):
        if key == "network" or key in _OTHER_OBJECTS:
            if network:
                yield network.graph(document)
            network, skipping = None, key != "network"
        elif skipping:
            continue
        elif key == "vertices" and not network:
            network, found = _Network(document, line, rest.split()), True
            network.read_vertices(part)
        elif network and key in ("edges", "arcs", "edgeslist", "arcslist"):
            before = len(network.edges)
            (network.read_lists if key.endswith("list") else network.read_pairs)(part)
            network.directed |= key[0] == "a" and len(network.edges) > before
        elif network and key == "matrix":
            network.read_matrix(part)
        else:
            raise document.unexpected(line, "*Edges, *Arcs or *Matrix" if network else "*Vertices")
    if network:
        yield network.graph(document)
    if not found:
        raise InputError(f"{document.name} has no *Vertices, which Pajek needs.")


def _sections(document: Document) -> Iterator[tuple[int, str, str, Document]]:
    """The line, key and further words of each heading, and the text below it."""
    text, line, at = document.text, 1, 0
    for heading, following in pairwise(chain(_HEADING.finditer(text), [None])):
        assert heading
        line, at = line + text.count("\n", at, heading.start()), heading.start()
        below = text[heading.end() : following.start() if following else None]
        yield line, heading[1].lower(), heading[2], Document(document.name, below, line)


def write(graph: Graph) -> Iterator[str]:
    yield f"*Vertices {len(graph.names)}\n"
    for v, name in enumerate(map(str, graph.names), 1):
        if '"' in name or not name.isprintable():
            raise InputError(f"Pajek cannot hold the name {excerpt(name)}. Write gml.")
        yield f'{v} "{name}"\n'
    yield "*Edges\n"
    yield from numbered.edge_lines(graph)
