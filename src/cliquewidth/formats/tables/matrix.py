"""Adjacency matrices as text: bare, or with labels above the columns, before the rows or both."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import numbered
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tables.decimals import Numerals
from cliquewidth.formats.tables.survey import Survey
from cliquewidth.formats.tables.titles import is_measure
from cliquewidth.formats.words import as_names, is_natural, number_in, unguarded
from cliquewidth.graphs.multigraph import Multigraph, is_symmetric

_NO_EDGE = frozenset(("", "0", "-", ".", "na", "n/a", "nan", "inf", "infinity", "∞", "false", "no"))
_AN_EDGE = frozenset(("x", "true", "yes"))
_MOST_CAPTIONS = 10
# A table of edges is seldom wider, so a larger square of numbers needs less evidence.
_WIDEST_EDGES = 4


class Shape(NamedTuple):
    body: Survey
    size: int
    titles: Sequence[str]  # Of the columns, or none.
    has_labels: bool  # Before the rows.
    is_clear: bool = True  # Or the rows could as well be edges.


def shape_of(survey: Survey, forced: bool = False) -> Shape | None:
    """How the table is a matrix, perhaps below a caption or its size."""
    header = survey.document.choices.header
    for skipped in range(min(len(survey.rows), _MOST_CAPTIONS)):
        rest = survey.below(skipped)
        shape = None if header is False else _titled(rest, forced)
        if shape := shape or (None if header else _untitled(rest, forced)):
            # A row as wide as the matrix is no caption, but labels that do not fit it.
            wide = not shape.titles and len(survey.cells[skipped - 1]) - shape.size in (0, 1)
            labels = wide and (shape.has_labels or survey.columns.separator)
            if skipped and (labels or (shape.size < 3 and not forced)):
                break
            sizes = {cell for row in survey.cells[:skipped] for cell in row}
            if skipped and shape.is_clear and sizes != {str(shape.size)}:
                warn(f"{survey.document.name}: taking all up to line {rest.heading} as a heading.")
            return shape
        row = rest.cells[0]
        if header is not False and _has_labels_on_both_sides(rest):
            raise rest.document.error(
                rest.line,
                "this looks like a matrix with labels, but it has not one row and one column of "
                "numbers for each. If the rows are edges, give the columns of their ends",
            )
        if len(row) == rest.width and (len(row) < 3 or any(map(is_natural, row))) and not forced:
            break
    return None


def _has_labels_on_both_sides(survey: Survey) -> bool:
    titles = {cell.casefold() for cell in survey.cells[0] if _entry(cell) is None}
    rows = [row for row in survey.cells[1:] if row[0].casefold() in titles]
    entries = [_entry(cell) is not None for row in rows[:_MOST_CAPTIONS] for cell in row[1:]]
    return len(rows) > max(2, len(survey.rows) / 2 - 1) and 2 * sum(entries) > len(entries) > 0


def _entry(cell: str) -> float | None:
    word = cell.lower()
    return 0 if word in _NO_EDGE else 1 if word in _AN_EDGE else number_in(cell)


def _entries(body: Survey, size: int, labelled: bool) -> list[list[float]] | None:
    """Those of the first rows, if they are numbers and there are as many rows as columns."""
    if len(body.rows) != size if body.is_whole else len(body.rows) > size:
        return None
    rows = [row[labelled:] for row in body.cells]
    values = {cell: _entry(cell) for cell in set(chain.from_iterable(rows))}
    if None in values.values() or any(len(row) > size for row in rows):
        return None
    # Between blanks there are no empty cells, so only a lower triangle may have short rows.
    short = {len(row) - i for i, row in enumerate(rows)} if size > min(map(len, rows)) else {0}
    if not body.columns.separator and short not in ({0}, {1}):
        return None
    return [[values[cell] or 0 for cell in row] + [0] * (size - len(row)) for row in rows]


def _titled(survey: Survey, forced: bool) -> Shape | None:
    top, body = survey.cells[0], survey.below(1)
    heads = [row[0] for row in body.cells]
    if len(heads) < (2 if top[0] else 1):
        return None
    for titles in top[1:], top:
        if len(set(titles)) != len(titles) or not all(titles):
            continue
        same = len(set(heads)) == len(heads) and _labels(titles, heads).keys() >= set(heads)
        if same and (entries := _entries(body, len(titles), True)):
            # pandas numbers the rows and columns of two or three edges in the same way.
            if not top[0] and titles[0] == "0" and len(titles) <= 3 and not forced:
                if not _is_symmetric(entries) or any(row[i] for i, row in enumerate(entries)):
                    return None
                return Shape(body, len(titles), titles, True)
            if not top[0] or None in map(_entry, top) or survey.document.choices.header:
                return Shape(body, len(titles), titles, True)
            # The first row and column of a bare matrix are the same too, and may be so in edges.
            full = all(len(row) == len(titles) + 1 for row in body.cells)
            if full and len(titles) > 2 and _is_symmetric(entries):
                if _entry(top[0]) != 0 or len(top) == len(titles):
                    return Shape(body, len(titles), titles, True)
                if _counts_up(titles):
                    raise survey.document.error(
                        survey.line,
                        "these numbers may be the labels of a matrix, or its first row. For labels "
                        "give header=True (--header), and else header=False (--no-header)",
                    )
    worded = all(number_in(cell) is None for cell in top)
    distinct = len(set(top)) == len(top) > (1 if forced else 2)
    of_edges = any(map(is_measure, top)) or top[0].lower() in ("source", "from", "u")
    if distinct and (forced or not of_edges) and (entries := _entries(body, len(top), False)):
        hollow = not any(row[i] for i, row in enumerate(entries))
        loose = (worded or _counts_up(top)) and _is_adjacency(entries, len(top) <= _WIDEST_EDGES)
        if forced or (hollow and (loose or _is_symmetric(entries))):
            return Shape(body, len(top), top, False)
    # pandas numbers the rows, where the titles name the vertices.
    counted = heads == [str(k) for k in range(len(heads))] and not top[0] and len(top) > 3
    if counted and (entries := _entries(body, len(top) - 1, True)) and _is_adjacency(entries, True):
        return Shape(body, len(top) - 1, top[1:], True)
    return None


def _counts_up(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def _is_symmetric(entries: list[list[float]]) -> bool:
    square = np.array([row[: len(entries)] for row in entries])
    return bool((square == square.T).all() and square.any())


def _labels(titles: Sequence[str], heads: Sequence[str]) -> dict[str, int]:
    """The column of each label. R writes the title 7 as X7 or V7."""
    places = {title: j for j, title in enumerate(titles)}
    if heads[0] not in places and all(t[:1] in ("X", "V") and is_natural(t[1:]) for t in titles):
        return {title[1:]: j for j, title in enumerate(titles)}
    folded = {title.casefold(): j for title, j in places.items()}
    if len(folded) == len(places) and not places.keys() >= set(heads):
        return {head: folded[head.casefold()] for head in heads if head.casefold() in folded}
    return places


def _untitled(survey: Survey, forced: bool) -> Shape | None:
    widest = max(map(len, survey.cells))
    distinct = len({row[0] for row in survey.cells}) == len(survey.rows)
    for labelled in (False, True)[: 1 + distinct]:
        size = widest - labelled
        if not (entries := _entries(survey, size, labelled)):
            continue
        if forced:
            return Shape(survey, size, (), labelled)
        # Short rows that each start with another number are lists of neighbours.
        if distinct and not labelled and size > min(map(len, survey.cells)):
            continue
        if size < 3 or (size > min(map(len, survey.cells)) and not _is_adjacency(entries, True)):
            continue
        if _is_adjacency(entries, strictly=size <= _WIDEST_EDGES):
            return Shape(survey, size, (), labelled)
        if not any(row[i] for i, row in enumerate(entries)):
            return Shape(survey, size, (), labelled, is_clear=False)
    return None


def _is_adjacency(entries: list[list[float]], strictly: bool) -> bool:
    square = np.array([row[: len(entries)] for row in entries])
    hollow, binary = not square.diagonal().any(), np.isin(square, (0, 1)).all()
    symmetric = (square == square.T).all()
    triangular = not (np.tril(square).any() and np.triu(square).any())
    if strictly:
        return bool((hollow and (symmetric or triangular)) or binary)
    return bool(hollow or symmetric or binary)


def has_doubtful_gaps(shape: Shape) -> bool:
    """Among larger numbers, -1 often stands for no edge."""
    cells = {cell for row in shape.body.cells for cell in row[shape.has_labels :]}
    values = {_entry(cell) or 0 for cell in cells}
    return {value for value in values if value < 0} == {-1} and max(values) > 1


def graph(shape: Shape) -> Multigraph:
    """An entry that is zero or empty is no edge. A triangle stands for the symmetric matrix."""
    body, size, titles, has_labels, _ = shape
    document, labels = body.document, []
    edges = numbered.Edges(document, document.vertex_count(body.line, size))
    numerals, words = Numerals(body.columns.separator), set[str]()
    for i, (line, cells) in enumerate(body.all_rows()):
        row = cells[has_labels:]
        kept = {cell: _entry(cell) for cell in set(row)}
        if i >= size or len(row) > size or None in kept.values():
            raise document.unexpected(line, f"the numbers of a {size} by {size} matrix")
        if not body.columns.separator and len(row) not in (size, i, i + 1):
            raise document.error(line, f"this row of the matrix has {len(row)} of {size} entries")
        columns = [j for j, cell in enumerate(row) if kept[cell]]
        numerals.add(["1" if row[j].lower() in _AN_EDGE else row[j] for j in columns])
        words.update(cell for cell, value in kept.items() if value and value != 1)
        edges.add(np.full(len(columns), i), np.array(columns, np.int64))
        labels.append(cells[0])
    if len(labels) < size:
        raise document.error(body.line, f"the matrix has {len(labels)} of its {size} rows")
    ends, names = edges.ends, list(titles or (labels if has_labels else map(str, range(size))))
    if titles and has_labels and (column := _labels(titles, labels)).keys() == set(labels):
        ends[:, 0], names = np.array([column[label] for label in labels])[ends[:, 0]], list(column)
    elif len(set(names)) < size or (
        titles and has_labels and labels != list(map(str, range(size)))
    ):
        raise InputError(
            f"{document.name}: the matrix has not one row and one column for each name."
        )
    document.check_names(names)
    triangular = (ends[:, 0] <= ends[:, 1]).all() or (ends[:, 0] >= ends[:, 1]).all()
    found = Multigraph(
        as_names(list(map(unguarded, names))),
        ends,
        place=document.name,
        directed=(not triangular and not is_symmetric(ends)) or None,
        weights=list(chain.from_iterable(numerals.batches())) if words else None,
    )
    return replace(found, reading="an adjacency matrix")


def read(document: Document) -> Multigraph:
    if not (shape := shape_of(Survey.of(Columns(document)), forced=True)):
        raise InputError(
            f"{document.name} is no adjacency matrix, which has as many rows as columns of numbers."
        )
    return graph(shape)
