"""DIMACS graphs: `p edge n m`, then `e u v [w]` for each edge, and `n v w` for a vertex weight."""

from collections.abc import Iterator
from itertools import compress
from typing import Any

from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document, Table
from cliquewidth.formats.words import as_number
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_EDGES = {"e", "E", "a", "A"}
# Lines on how a geometric graph was generated, and the coordinates of its vertices in turn.
_DESCRIPTORS = ("d", "x")
_SHAPE = "an edge `e U V`"


def read(document: Document) -> Multigraph:
    header = numbered.read_header(document)
    edges, directed = numbered.Edges(document, header.vertices), False
    data: dict[int, dict[str, Any]] = {}
    places: list[tuple[str, ...]] = []
    for table in document.tables(4, numbered.COMMENTS, header.line):
        codes = set(table.columns[0])
        directed |= not codes.isdisjoint("aA")
        if codes - _EDGES:
            for line, (code, *words) in table.rows():
                if code in ("n", "N") and words[1]:
                    _weigh(document, line, words, header.vertices, data)
                elif code in ("v", "V"):
                    places.append(tuple(words[:2]))
                elif code not in _EDGES and code.lower() not in _DESCRIPTORS:
                    raise document.unexpected(line, _SHAPE)
            kept = [code in _EDGES for code in table.columns[0]]
            columns = [list(compress(column, kept)) for column in table.columns]
            table = Table(list(compress(table.lines, kept)), columns)
        edges.read(Table(table.lines, table.columns[1:]), _SHAPE)
    numbered.check_count(document, header.line, header.edges, edges.ends)
    if len(places) == header.vertices:
        for v, place in enumerate(places):
            if None not in (numbers := list(map(as_number, place))):
                data.setdefault(v, {}).update(zip("xy", numbers, strict=True))
    none: dict[str, Any] = {}
    return edges.graph(
        [data.get(v, none) for v in range(header.vertices)] if data else (), directed
    )


def _weigh(
    document: Document, line: int, words: list[str], n: int, data: dict[int, dict[str, Any]]
) -> None:
    if (weight := as_number(words[1])) is None:
        raise document.error(line, f"a weight must be a number, not {excerpt(words[1])}")
    v = document.vertex(line, words[0], n)
    if v in data and data[v]["weight"] != weight:
        raise document.error(line, f"vertex {v + 1} has another weight already")
    data[v] = {"weight": weight}


def write(graph: Graph) -> Iterator[str]:
    yield f"p edge {len(graph.names)} {len(graph.edges)}\n"
    for v, data in enumerate(graph.attributes, 1):
        if "weight" in data:
            yield f"n {v} {data['weight']}\n"
    yield from numbered.edge_lines(graph, "e ")
