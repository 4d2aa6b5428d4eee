"""From a path to its graphs, through the reader of its format."""

import os
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import chain, islice
from typing import Any

from cliquewidth._native import SmallGraphs
from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.formats import biq_mac, detection, graph6, metis, source
from cliquewidth.formats.amending import Content, amended
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import meaning, squares
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.graphs import as_read
from cliquewidth.graphs.graph import NETWORKX_BYTES, Graph, NetworkXGraph
from cliquewidth.graphs.multigraph import Caveat, Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.control import reserve
from cliquewidth.runtime.units import excerpt

_NO_CHOICES = Choices()


def read(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weight: str | int | None = None,
    directed: bool | None = None,
    vertices: str | os.PathLike[str] | None = None,
    project: bool = False,
    within: float | None = None,
) -> "NetworkXGraph | Expression | Points":
    """Read a graph file as a `networkx.Graph`, a .kx file as an `Expression`, or a table of points
    as `from_points` gives them.

    The file may be compressed with gzip, bzip2 or xz. Weights become the attribute "weight", and
    all other attributes keep their names. Directions, repeated edges and loops are carried in the
    attribute "as_read", so a question about the graph means the same as one about the file. A file
    that is malformed, or could mean two graphs, raises an `InputError` with its line and the cause.

    Args:
        path: The file, or "-" for standard input.
        format: A name from the manual's table of formats, such as "dimacs" or "edges". By default
            it is told from the content and the extension.
        columns: The two columns of a table that hold the ends of the edges: their titles, or their
            positions from 0.
        header: Whether a table starts with the titles of its columns.
        weight: The column, or the attribute of the edges, that holds their weights.
        directed: Whether each edge leads only from its first end to its second.
        vertices: A table of the vertices and their attributes. Its first column names them.
        project: The vertices are those of the second column, and two are adjacent if they share an
            entry of the first.
        within: Of points or distances, only the pairs that are at most so far apart are edges.
    """
    choices = Choices.checked(columns, header, weight, project, directed, within, vertices)
    return _for_users(load(path, format, choices._replace(attributes=True)))


def read_all(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weight: str | int | None = None,
    directed: bool | None = None,
    vertices: str | os.PathLike[str] | None = None,
    project: bool = False,
    within: float | None = None,
) -> "Iterator[NetworkXGraph | Expression | Points]":
    """Read each graph of a file when it is asked for. The arguments are those of `read`."""
    choices = Choices.checked(columns, header, weight, project, directed, within, vertices)
    return map(_for_users, load_each(path, format, choices._replace(attributes=True)))


def _for_users(found: Content) -> "NetworkXGraph | Expression | Points":
    if isinstance(found, Multigraph):
        reserve((len(found.names) + len(found.ends)) * NETWORKX_BYTES, found.place)
        return as_read.to_networkx(found)
    return found.to_networkx() if isinstance(found, Graph) else found


def load(
    path: str | os.PathLike[str], format: str | None = None, choices: Choices = _NO_CHOICES
) -> Content:
    """The one graph of a file."""
    with closing(load_each(path, format, choices)) as found:
        first, *more = islice(found, 2)
    if more:
        raise InputError(
            f"{source.name_of(path)} holds more than one graph, and only one can be taken here. "
            "In Python, read_all gives each."
        )
    return first


def load_each(
    path: str | os.PathLike[str], format: str | None = None, choices: Choices = _NO_CHOICES
) -> Generator[Content, None, None]:
    """The graphs of a file, of which there is at least one. Those of graph6 are streamed."""
    with closing(load_in_runs(path, format, choices)) as found:
        yield from _one_by_one(found)


def _one_by_one(found: Iterable[Content | SmallGraphs]) -> Iterator[Content]:
    for item in found:
        if isinstance(item, SmallGraphs):
            yield from (graph6.graph_at(item, place) for place in range(len(item)))
        else:
            yield item


def load_in_runs(
    path: str | os.PathLike[str], format: str | None, choices: Choices
) -> Generator[Content | SmallGraphs, None, None]:
    """The same, but the small graphs of graph6 come many at a time."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {excerpt(path)}.")
    if format is not None and format not in list(FORMATS):
        raise InputError(f"The format {excerpt(format)} is none of {', '.join(FORMATS)}.")
    name, empty = source.name_of(path), True
    with source.opened(path) as stream:
        found = _contents(stream, format, choices)
        amends = choices._replace(attributes=False, energy=None, keeps_points=False) != _NO_CHOICES
        for content in (amended(x, name, choices) for x in _one_by_one(found)) if amends else found:
            empty = False
            yield content
    if empty:
        raise InputError(f"{name} is empty.")


def _contents(
    stream: source.Stream, format: str | None, choices: Choices
) -> Iterator[Content | SmallGraphs]:
    name = stream.name
    if format and FORMATS[format].is_table and stream.is_zip:
        from cliquewidth.formats import excel

        of_table = partial(_of_sheet, format, name)
        return iter([excel.read(name, stream.data(), choices, of_table)])
    binary = format or detection.by_bytes(name, stream.head)
    if binary and FORMATS[binary].binary:
        return _call(binary, name, choices, name, stream.data(), choices)
    start = source.first_lines(name, pieces := stream.pieces())
    text = chain([start], pieces)
    if not format and not choices.columns and graph6.recognizes(start):
        format = "graph6"
    named = format or detection.by_suffix(name)
    if named and FORMATS[named].module == "graph6" and (format or " " not in start.strip()):
        return _call(named, name, choices, name, text)
    document = Document(name, source.whole(name, text), choices=choices)
    if not document.text or document.text.isspace():
        return iter(())
    if format:
        return _of_text(document, format)
    format = _format_of_terms(document) if choices.energy else detection.by_text(document)
    found = _of_text(document, format)
    doubts = biq_mac.doubts(document) if format in (None, "rudy", "terms") else []
    return (_with_doubts(content, doubts, choices) for content in found)


def _of_sheet(format: str, name: str, sheet: Document) -> Content:
    return next(_call(format, name, sheet.choices, sheet))


def _with_doubts(found: Content, doubts: Sequence[Caveat], choices: Choices) -> Content:
    """They are about QUBOs, which a graph without loops hardly is."""
    if doubts and isinstance(found, Multigraph) and (choices.energy or found.loops.any()):
        return replace(found, caveats=[*found.caveats, *doubts])
    return found


def _of_text(document: Document, format: str | None) -> Iterator[Content]:
    name, choices = document.name, document.choices
    if not format:
        return _metis_or_table(document)
    if FORMATS[format].module == "graph6":
        return _call(format, name, choices, name, [document.text])
    if choices.columns and format in ("sif", "gal", "adjacency-list", "stu"):
        format = "edges"
    return _call(format, name, choices, document)


def _format_of_terms(document: Document) -> str | None:
    """Rows of three are terms, unless the user says which columns to take."""
    found = detection.by_text(document)
    if found == "matrix-market":
        raise InputError(
            f"{document.name} is a matrix, whose entries could count once or twice. Give rows "
            "`i j value`, or in Python pass what scipy.io.mmread returns."
        )
    if found not in (None, "rudy") or document.choices._replace(header=None).for_reader:
        return found
    otherwise = "terms" if document.choices.header is None else found
    survey = Survey.of(Columns(document))
    if not survey.rows or (survey.width == 3 and survey.cells[0][0]):
        return otherwise
    shape = squares.shape_of(survey, forced=True)
    # Below titles of their own, a few terms with a further column are a square too.
    plain = shape and not shape.labels and (not shape.body.heading or len(survey.cells[0]) == 1)
    return "adjacency-matrix" if plain or (shape and shape.titles and shape.labels) else otherwise


def _call(format: str, name: str, choices: Choices, *given: Any) -> Iterator[Content]:
    """Run the reader of a format, unless it would ignore one of the choices."""
    entry = FORMATS[format]
    for key, value in choices.for_reader.items():
        if key not in entry.choices and value != "weight":
            raise InputError(f"{name} has the format {format}, which leaves no choice of {key}.")
    found = getattr(import_module(f"{__package__}.{entry.module}"), entry.reader)(*given)
    return found if isinstance(found, Iterator) else iter([found])


def _metis_or_table(document: Document) -> Iterator[Content]:
    """METIS lists every edge from both ends, which an edge list does not do by chance."""
    choices = document.choices
    if (
        not (choices.columns or choices.project)
        and choices.header is None
        and metis.may_be(document)
    ):
        try:
            return iter([metis.read(document)])
        except InputError:
            pass
    return meaning.read(document)
