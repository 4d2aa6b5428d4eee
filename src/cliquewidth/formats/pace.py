"""The .gr format of the PACE challenges: `p PROBLEM n m`, then `u v` for each edge."""

from collections.abc import Iterator
from dataclasses import replace

from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document, Table
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph

_SHAPE = "an edge `U V`"
# The problems of the challenges. Other programs borrow the format, also for arcs.
_UNDIRECTED = ("tw", "td", "tdp", "vc", "cep", "tww", "ocr", "ds")


def read(document: Document) -> Multigraph:
    header = numbered.read_header(document)
    _, words = document.first_row(numbered.COMMENTS)
    # One-sided crossing minimisation has `p ocr n0 n1 m`, for the two sides of a bipartite graph.
    if words[1].lower() == "ocr" and len(words) > 4:
        n = document.vertex_count(header.line, header.vertices + header.edges)
        header = numbered.Header(header.line, n, document.edge_count(header.line, words[4]))
    edges = numbered.Edges(document, header.vertices)
    for lines, columns in document.tables(3, numbered.COMMENTS, header.line):
        if any(columns[2]):
            for line, word in zip(lines, columns[2], strict=True):
                if word[:1] not in numbered.COMMENTS:
                    raise document.unexpected(line, _SHAPE)
        edges.read(Table(lines, columns[:2]), _SHAPE)
    numbered.check_count(document, header.line, header.edges, edges.ends)
    return replace(edges.graph(), directed=False if words[1].lower() in _UNDIRECTED else None)


def write(graph: Graph) -> Iterator[str]:
    yield f"p tw {len(graph.names)} {len(graph.edges)}\n"
    yield from numbered.edge_lines(graph)
