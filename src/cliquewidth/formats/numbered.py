"""What the formats share whose header counts the edges, and whose vertices are 1..n."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.document import Document, Numbers, Table
from cliquewidth.formats.words import as_weights, filled
from cliquewidth.graphs.codes import undirected_codes
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph

COMMENTS = "cC%#"


class Header(NamedTuple):
    line: int
    vertices: int
    edges: int


class Edges:
    """The edges that have been read so far, as they are listed."""

    def __init__(self, document: Document, vertices: int) -> None:
        self.document, self.vertices = document, vertices
        self.weights: list[Any] = []
        self._parts = [np.empty((0, 2), np.int64)]

    def __len__(self) -> int:
        return len(self.weights)

    @property
    def ends(self) -> Numbers:
        return np.concatenate(self._parts)

    def add(self, tails: Numbers, heads: Numbers, weights: Sequence[Any] = ()) -> None:
        self.document.make_room(self.vertices, len(self) + len(tails))
        self._parts.append(np.stack([tails, heads], axis=1))
        self.weights += weights or [None] * len(tails)

    def read(self, table: Table, shape: str) -> None:
        """Its columns are the two ends, and perhaps the weight."""
        if "" in table.columns[1]:
            raise self.document.unexpected(table.lines[table.columns[1].index("")], shape)
        tails, heads = (
            self.document.vertices(table.lines, column, self.vertices)
            for column in table.columns[:2]
        )
        self.add(tails, heads, as_weights(table.columns[2]) if table.columns[2:] else ())

    def graph(self, attributes: Sequence[Mapping[str, Any]] = ()) -> Multigraph:
        names, weights = range(1, self.vertices + 1), filled(self.weights)
        return Multigraph(names, self.ends, attributes, weights, place=self.document.name)


def read_header(document: Document) -> Header:
    if (first := next(document.rows(COMMENTS), None)) is None:
        raise InputError(f"{document.name} is empty but for comments: it has no `p` line.")
    line, words = first
    if words[0].lower() != "p" or len(words) < 4:
        raise document.error(line, "expected the header `p PROBLEM VERTICES EDGES`")
    if words[1].lower() == "hs":
        raise document.error(line, "this is a hitting set, and not a graph. Give it to hitting-set")
    if words[1].lower() in ("cnf", "wcnf"):
        raise document.error(line, "this is a formula, and not a graph")
    return Header(line, document.vertex_count(line, words[2]), document.edge_count(line, words[3]))


def check_count(document: Document, line: int, promised: int, ends: Numbers) -> None:
    """Hold the edges that are listed against the number in a header."""
    if (listed := len(ends)) == promised:
        return
    codes = np.sort(undirected_codes(ends))
    repeated = codes[1:] == codes[:-1]
    # A file that lists both directions does not have a header that counts them twice again.
    if promised == 2 * listed and not repeated.any():
        warn(
            f"{document.name} lists {listed} edges, and its header says {promised}. Taking it "
            "that the header counts both directions, and not that half of the file is missing."
        )
    elif listed < promised:
        raise document.cut_short(line, promised, listed)
    elif promised != listed - repeated.sum():
        warn(f"{document.name} lists {listed} edges, more than the {promised} of its header.")
    elif listed < 2 * promised - (ends[:, 0] == ends[:, 1]).sum():
        warn(
            f"{document.name} lists only some of its {promised} edges twice. If it is meant to "
            "list all in both directions, it has been cut short."
        )


def numbering(names: Sequence[Hashable], first: int = 1) -> list[int]:
    """The number of each vertex in a file: its name if the names are 1..n, and else its place."""
    numbers = range(first, first + len(names))
    texts = list(map(str, names))
    return list(map(int, texts) if set(texts) == set(map(str, numbers)) else numbers)


def edge_lines(graph: Graph, start: str = "", weight: str = "") -> Iterator[str]:
    """`weight` ends each line if the graph has no weights."""
    ends = (f"{start}{u + 1} {v + 1}" for u, v in graph.pairs())
    if graph.weights is None:
        return (f"{pair}{weight}\n" for pair in ends)
    return (f"{pair} {w}\n" for pair, w in zip(ends, graph.weights, strict=True))
