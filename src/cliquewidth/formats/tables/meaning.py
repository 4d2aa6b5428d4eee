"""What a table means: edges, lists of neighbours or a matrix. A doubtful one is refused."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tables import (
    announced,
    counts,
    heading,
    layout,
    matrix,
    neighbors,
    notations,
)
from cliquewidth.formats.tables import titles as vocabulary
from cliquewidth.formats.tables.listed import Listed
from cliquewidth.formats.tables.survey import Survey
from cliquewidth.formats.words import number_in
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.units import excerpt

_WITH_WEIGHT = re.compile(r"([^:=(]+?) ?[:=(] ?[-+]?[0-9.]+\)?")
_BLANK_LINE = re.compile(r"\n(?:[ \t]*\n)+")


def read(document: Document) -> Iterator[Graph]:
    for part in _parts(document):
        yield read_one(part)


def read_one(document: Document, may_count: bool = True) -> Graph:
    """`may_count` allows a first row with the numbers of vertices and edges."""
    choices = document.choices
    if choices.columns:
        return read_edges(document)
    if notations.has_colons(document := notations.as_table(document)):
        return notations.read_colons(document)
    whole = _survey(document)
    if announced.applies(whole):
        return _edges(heading.find(whole), are_edges=True)
    if shape := matrix.shape_of(whole):
        if shape.is_clear:
            return matrix.graph(shape)
        raise _two_meanings(shape.body, "the rows of an adjacency matrix", "adjacency-matrix")
    counted = may_count and counts.leading(whole) and len(whole.cells[0]) == 2
    survey = whole if choices.header and counted else heading.find(whole)
    if survey.rows and not any(vocabulary.paired(survey.titles).values()):
        if max(map(len, survey.cells)) == 2 and (mark := neighbors.mark_within_cells(survey)):
            return neighbors.read(survey, mark)
        if (verdict := neighbors.verdict(survey)) == "lists":
            return neighbors.read(survey)
        top = counts.leading(survey) if may_count and choices.header is not False else 0
        rest = survey.below(top)
        if top and (verdict := neighbors.verdict(rest)) == "lists":
            return _counted_lists(survey, rest)
        if verdict:
            raise _two_meanings(rest, "a vertex with its neighbours each", "adjacency-list")
        _check_widths(rest)
        if top:
            return counts.read(survey)
    return _edges(survey)


def read_edges(document: Document) -> Graph:
    return _edges(heading.find(_survey(notations.as_table(document))), are_edges=True)


def read_lists(document: Document) -> Iterator[Graph]:
    for part in map(notations.as_table, _parts(document)):
        if notations.has_colons(part):
            yield notations.read_colons(part)
            continue
        survey = _survey(part)
        if part.choices.header or any(map(vocabulary.is_list, survey.cells[0][1:])):
            survey = heading.find(survey)
        elif (rest := survey.below(1)).rows and _is_caption(survey, rest):
            warn(f"{part.name}: taking line {survey.line} as a heading.")
            survey = rest
        in_cells = max(map(len, survey.cells), default=0) == 2
        yield neighbors.read(survey, neighbors.mark_within_cells(survey) if in_cells else None)


def read_matrices(document: Document) -> Iterator[Graph]:
    return (matrix.read(notations.as_table(part)) for part in _parts(document))


def _is_caption(survey: Survey, rest: Survey) -> bool:
    """Words above lists of numbers."""
    above, below = survey.cells[0], chain.from_iterable(rest.cells)
    return not any(map(str.isdigit, above)) and all(map(str.isdigit, below))


def _survey(document: Document) -> Survey:
    survey = Survey.of(columns := Columns(document))
    if not announced.applies(survey):
        if (marked := notations.with_marked_names(columns)) is not columns:
            survey = Survey.of(marked)
        if not survey.rows:
            raise InputError(f"{document.name} is empty but for comments.")
    # In `1,2;3;4` the rarer mark parts the columns.
    parted = sum(bool(re.fullmatch(r"[^,]+,([^, ][^,]*)?", row[0])) for row in survey.cells)
    if columns.separator in (";", "|") and 2 * parted > len(survey.rows):
        (columns := Columns(document)).separator = ","
        if neighbors.mark_within_cells(other := Survey.of(columns)):
            return other
    return survey


def _parts(document: Document) -> Iterator[Document]:
    """House of Graphs puts an empty line between the lists or matrices of its graphs."""
    text, start = document.text, re.match(r"\s*(?:([01]:)|[01][01 ]*\n)", document.text[:9999])
    gaps = (
        [gap.end() for gap in _BLANK_LINE.finditer(text.rstrip()) if gap.start()] if start else []
    )
    parts = [text[a:b] for a, b in pairwise([0, *gaps, len(text)])] if gaps else []
    if not (start and parts and all(_is_whole_graph(part, start[1]) for part in parts)):
        yield document
        return
    line = document.first
    for part in parts:
        yield replace(document, text=part, first=line)
        line += part.count("\n")


def _is_whole_graph(part: str, first_list: str | None) -> bool:
    if first_list:
        return part.lstrip().startswith(first_list)
    rows = part.replace(" ", "").split()
    return all(len(row) == len(rows) and not row.strip("01") for row in rows)


def _counted_lists(survey: Survey, rest: Survey) -> Graph:
    graph = neighbors.read(rest)
    if int(survey.cells[0][0]) != len(graph.names):
        raise _two_meanings(survey, "a vertex with its neighbours each", "adjacency-list")
    return graph


def _two_meanings(survey: Survey, other: str, format: str) -> InputError:
    line, row = max(survey.rows[:50], key=lambda row: len(row[1]))
    return survey.document.error(
        line,
        f"rows such as {excerpt(' '.join(row))} may be edges with further columns, or {other}. "
        f"Give the format as edges or {format}, or the columns of the ends",
    )


def _check_widths(survey: Survey) -> None:
    """Rows of unequal length are edges only if what some of them lack cannot be a vertex."""
    widths = set(map(len, survey.cells))
    if len(widths) < 2 or max(widths) <= max(2, len(survey.titles)):
        return
    ends = {cell for row in survey.cells for cell in row[:2]}
    later = [cell for row in survey.cells for cell in row[2:] if cell]
    numbers = sum(number_in(cell) is not None for cell in later)
    if all(number_in(cell) is not None for cell in ends):
        like_ends = len(widths) > 2 and all(map(str.isdigit, later))
    else:
        like_ends = numbers < len(later) and not survey.columns.separator
        like_ends |= len(widths) > 2 and 2 * sum(cell in ends for cell in later) > len(later)
    if like_ends:
        line = survey.rows[max(range(len(survey.rows)), key=lambda i: len(survey.cells[i]))][0]
        raise survey.document.error(
            line,
            "this row has more columns than others. Put a name with blanks in quotes, or give the "
            "format as edges, adjacency-list or sif",
        )


def _edges(survey: Survey, are_edges: bool = False) -> Graph:
    document = survey.document
    survey = _without_repeated_titles(survey)
    places = layout.of(survey, are_edges, first_two=not survey.titles and announced.applies(survey))
    if not are_edges:
        _check_ends(survey, places)
    listed = Listed.of_edges(survey.columns, survey.heading, places)
    decided = survey.titles or document.choices.header is not None
    if not decided and (document.choices.columns or not are_edges) and len(listed.edges) > 1:
        ends = listed.edges.ends
        lone = (np.bincount(ends.ravel())[ends] == 1).all(axis=1)
        if lone[0] and (doubt := heading.doubt_about_first(survey, listed.names, lone[1:].mean())):
            raise doubt
    graph = announced.graph(survey, listed)
    return replace(graph, reading=places.describe(survey, graph.weights is not None))


def _check_ends(survey: Survey, places: layout.Layout) -> None:
    """A cell that holds several vertices, or a vertex with a weight, is no end."""
    heads = {row[0] for row in survey.cells}
    joined = (
        _WITH_WEIGHT.fullmatch(cell)
        for row in survey.cells
        for cell in row[1:2]
        if cell not in heads
    )
    if places.target == 1 and 3 * sum(bool(x and x[1] in heads) for x in joined) > len(survey.rows):
        raise survey.document.error(
            survey.line, "the second column seems to hold a name with a weight. Make it two columns"
        )
    for column in range(1, min(survey.width, vocabulary.MOST_COLUMNS)):
        named = any(vocabulary.paired(survey.titles).values())
        if (column == places.target or not named) and neighbors.mark_within_cells(survey, column):
            raise survey.document.error(
                survey.line,
                f"column {column + 1} seems to hold several vertices in a cell. If so, keep only "
                "it and the first, and give the format as adjacency-list. If not, give the "
                "columns of the ends",
            )


def _without_repeated_titles(survey: Survey) -> Survey:
    """Tables that were joined have their titles again."""
    document = survey.document
    if not survey.titles or not survey.heading:
        return survey
    titles = f"\n{next(document.lines(survey.heading - 1))[1]}\n"
    start = document.end_of(survey.heading)
    if (again := document.text.find(titles, start - 1)) < 0:
        return survey
    warn(f"{document.name}: taking line {document.line_at(again + 1)} as the titles again.")
    text = document.text[: start - 1] + document.text[start - 1 :].replace(titles, "\n\n")
    rows = [row for row in survey.rows if row[1] != survey.titles]
    columns = Columns(replace(document, text=text), survey.columns.comments)
    return replace(survey, columns=columns, rows=rows)
