"""The format of the generator rudy, in which Max Cut instances come: `n m`, then `u v w`."""

from collections.abc import Iterator

from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph

_SHAPE = "`U V WEIGHT`"


def read(document: Document) -> Multigraph:
    top, words = document.first_row("#%")
    if len(words) != 2:
        raise document.error(top, "expected the header `VERTICES EDGES`")
    edges = numbered.Edges(document, document.vertex_count(top, words[0]))
    promised = document.edge_count(top, words[1])
    for table in document.tables(4, "#%", top):
        if "" in table.columns[2] or any(table.columns[3]):
            line = next(line for line, row in table.rows() if row[3] or not row[2])
            raise document.unexpected(line, _SHAPE)
        edges.read(table, _SHAPE)
    numbered.check_count(document, top, promised, edges.ends)
    return edges.graph()


def write(graph: Graph) -> Iterator[str]:
    yield f"{len(graph.names)} {len(graph.edges)}\n"
    yield from numbered.edge_lines(graph, weight=" 1")
