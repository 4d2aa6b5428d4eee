"""Pajek: `*Vertices n` with lines `i "label" x y`, then any number of sections of edges.

`*Edges` and `*Arcs` hold `u v [weight]`, `*Edgeslist` and `*Arcslist` a vertex and its neighbours,
and `*Matrix` the rows of the adjacency matrix. `*Vertices n k` has two modes, of k and n - k
vertices, and a matrix between those. A project file has many networks, among other objects.
Its partitions and vectors are attributes of the networks that have as many vertices.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise, repeat
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import labelled, numbered
from cliquewidth.formats.attributes import as_value, columns
from cliquewidth.formats.directions import oriented
from cliquewidth.formats.document import Document, Table
from cliquewidth.formats.words import as_number, as_weights, filled, is_natural
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_HEADING = re.compile(r"^[ \t]*\*[ \t]*(\w*)(.*)", re.MULTILINE)
_VERTEX = re.compile(r'\s*(\S+)\s*(?:"(.*?)"(?!\S)|(\S*))(.*)')
# What may follow a heading of edges: their number, or the number and the name of their relation.
_RELATION = re.compile(r'\s*(?:[0-9]+|:\s*([0-9]+)\s*(?:"(.*)"|([^%]*))|"(.*)")?\s*(?:%.*)?')
_OWN_RELATION = re.compile(r"(?m)^[ \t]*(\d+):")
_WORD = re.compile(r'"([^"]*)"|(\[.*?\]|%.*|\S+)')
_TIMES = re.compile(r"(?m)^[ \t]*[0-9].*\s\[[-0-9*, ]+\][ \t]*$")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_OF_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Section(NamedTuple):
    line: int
    key: str
    rest: str  # Of the line of its heading.
    part: Document


class _Network:
    def __init__(self, document: Document, section: _Section) -> None:
        line, sizes = section.line, section.rest.partition("%")[0].split()
        self.n = document.vertex_count(line, "".join(sizes[:1]))
        if len(sizes) > 3 or not all(map(is_natural, sizes)):
            raise document.unexpected(line, "`*Vertices N`, or `*Vertices N K` for two modes")
        self.first_mode = int(sizes[1]) if sizes[1:] else 0
        if self.first_mode > self.n:
            raise document.error(line, "the first mode has more vertices than the network")
        self.document, self.keeps_data = document, document.choices.attributes
        self.edges, self.arcs = numbered.Edges(document, self.n), bytearray()
        self.vertices: dict[int, dict[str, Any]] = {}
        self.data: list[dict[str, Any]] = []
        self.relations: dict[str, str] = {}
        self._read_vertices(section.part)

    def _read_vertices(self, part: Document) -> None:
        for line, text in part.lines():
            if (found := _VERTEX.match(text)) and found[1][0] != "%":
                if (v := part.vertex(line, found[1], self.n)) in self.vertices:
                    raise part.error(line, f"vertex {v + 1} is listed twice")
                self.vertices[v] = {"label": found[2] or found[3] or ""}
                if found[4]:
                    self.vertices[v] = _of_vertex(found[4]) | self.vertices[v]

    def read_edges(self, section: _Section) -> None:
        line, key, rest, part = section
        if not (relation := _RELATION.fullmatch(rest)):
            raise self.document.unexpected(line, 'a heading alone, or with `:NUMBER "RELATION"`')
        number, name = relation[1], (relation[2] or relation[3] or relation[4] or "").strip()
        if number and name:
            self.relations[number] = name
        before, directed = len(self.edges), key.startswith("arcs")
        if key == "matrix":
            directed = self._read_matrix(part)
        else:
            (self._read_lists if key.endswith("list") else self._read_pairs)(part)
        self.arcs += bytes([directed]) * (len(self.edges) - before)
        if self.keeps_data:
            self.data += [{} for _ in range(len(self.edges) - len(self.data))]
            for data in self.data[before:] if name or number else ():
                data.setdefault("relation", name or self.relations.get(number, number))

    def _read_pairs(self, whole: Document) -> None:
        # In a network with many relations, an edge may start with `3:` for its own.
        part = (
            replace(whole, text=_OWN_RELATION.sub("", whole.text)) if ":" in whole.text else whole
        )
        for lines, (tails, heads, weights, further) in part.tables(4, "%"):
            if re.search(r"[^-+.0-9]", "".join(weights)) or any(map(str.isdigit, further)):
                weights = list(map(self._weight, lines, weights, further))
            self.edges.read(Table(lines, [tails, heads, weights]), "an edge `U V [WEIGHT]`")
        if not self.keeps_data:
            return
        for (_, text), (_, bare) in zip(whole.lines(), part.lines(), strict=True):
            if (words := bare.split(None, 2)) and words[0][0] != "%":
                rest = _words(words[2]) if words[2:] else []
                self.data.append(data := _parameters(rest[bool(rest) and not _is_key(rest[0]) :]))
                if own := _OWN_RELATION.match(text):
                    data["relation"] = self.relations.get(own[1], own[1])

    def _weight(self, line: int, word: str, following: str) -> str:
        """In its place may stand the times of the edge, or the first word on how to draw it."""
        if all(is_natural(x) and 0 < int(x) <= self.n for x in (word, following)):
            raise self.document.unexpected(
                line, "one edge `U V [WEIGHT]` (lists of neighbours need *Edgeslist or *Arcslist)"
            )
        return "" if word[:1] == "[" or (following and _is_key(word)) else word

    def _read_lists(self, part: Document) -> None:
        for line, words in part.rows("%"):
            ends = part.vertices(repeat(line), [word.lstrip("-") for word in words], self.n)
            self.edges.add(np.full(len(ends) - 1, ends[0]), ends[1:])

    def _read_matrix(self, part: Document) -> bool:
        """Is it directed?"""
        height, width, done = self.first_mode or self.n, self.n - self.first_mode, 0
        before = len(self.edges)
        for line, words in part.rows("%"):
            values = as_weights(words)
            if done + len(words) > height * width or set(map(type, values)) - {int, float}:
                raise part.unexpected(line, f"the numbers of a {height} by {width} matrix")
            rows, places = np.divmod(np.flatnonzero([x != 0 for x in values]) + done, width)
            self.edges.add(rows, places + self.first_mode, [x for x in values if x != 0])
            done += len(words)
        if done < height * width:
            raise part.error(part.first, f"the matrix has {done} of its {height * width} entries")
        ends, weights = self.edges.ends[before:], self.edges.weights[before:]
        return not self.first_mode and not is_symmetric(ends, weights)

    def graph(self, vectors: dict[str, list[Any]]) -> Multigraph:
        none: dict[str, Any] = {}
        attributes = [self.vertices.get(v, none) for v in range(self.n)] if self.vertices else []
        names: Sequence[Hashable] = range(1, self.n + 1)
        if len(self.vertices) == self.n:
            names = labelled.names(self.document, list(map(str, names)), attributes)
        if fitting := {name: values for name, values in vectors.items() if len(values) == self.n}:
            attributes = [
                {name: values[v] for name, values in fitting.items()} | self.vertices.get(v, none)
                for v in range(self.n)
            ]
        ends, directed = oriented(self.edges.ends, np.array(self.arcs, bool), False, False)
        place, weights = self.document.name, filled(self.edges.weights)
        data = columns(place, self.data)
        return Multigraph(names, ends, attributes, weights, data, directed, place)


def _words(text: str) -> list[str]:
    """Without their quotes, and up to a comment."""
    if '"' in text or "[" in text or "%" in text:
        return [quoted or bare for quoted, bare in _WORD.findall(text) if bare[:1] != "%"]
    return text.split()


def _is_key(word: str) -> bool:
    return word[:1] == "[" or (word[:1].isalpha() and as_number(word) is None)


def _of_vertex(text: str) -> dict[str, Any]:
    """What follows a label: up to three coordinates, a shape, and parameters."""
    words, data = _words(text), dict[str, Any]()
    for axis, word in zip("xyz", words, strict=False):
        if (number := as_number(word)) is None:
            break
        data[axis] = number
    rest = words[len(data) :]
    if "y" not in data:
        data = {}
    if rest and rest[0].lower() in _SHAPES:
        data["shape"] = rest.pop(0)
    return _parameters(rest) | data


def _parameters(words: list[str]) -> dict[str, Any]:
    """Pairs of a key and its value, such as `c Blue`, and the times in brackets."""
    data: dict[str, Any] = {}
    for word in (rest := iter(words)):
        if word[:1] == "[":
            data["times"] = word
        elif _is_key(word) and (value := next(rest, None)) is not None:
            data[word] = value if word == "l" else as_value(value)
    return data


def read(document: Document) -> Iterator[Multigraph]:
    sections = list(_sections(document))
    network, owner, found, vectors = None, "network", False, _vectors(sections)
    if first := _HEADING.search(document.text):
        _check_remarks(replace(document, text=document.text[: first.start()]))
    if "[" in document.text and _TIMES.search(document.text):
        warn(f"{document.name} changes in time. Taking every vertex and edge that it ever has.")
    for section in sections:
        line, key, _, part = section
        if key == "network" or key in _OTHER_OBJECTS:
            if network:
                yield network.graph(vectors)
            network, owner = None, key
            if key == "network":
                _check_remarks(part)
        elif key == "vertices" and owner in _OTHER_OBJECTS:
            owner = ""
        elif key == "vertices" and owner == "network" and not network:
            network, found = _Network(document, section), True
        elif network and key in _OF_EDGES:
            network.read_edges(section)
        else:
            wanted = "*Vertices" if owner == "network" else "*Network or another object"
            raise document.unexpected(line, "*Edges, *Arcs or *Matrix" if network else wanted)
    if network:
        yield network.graph(vectors)
    if not found:
        raise InputError(f"{document.name} has no *Vertices, which Pajek needs.")


def _check_remarks(part: Document) -> None:
    """Text may stand above a network or below its name, but no vertex or edge."""
    for line, words in part.rows("%"):
        if len(words) > 1 and all(map(is_natural, words[:2])):
            raise part.unexpected(line, "*Vertices")


def _vectors(sections: list[_Section]) -> dict[str, list[Any]]:
    """The values of the partitions and vectors, by their names."""
    found: dict[str, list[Any]] = {}
    for (_, key, title, _), following in pairwise(sections):
        if key in ("partition", "vector") and following.key == "vertices":
            name = title.strip().strip('"') or key
            rows = following.part.rows("%")
            values = [as_value(word) for _, words in rows for word in words]
            found[f"{name} {len(found) + 1}" if name in found else name] = values
    return found


def _sections(document: Document) -> Iterator[_Section]:
    text, line, at = document.text, 1, 0
    for heading, following in pairwise(chain(_HEADING.finditer(text), [None])):
        assert heading
        line, at = line + text.count("\n", at, heading.start()), heading.start()
        below = text[heading.end() : following.start() if following else None]
        yield _Section(line, heading[1].lower(), heading[2], Document(document.name, below, line))


def write(graph: Graph) -> Iterator[str]:
    yield f"*Vertices {len(graph.names)}\n"
    for v, name in enumerate(map(str, graph.names), 1):
        if '"' in name or not name.isprintable():
            raise InputError(f"Pajek cannot hold the name {excerpt(name)}. Write gml.")
        yield f'{v} "{name}"\n'
    yield "*Edges\n"
    yield from numbered.edge_lines(graph)
