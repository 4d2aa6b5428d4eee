"""DIMACS graphs: `p edge n m`, then `e u v [w]` for each edge, and `n v w` for a vertex weight.

An arc has `a` for `e`. In a network for flows, `p min n m`, it is `a u v low cap cost`.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from cliquewidth.errors import warn
from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document, Row, Table
from cliquewidth.formats.words import as_number, as_weights
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_EDGES = {"e", "E", "a", "A"}
# Lines on how a geometric graph was generated.
_DESCRIPTORS = ("d", "x")
_SHAPE = "an edge `e U V`"
_OF_FLOWS = ("low", "cap", "cost")


def read(document: Document) -> Multigraph:
    header = numbered.read_header(document)
    is_flow = document.first_row(numbered.COMMENTS)[1][1].lower() == "min"
    edges, letters, surplus = numbered.Edges(document, header.vertices), [], None
    of_vertices: dict[str, list[Row]] = {"n": [], "v": []}
    data: dict[str, list[Any]] = {title: [] for title in _OF_FLOWS if is_flow}
    for table in document.tables(7 if is_flow else 5, numbered.COMMENTS, header.line):
        lines, (codes, tails, heads, *values, rest) = _only_edges(document, table, of_vertices)
        edges.read(Table(lines, [tails, heads, values[-1]]), _SHAPE)
        letters.append("".join(codes).lower())
        for title, column in zip(data, values, strict=False):
            data[title] += as_weights(column)
        if not surplus and any(rest):
            rows = zip(lines, as_weights(values[-1]), map(as_number, rest), strict=True)
            surplus = next((line for line, w, more in rows if None not in (w, more)), None)
    numbered.check_count(document, header.line, header.edges, edges.ends)
    if surplus:
        warn(f"{document.name}, line {surplus}: leaving out numbers after the weight of an edge.")
    directed = np.frombuffer("".join(letters).encode(), np.uint8) == ord("a")
    return replace(
        edges.graph(_attributes(document, header.vertices, of_vertices)),
        directed=None if not directed.any() else True if directed.all() else directed,
        data=data,
    )


def _only_edges(document: Document, table: Table, of_vertices: dict[str, list[Row]]) -> Table:
    """The lines about vertices are put aside."""
    if _EDGES.issuperset(table.columns[0]):
        return table
    for line, (code, *words) in table.rows():
        if code.lower() == "v" or (code.lower() == "n" and words[1]):
            of_vertices[code.lower()].append((line, [word for word in words if word]))
        elif code not in _EDGES and code.lower() not in _DESCRIPTORS:
            raise document.unexpected(line, _SHAPE)
    kept = [code in _EDGES for code in table.columns[0]]
    columns = [list(compress(column, kept)) for column in table.columns]
    return Table(list(compress(table.lines, kept)), columns)


def _attributes(document: Document, n: int, rows: dict[str, list[Row]]) -> list[dict[str, Any]]:
    """`v` gives the coordinates of each vertex in turn. Some programs put its number before them,
    and some before a weight."""
    weighed, places = rows["n"], [words for _, words in rows["v"]]
    if places and len(places) != n:
        warn(f"{document.name}: leaving out its lines `v`, since not each vertex has one.")
        places = []
    if places and {"".join(words[:1]) for words in places} == set(map(str, range(1, n + 1))):
        if all(len(words) == 2 for words in places):
            weighed, places = weighed + rows["v"], []
        else:
            places = [words[1:] for words in sorted(places, key=lambda words: int(words[0]))]
    data: dict[int, dict[str, Any]] = {}
    for line, words in weighed:
        if (weight := as_number(words[1])) is None:
            raise document.error(line, f"a weight must be a number, not {excerpt(words[1])}")
        v = document.vertex(line, words[0], n)
        if data.setdefault(v, {"weight": weight})["weight"] != weight:
            raise document.error(line, f"vertex {v + 1} has another weight already")
    for v, place in enumerate(places):
        if None not in (numbers := list(map(as_number, place))):
            data.setdefault(v, {}).update(zip("xyz", numbers, strict=False))
    none: dict[str, Any] = {}
    return [data.get(v, none) for v in range(n)] if data else []


def write(graph: Graph) -> Iterator[str]:
    yield f"p edge {len(graph.names)} {len(graph.edges)}\n"
    for v, data in enumerate(graph.attributes, 1):
        if "weight" in data:
            yield f"n {v} {data['weight']}\n"
    yield from numbered.edge_lines(graph, "e ")
