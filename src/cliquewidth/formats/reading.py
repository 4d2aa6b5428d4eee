"""From a path to its graphs, through the reader of its format."""

import os
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from importlib import import_module
from itertools import chain, islice
from typing import Any

from cliquewidth._native import SmallGraphs
from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.formats import detection, graph6, metis, source
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.document import Document
from cliquewidth.formats.tables import meaning
from cliquewidth.graphs.graph import NETWORKX_BYTES, Graph, NetworkXGraph, terms_of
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
) -> "NetworkXGraph | Expression":
    """Read a graph file as a NetworkX graph, or a .kx file as an `Expression`.

    The file may be compressed with gzip, bzip2 or xz. Weights become the attribute "weight". A file
    that is malformed, or could mean two graphs, raises an `InputError` with its line and the cause.

    Args:
        path: The file, or "-" for standard input.
        format: A name from the manual's table of formats, such as "dimacs" or "edges". By default
            it is told from the content and the extension.
        columns: The two columns of a table that hold the ends of the edges: their titles, or their
            positions from 0.
        header: Whether a table starts with the titles of its columns.
        weight: The column, or the attribute of the edges, that holds their weights.
    """
    return _for_users(path, load(path, format, Choices.checked(columns, header, weight)))


def read_all(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weight: str | int | None = None,
) -> "Iterator[NetworkXGraph | Expression]":
    """Read each graph of a file when it is asked for. The arguments are those of `read`."""
    instances = load_each(path, format, Choices.checked(columns, header, weight))
    return (_for_users(path, instance) for instance in instances)


def _for_users(
    path: str | os.PathLike[str], instance: Graph | Expression
) -> "NetworkXGraph | Expression":
    if not isinstance(instance, Graph):
        return instance
    reserve((len(instance.names) + len(instance.edges)) * NETWORKX_BYTES, source.name_of(path))
    return instance.to_networkx()


def load(
    path: str | os.PathLike[str], format: str | None = None, choices: Choices = _NO_CHOICES
) -> Graph | Expression:
    """The one graph of a file."""
    with closing(load_each(path, format, choices)) as instances:
        first, *more = islice(instances, 2)
    if more:
        raise InputError(
            f"{source.name_of(path)} holds more than one graph, and only one can be taken here. "
            "In Python, read_all gives each."
        )
    return first


def load_each(
    path: str | os.PathLike[str], format: str | None = None, choices: Choices = _NO_CHOICES
) -> Generator[Graph | Expression, None, None]:
    """The graphs of a file, of which there is at least one. Those of graph6 are streamed."""
    with closing(load_in_runs(path, format, choices)) as found:
        yield from _one_by_one(found)


def _one_by_one(found: Iterable[Graph | Expression | SmallGraphs]) -> Iterator[Graph | Expression]:
    for item in found:
        if isinstance(item, SmallGraphs):
            yield from (graph6.graph_at(item, place) for place in range(len(item)))
        else:
            yield item


def load_in_runs(
    path: str | os.PathLike[str], format: str | None, choices: Choices
) -> Generator[Graph | Expression | SmallGraphs, None, None]:
    """The same, but the small graphs of graph6 come many at a time."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {excerpt(path)}.")
    if format is not None and format not in list(FORMATS):
        raise InputError(f"The format {excerpt(format)} is none of {', '.join(FORMATS)}.")
    name, empty = source.name_of(path), True
    with source.opened(path) as stream:
        found, weighted = _instances(stream, format, choices), choices.weight is not None
        for instance in _one_by_one(found) if weighted else found:
            if weighted and isinstance(instance, Graph) and instance.lacks_weights:
                asked = excerpt(choices.weight) if choices.titles else "the column of the weights"
                raise InputError(f"{name}: no edge has a number in {asked} to take as its weight.")
            empty = False
            yield instance
    if empty:
        raise InputError(f"{name} is empty.")


def _instances(
    stream: source.Stream, format: str | None, choices: Choices
) -> Iterator[Graph | Expression | SmallGraphs]:
    name = stream.name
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
    if terms_of.get() and not format:
        format = _format_of_terms(document)
    if not (format := format or detection.by_text(document)):
        return _metis_or_table(document)
    if FORMATS[format].module == "graph6":
        return _call(format, name, choices, name, [document.text])
    if choices.columns and format in ("sif", "gal", "adjacency-list"):
        format = "edges"
    return _call(format, name, choices, document)


def _format_of_terms(document: Document) -> str | None:
    """Rows are terms, unless the user says which columns to take."""
    found = detection.by_text(document)
    if found == "matrix-market":
        raise InputError(
            f"{document.name} is a matrix, whose entries could count once or twice. Give rows "
            "`i j value`, or in Python pass what scipy.io.mmread returns."
        )
    is_table = found in (None, "rudy") and not any(document.choices)
    return "terms" if is_table else found


def _call(format: str, name: str, choices: Choices, *given: Any) -> Iterator[Graph | Expression]:
    """Run the reader of a format, unless it would ignore one of the choices."""
    entry = FORMATS[format]
    for key, value in choices._asdict().items():
        if value is not None and key not in entry.choices and value != "weight":
            raise InputError(f"{name} has the format {format}, which leaves no choice of {key}.")
    found = getattr(import_module(f"{__package__}.{entry.module}"), entry.reader)(*given)
    return found if isinstance(found, Iterator) else iter([found])


def _metis_or_table(document: Document) -> Iterator[Graph]:
    """METIS lists every edge from both ends, which an edge list does not do by chance."""
    choices = document.choices
    if not choices.columns and choices.header is None and metis.may_be(document):
        try:
            return iter([metis.read(document)])
        except InputError:
            pass
    return meaning.read(document)
