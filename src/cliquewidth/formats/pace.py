"""The .gr format of the PACE challenges: `p PROBLEM n m`, then `u v` for each edge."""

from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document
from cliquewidth.graph import Graph
from cliquewidth.units import excerpt


def read(document: Document) -> Graph:
    rows = document.rows(numbered.COMMENTS)
    header = numbered.read_header(document, rows)
    if document.lines[header.line - 1].split()[1].lower() in ("hs", "cnf", "wcnf"):
        raise document.error(header.line, "this is a hitting set or a formula, and not a graph")
    ends: list[int] = []
    for line, words in rows:
        if len(words) != 2:
            raise document.error(line, f"expected an edge `U V`, not {excerpt(' '.join(words))}")
        ends += (document.vertex(line, word, header.vertices) for word in words)
    return numbered.build(document, header, ends)
