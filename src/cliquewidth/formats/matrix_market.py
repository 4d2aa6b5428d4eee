"""Matrix Market: a banner, the size, and the entries of an adjacency matrix.

`coordinate` lists `row column [value]`. `array` lists all values by columns, or for a symmetric
matrix those of the lower triangle. An entry of zero is no edge.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document, Table
from cliquewidth.formats.words import as_weights, filled
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import USES, Caveat, Multigraph
from cliquewidth.runtime.units import counted, excerpt

BANNER = re.compile(r"\s*%+ *matrixmarket(.*)", re.IGNORECASE)
_SYMMETRIES = ("symmetric", "skew-symmetric", "hermitian")
_WORDS = (
    *("matrix", "vector", "coordinate", "array"),
    *("real", "double", "float", "integer", "unsigned-integer", "complex", "pattern"),
    *("general", "asymmetric", "unsymmetric", *_SYMMETRIES),
)
# The Network Repository has files whose size is a comment.
_SIZE_IN_COMMENT = re.compile(r"^%+[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*$", re.MULTILINE)


def read(document: Document) -> Multigraph:
    banner = BANNER.match(document.text)
    kind = set(banner[1].lower().split() if banner else ())
    if banner and (unknown := kind.difference(_WORDS)):
        raise document.error(
            document.line_at(banner.end()),
            f"the banner has the word {excerpt(min(unknown))}, which is not understood",
        )
    top, size = _size(document, dense := "array" in kind)
    if "vector" in kind or size[0] != size[1]:
        raise document.error(top, "this is no square matrix, so it is no adjacency matrix")
    edges = numbered.Edges(document, document.vertex_count(top, size[0]))
    general = kind.isdisjoint(_SYMMETRIES)
    if dense and "complex" in kind:
        raise document.error(top, "a complex array cannot be read. Save it by coordinates")
    if dense:
        _read_array(edges, top, general, "skew-symmetric" in kind)
    else:
        promised = document.edge_count(top, size[2])
        _read_entries(
            edges, top, promised, 0 if "pattern" in kind else 2 if "complex" in kind else 1
        )
    ends, weights = edges.ends, filled(edges.weights)
    if weights and 0 in weights:
        if not dense:
            warn(f"{document.name}: taking {counted(weights.count(0), 'zero')} as no edge.")
        ends, weights = ends[[w != 0 for w in weights]], [w for w in weights if w != 0]
    weights = None if "complex" in kind else weights
    graph = Multigraph(range(1, edges.vertices + 1), ends, weights=weights, place=document.name)
    if general:
        return replace(
            graph, directed=None if is_symmetric(ends, weights) else True, is_matrix=True
        )
    return replace(graph, directed=False, caveats=_of_triangle(graph, "skew-symmetric" in kind))


def _of_triangle(graph: Multigraph, skew: bool) -> list[Caveat]:
    """Where it matters that the other triangle is not listed."""
    if graph.weights is None:
        return []
    if skew:
        message = (
            f"{graph.place} is skew-symmetric, so each edge has two weights of opposite signs. "
            "Taking those that it lists."
        )
        return [Caveat([use for use in USES if use not in ("vertices", "colors")], message)]
    message = (
        f"{graph.place} lists one triangle of a symmetric matrix, and each entry is taken as one "
        "term. For x'Qx, pass what scipy.io.mmread returns."
    )
    return [Caveat(["bits"], message)]


def _size(document: Document, dense: bool) -> tuple[int, list[str]]:
    line, words = document.first_row("%")
    if len(words) == 3 - dense:
        return line, words
    if not dense and (found := _SIZE_IN_COMMENT.search(document.text[:10_000])):
        return document.text.count("\n", 0, found.start()) + 1, list(found.groups())
    raise document.unexpected(line, f"the size `ROWS COLUMNS{'' if dense else ' ENTRIES'}`")


def _read_entries(edges: numbered.Edges, top: int, promised: int, numbers: int) -> None:
    """An entry has so many numbers. Of a complex one, all that counts is whether it is zero."""
    document = edges.document
    surplus = None
    for lines, (rows, columns, *parts, rest) in document.tables(3 + numbers, "%", top):
        if any(rest):
            more = (line for line, word in zip(lines, rest, strict=True) if word[:1] not in "%")
            surplus = surplus or next(more, None)
        values = list(map(_without_fortran, parts))
        if numbers == 2:
            pairs = zip(*map(as_weights, values), strict=True)
            values = [["0" if real == 0 and not imaginary else "1" for real, imaginary in pairs]]
        edges.read(Table(lines, [rows, columns, *values]), "an entry `ROW COLUMN [VALUE]`")
    if len(edges) < promised:
        raise document.cut_short(top, promised, len(edges))
    numbered.check_count(document, top, promised, edges.ends)
    if surplus:
        warn(f"{document.name}, line {surplus}: leaving out numbers that the banner does not name.")
    if 0 < edges.weights.count(None) < len(edges):
        line, _ = next(islice(document.rows("%", top), edges.weights.index(None), None))
        raise document.unexpected(line, "an entry `ROW COLUMN VALUE`, as the others are")


def _without_fortran(words: Sequence[str]) -> Sequence[str]:
    """Fortran writes 1.5D+00 for 1.5E+00."""
    if "d" not in "".join(words).lower():
        return words
    return [re.sub(r"(?<=[0-9.])[dD](?=[-+]?[0-9]+$)", "E", word) for word in words]


def _read_array(edges: numbered.Edges, top: int, general: bool, skew: bool) -> None:
    document, n = edges.document, edges.vertices
    heights = np.full(n, n) if general else np.arange(n, 0, -1) - skew
    ends, total, done = np.cumsum(heights), int(heights.sum()), 0
    for first, block in document.blocks(top):
        lines = enumerate(block.split("\n"), first)
        cells = [(i, word) for i, text in lines for word in text.partition("%")[0].split()]
        values = as_weights(_without_fortran([word for _, word in cells]))
        for (line, _), value in zip(cells, values, strict=True):
            if not isinstance(value, int | float):
                raise document.unexpected(line, "a number")
        if done + len(values) > total:
            raise document.error(cells[total - done][0], f"there are more than {total} entries")
        places = np.flatnonzero([value != 0 for value in values]) + done
        columns = np.searchsorted(ends, places, side="right")
        edges.add(n - (ends[columns] - places), columns, [value for value in values if value != 0])
        done += len(values)
    if done < total:
        raise document.error(top, f"the size promises {total} entries, but the file holds {done}")


def write(graph: Graph) -> Iterator[str]:
    weights, n = graph.weights, len(graph.names)
    if weights and 0 in weights:
        raise InputError("An edge of weight 0 would be no edge in a matrix. Write dimacs.")
    whole = all(isinstance(weight, int) for weight in weights or ())
    field = "pattern" if weights is None else "integer" if whole else "real"
    yield f"%%MatrixMarket matrix coordinate {field} symmetric\n{n} {n} {len(graph.edges)}\n"
    yield from numbered.edge_lines(replace(graph, edges=graph.edges[:, ::-1]))
