"""TSPLIB files of the types HCP, TSP and ATSP, and its tours.

A graph has the type HCP and an EDGE_DATA_SECTION. As an EDGE_LIST that holds pairs. As an ADJ_LIST
it holds a vertex, its neighbours and -1, over and over. A further -1 ends it. A tour has the type
TOUR and a TOUR_SECTION. `tsplib_distances.py` reads the distances of the other two types.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import numbered, tsplib_distances
from cliquewidth.formats.document import Document, Numbers
from cliquewidth.formats.tsplib_parts import Part, Parts
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Caveat, Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

_END = -2
_EDGES, _FIXED = "EDGE_DATA_SECTION", "FIXED_EDGES_SECTION"


def read(document: Document) -> Multigraph | Points:
    parts = Parts(document, ("TSP", "ATSP", "HCP"), (_EDGES, _FIXED, *tsplib_distances.SECTIONS))
    n = document.vertex_count(parts["DIMENSION"].line, parts["DIMENSION"].word)
    kind = parts["TYPE"].word if "TYPE" in parts else "HCP" if _EDGES in parts else "TSP"
    if (other := "EDGE_WEIGHT_SECTION" if kind == "HCP" else _EDGES) in parts:
        raise document.error(parts[other].line, f"{other} cannot be heeded in the type {kind}")
    if kind == "TSP" and _FIXED not in parts and (points := tsplib_distances.kept_points(parts, n)):
        return points
    graph = _graph(parts, n) if kind == "HCP" else tsplib_distances.read(parts, n, kind == "ATSP")
    if _FIXED not in parts or not len(_section(parts[_FIXED], n)):
        return graph
    said = f"{document.name}, line {parts[_FIXED].line}: a tour must take these fixed edges"
    refusal = f"{said}, which cannot be heeded. Without that section the tour is free."
    caveats = Caveat(["routes"], refusal, True), Caveat(["plain"], f"{said}. They are not kept.")
    return replace(graph, caveats=caveats)


def _graph(parts: Parts, n: int) -> Multigraph:
    section, document = parts[_EDGES], parts.document
    edges, layout = numbered.Edges(document, n), parts.get("EDGE_DATA_FORMAT")
    if layout and layout.word not in ("EDGE_LIST", "ADJ_LIST"):
        raise document.error(
            layout.line, f"the edge format {excerpt(layout.value)} is not EDGE_LIST or ADJ_LIST"
        )
    if layout and layout.word == "ADJ_LIST":
        stream = _section(section, n, lists=True)
        first = np.append(True, stream[:-1] == _END)[: len(stream)]
        tails, listed = stream[first][np.cumsum(first) - 1], ~first & (stream >= 0)
        edges.add(tails[listed], stream[listed])
        complete = not len(stream) or stream[-1] == _END
    else:
        rows = [row for row in islice(section.body.rows(""), 50) if "-1" not in row[1]]
        if rows and all(len(words) == 3 for _, words in rows):
            raise document.unexpected(rows[0][0], "an edge `U V`, without a weight")
        stream = _section(section, n)
        edges.add(stream[:-1:2], stream[1::2])
        complete = len(stream) % 2 == 0
    if not complete:
        line, _ = _word_at(section, len(stream) - 1)
        raise document.error(line, "the edges end before the last one is complete")
    ends = edges.ends
    if is_symmetric(ends):
        ends = ends[ends[:, 0] <= ends[:, 1]]
    places = tsplib_distances.places(parts, n)
    return Multigraph(range(1, n + 1), ends, places, directed=False, place=document.name)


def read_tour(document: Document, n: int) -> list[int]:
    """The numbers of the vertices in turn."""
    parts = Parts(document, ("TOUR",), ("TOUR_SECTION",))
    tour: list[int] = (_section(parts["TOUR_SECTION"], n) + 1).tolist()
    size = parts.get("DIMENSION")
    if size and document.natural(size.line, size.word, "the DIMENSION") != len(tour):
        raise document.error(
            size.line, f"it announces {size.word} vertices, but {len(tour)} follow"
        )
    return tour


def _section(section: Part, n: int, lists: bool = False) -> Numbers:
    """The vertices up to the end of the section, with `_END` after each list."""
    body, pieces, size = section.body, [np.empty(0, np.int64)], 0
    for first, block in body.blocks():
        words = block.split()
        body.make_room(n, (size := size + len(words)) // 2)
        marks = [i for i, word in enumerate(words) if word == "-1"]
        for i in marks:
            words[i] = "1"
        lines = (i for i, text in enumerate(block.split("\n"), first) for _ in text.split())
        pieces.append(piece := body.vertices(lines, words, max(n, 1)))
        piece[marks] = _END
    stream = np.concatenate(pieces)
    ends = stream < 0
    if lists:
        ends &= np.append(True, ends[:-1])[: len(stream)]
    if not ends.any() and not section.is_closed:
        # There is no count of edges that would give a file away that has lost its end.
        raise InputError(f"{body.name} ends without -1 or EOF. It may have been cut short.")
    end = int(np.append(ends, True).argmax()) if n else 0
    if (more := stream[end:] >= 0).any():
        line, word = _word_at(section, end + int(more.argmax()))
        raise body.error(line, f"{excerpt(word)} follows the end of the section")
    return stream[:end]


def _word_at(section: Part, place: int) -> tuple[int, str]:
    words = ((line, word) for line, row in section.body.rows("") for word in row)
    return next(islice(words, place, None))


def write(graph: Graph) -> Iterator[str]:
    yield f"NAME : graph\nTYPE : HCP\nDIMENSION : {len(graph.names)}\n"
    yield "EDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n"
    yield from numbered.edge_lines(graph)
    yield "-1\nEOF\n"


def write_tour(tour: Sequence[int]) -> Iterator[str]:
    yield f"NAME : tour\nTYPE : TOUR\nDIMENSION : {len(tour)}\nTOUR_SECTION\n"
    yield from (f"{v}\n" for v in tour)
    yield "-1\nEOF\n"
