"""What a table means: edges, lists of neighbours, a matrix or points. A doubtful one is refused."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import points
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import (
    announced,
    counts,
    doubts,
    heading,
    layout,
    matrix,
    neighbors,
    notations,
    squares,
)
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.tabular.titles import called
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

_BLANK_LINE = re.compile(r"\n(?:[ \t]*\n)+")


def read(document: Document) -> Iterator[Multigraph | Points]:
    for part in _parts(document):
        yield read_one(part)


def read_one(document: Document, may_count: bool = True) -> Multigraph | Points:
    """`may_count` allows a first row with the numbers of vertices and edges."""
    if document.choices.project and not document.choices.columns:
        return _two_sided(document)
    if document.choices.columns:
        return read_edges(document)
    found = _of_table(table := notations.as_table(document), may_count)
    return (
        notations.along_arrows(document, table, found) if isinstance(found, Multigraph) else found
    )


def _of_table(document: Document, may_count: bool) -> Multigraph | Points:
    choices = document.choices
    if notations.has_colons(document):
        return notations.read_colons(document)
    whole = _survey(document)
    if announced.applies(whole):
        return _edges(heading.find(whole), are_edges=True)
    if shape := squares.shape_of(whole):
        if matrix.has_doubtful_gaps(shape):
            raise document.error(
                shape.body.line,
                "-1 in this matrix may be a weight or no edge. If it is no edge, leave its cells "
                "empty. If it is a weight, give the format as adjacency-matrix",
            )
        if shape.is_clear:
            return matrix.graph(shape)
        formats = "adjacency-matrix (0 is no edge) or distance-matrix (it is one)"
        raise _two_meanings(shape.body, "the rows of a matrix", formats)
    if (found := points.find(whole)) is not None:
        return found
    doubts.check_rows(whole)
    counted = may_count and counts.leading(whole) and len(whole.cells[0]) == 2
    survey = whole if choices.header and counted else heading.find(whole)
    if survey.rows and not vocabulary.name_ends(survey.titles):
        if survey.widest == 2 and (mark := neighbors.mark_within_cells(survey)):
            return neighbors.read(survey, mark)
        if (verdict := neighbors.verdict(survey)) == "lists":
            return neighbors.read(survey)
        top = counts.leading(survey) if may_count and choices.header is not False else 0
        rest = survey.below(top)
        if top and (verdict := neighbors.verdict(rest)) == "lists":
            return _counted_lists(survey, rest)
        if verdict:
            raise _two_meanings(rest, "a vertex with its neighbours each", "adjacency-list")
        doubts.check_widths(rest)
        if top:
            return counts.read(survey)
    return _edges(survey)


def read_edges(document: Document) -> Multigraph:
    table = notations.as_table(document)
    graph = _edges(heading.find(_survey(table)), are_edges=True)
    return notations.along_arrows(document, table, graph)


def _two_sided(document: Document) -> Multigraph:
    """The projection of a table whose columns the user has not given."""
    if notations.has_colons(table := notations.as_table(document)):
        return notations.read_colons(table)
    if graph := matrix.projected(whole := _survey(table)):
        return graph
    survey = heading.find(whole)
    if survey.widest > 2:
        header = " and header=True (--header)" * bool(survey.titles)
        raise document.error(
            survey.line,
            "there are more than two columns. Give the one with what is shared and the one with "
            "the vertices, with columns (--columns). If a row goes on with any number of vertices, "
            f"give the format as adjacency-list{header}",
        )
    if mark := neighbors.mark_among_members(survey):
        return neighbors.read(survey, mark)
    return _edges(survey, are_edges=True)


def read_lists(document: Document) -> Iterator[Multigraph]:
    for typed in _parts(document):
        if notations.has_colons(part := notations.as_table(typed)):
            yield notations.along_arrows(typed, part, notations.read_colons(part))
            continue
        if not (survey := _survey(part)).rows:
            raise InputError(f"{part.name} is empty but for comments.")
        if part.choices.header or any(map(vocabulary.is_list, survey.cells[0][1:])):
            survey = heading.find(survey)
        elif (rest := survey.below(1)).rows and _is_caption(survey, rest):
            warn(f"{part.name}: taking line {survey.line} as a heading.")
            survey = rest
        in_cells = survey.widest == 2
        find = neighbors.mark_among_members if part.choices.project else neighbors.mark_within_cells
        graph = neighbors.read(survey, find(survey) if in_cells else None)
        yield notations.along_arrows(typed, part, graph)


def read_matrices(document: Document) -> Iterator[Multigraph]:
    return (matrix.read(notations.as_table(part)) for part in _parts(document))


def read_distances(document: Document) -> Multigraph:
    return matrix.read(notations.as_table(document), of_distances=True)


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


def _counted_lists(survey: Survey, rest: Survey) -> Multigraph:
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


def _edges(survey: Survey, are_edges: bool = False) -> Multigraph:
    document = survey.document
    survey = _without_repeated_titles(survey)
    first_two = bool(document.choices.project) or (not survey.titles and announced.applies(survey))
    places = layout.of(survey, are_edges, first_two)
    if not are_edges:
        doubts.check_ends(survey, places)
    listed = Listed.of_edges(survey.columns, survey.heading, places)
    decided = survey.titles or document.choices.header is not None
    asks = document.choices.columns or document.choices.project or not are_edges
    if not decided and asks and len(listed.edges) > 1:
        ends = listed.edges.ends
        lone = (np.bincount(ends.ravel())[ends] == 1).all(axis=1)
        if lone[0] and (doubt := heading.doubt_about_first(survey, listed.names, lone[1:].mean())):
            raise doubt
    if not are_edges:
        doubts.check_borders(survey, listed)
    if document.choices.project:
        shared, members = (called(survey.titles, i) for i in (places.source, places.target))
        reading = f"those of {members}, adjacent if they share one of {shared}"
        return replace(listed.projected(), reading=reading)
    caveats = doubts.about_sides(survey, places, listed, are_edges)
    if places.is_two_sided:
        listed.keep_apart(places.sides)
    graph = announced.graph(survey, listed)
    reading = places.describe(survey, graph.weights is not None)
    return replace(
        graph, reading=reading, caveats=caveats + doubts.about_columns(survey, places, graph)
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
