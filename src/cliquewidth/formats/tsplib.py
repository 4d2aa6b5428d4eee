"""TSPLIB files: `KEY : value` lines, then a section that is a stream of numbers.

A graph has the type HCP and an EDGE_DATA_SECTION. As an EDGE_LIST that holds pairs. As an ADJ_LIST
it holds a vertex, its neighbours and -1, over and over. A further -1 ends it. A tour has the type
TOUR and a TOUR_SECTION. `tsplib_distances.py` reads the type TSP.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import numbered, tsplib_distances
from cliquewidth.formats.document import Document, Numbers
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_END, _EOF = -2, -3
_TSP = re.compile(r"^[ \t]*TYPE[ \t:]+TSP\b", re.IGNORECASE | re.MULTILINE)


def read(document: Document) -> Multigraph:
    if _TSP.search(document.text[:20_000]):
        return tsplib_distances.read(document)
    top, header = _header(document, "HCP", "EDGE_DATA_SECTION")
    if "DIMENSION" not in header:
        raise document.error(top, "the edges start, but no DIMENSION gave the number of vertices")
    edges = numbered.Edges(document, document.vertex_count(*header["DIMENSION"]))
    line, layout = header.get("EDGE_DATA_FORMAT", (top, "EDGE_LIST"))
    if layout.upper() not in ("EDGE_LIST", "ADJ_LIST"):
        raise document.error(
            line, f"the edge format {excerpt(layout)} is not EDGE_LIST or ADJ_LIST"
        )
    if layout.upper() == "ADJ_LIST":
        stream = _section(document, top, edges.vertices, lists=True)
        first = np.append(True, stream[:-1] == _END)[: len(stream)]
        tails, listed = stream[first][np.cumsum(first) - 1], ~first & (stream >= 0)
        edges.add(tails[listed], stream[listed])
        complete = not len(stream) or stream[-1] == _END
    else:
        stream = _section(document, top, edges.vertices)
        edges.add(stream[:-1:2], stream[1::2])
        complete = len(stream) % 2 == 0
    if not complete:
        line, _ = _word_at(document, top, len(stream))
        raise document.error(line, "the edges end before the last one is complete")
    return edges.graph()


def read_tour(document: Document, n: int) -> list[int]:
    """The numbers of the vertices in turn."""
    top, header = _header(document, "TOUR", "TOUR_SECTION")
    tour: list[int] = (_section(document, top, n) + 1).tolist()
    line, word = header.get("DIMENSION", (top, str(len(tour))))
    if document.natural(line, word, "the DIMENSION") != len(tour):
        raise document.error(line, f"it announces {word} vertices, but {len(tour)} follow")
    return tour


def _header(document: Document, kind: str, section: str) -> tuple[int, dict[str, tuple[int, str]]]:
    """The line that starts the section, and the line and value of each key before it."""
    header: dict[str, tuple[int, str]] = {}
    for line, words in document.rows(""):
        key, value = [*re.split(r" ?: ?| ", " ".join(words), maxsplit=1), ""][:2]
        if (key := key.upper()) == section:
            if value:
                raise document.error(line, "the numbers must start on a line of their own")
            return line, header
        if key == "TYPE" and value.upper() != kind:
            raise document.error(line, f"the type is {excerpt(value)}, where {kind} is needed")
        if key.endswith("_SECTION"):
            raise document.error(line, f"expected {section}, not {excerpt(key)}")
        header[key] = line, value
    raise InputError(f"{document.name} has no {section}, which a TSPLIB {kind} file needs.")


def _section(document: Document, top: int, n: int, lists: bool = False) -> Numbers:
    """The vertices up to the end of the section, with `_END` after each list."""
    parts, size = [np.empty(0, np.int64)], 0
    for first, block in document.blocks(top):
        words = block.upper().split()
        document.make_room(n, (size := size + len(words)) // 2)
        marks = {i: _END if w == "-1" else _EOF for i, w in enumerate(words) if w in ("-1", "EOF")}
        for i in marks:
            words[i] = "1"
        lines = (i for i, text in enumerate(block.split("\n"), first) for _ in text.split())
        parts.append(part := document.vertices(lines, words, max(n, 1)))
        part[list(marks)] = list(marks.values())
    stream = np.concatenate(parts)
    ends = stream < 0
    if lists:
        ends &= (stream == _EOF) | np.append(True, ends[:-1])[: len(stream)]
    if not ends.any():
        # There is no count of edges that would give a file away that has lost its end.
        raise InputError(f"{document.name} ends without -1 or EOF. It may have been cut short.")
    end = int(ends.argmax()) if n else 0
    if (more := stream[end:] >= 0).any():
        line, word = _word_at(document, top, end + int(more.argmax()))
        raise document.error(line, f"{excerpt(word)} follows the end of the section")
    return stream[:end]


def _word_at(document: Document, top: int, place: int) -> tuple[int, str]:
    words = ((line, word) for line, row in document.rows("", top) for word in row)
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
