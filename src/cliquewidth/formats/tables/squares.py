"""Whether a table is a matrix: bare, or with labels above the columns, before the rows or both."""

from collections.abc import Sequence
from itertools import chain, product
from typing import NamedTuple, NoReturn

import numpy as np

from cliquewidth.errors import warn
from cliquewidth.formats.tables.survey import Survey
from cliquewidth.formats.tables.titles import is_measure, paired
from cliquewidth.formats.words import is_natural, number_in
from cliquewidth.runtime.units import counted, excerpt

_NO_EDGE = frozenset(("", "0", "-", ".", "na", "n/a", "nan", "inf", "infinity", "∞", "false", "no"))
AN_EDGE = frozenset(("x", "true", "yes"))
_MOST_CAPTIONS, _MOST_LABELS = 10, 4
# A table of edges is seldom wider, so a larger square of numbers needs less evidence.
_WIDEST_EDGES = 4


class Shape(NamedTuple):
    body: Survey
    size: int
    titles: Sequence[str]  # Of the columns, or none.
    labels: int  # How many columns of them stand before the rows.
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
            labels = wide and (shape.labels or survey.columns.separator)
            if skipped and (labels or (shape.size < 3 and not forced)):
                break
            sizes = {cell for row in survey.cells[:skipped] for cell in row}
            if skipped and shape.is_clear and sizes != {str(shape.size)}:
                warn(f"{survey.document.name}: taking all up to line {rest.heading} as a heading.")
            return shape
        row = rest.cells[0]
        if header is not False and _has_labels_on_both_sides(rest):
            return _by_diagonal(survey) or _refuse(rest.below(1), 1, len(row) - 1)
        if len(row) == rest.width and (len(row) < 3 or any(map(is_natural, row))) and not forced:
            break
    return None if header is False and forced else _by_diagonal(survey)


def _by_diagonal(survey: Survey) -> Shape | None:
    """A diagonal of zeros shows where the numbers start, whatever stands above and before them."""
    if not survey.is_whole:
        return None
    for skipped, labels in product(range(_MOST_CAPTIONS), range(_MOST_LABELS + 1)):
        rows = survey.cells[skipped:]
        size = max(map(len, rows), default=0) - labels
        diagonal = [row[labels + i : labels + i + 1] for i, row in enumerate(rows[:size])]
        if len(diagonal) < 3 or not all(cell and number_in(cell[0]) == 0 for cell in diagonal):
            continue
        heads, above = [row[0] for row in rows], survey.cells[skipped - 1] if skipped else []
        worded = labels and all(number_in(head) is None for head in heads)
        if not (worded or (len(diagonal) > _WIDEST_EDGES and (not labels or _counts_up(heads)))):
            continue
        entries = [entry(cell) for row in rows for cell in row[labels:]]
        nearly_square = abs(len(rows) - size) <= 2 + size // 4
        if (
            not nearly_square
            or 4 * entries.count(None) > len(entries)
            or any(paired(above).values())
        ):
            continue
        is_data = len(above) == size and None not in map(number_in, above) and not _counts_up(above)
        if None in entries or len(rows) != size or is_data:
            _refuse(survey.below(skipped - is_data), labels, size)
        body = survey.below(skipped)
        if skipped:
            warn(f"{survey.document.name}: taking all up to line {body.heading} as a heading.")
        return Shape(body, size, (), labels)
    return None


def _refuse(body: Survey, labels: int, size: int) -> NoReturn:
    """Say what keeps the rows from being the matrix that they look like."""
    document, advice = body.document, "If the rows are edges, give the columns of their ends"
    for line, row in body.rows:
        for cell in (cell for cell in row[labels:] if entry(cell) is None):
            raise document.error(
                line, f"this looks like a matrix, but {excerpt(cell)} is no number. {advice}"
            )
    cause = "the labels of its rows are not those of its columns"
    if len(body.rows) != size and body.is_whole:
        cause = f"it has {counted(len(body.rows), 'row')} and {counted(size, 'column')}"
    kind = "a matrix with labels" if labels else "a matrix"
    raise document.error(
        body.heading or body.line, f"this looks like {kind}, but {cause}. {advice}"
    )


def _has_labels_on_both_sides(survey: Survey) -> bool:
    titles = {cell.casefold() for cell in survey.cells[0] if entry(cell) is None}
    rows = [row for row in survey.cells[1:] if row[0].casefold() in titles]
    entries = [entry(cell) is not None for row in rows[:_MOST_CAPTIONS] for cell in row[1:]]
    return len(rows) > max(2, len(survey.rows) / 2 - 1) and 2 * sum(entries) > len(entries) > 0


def entry(cell: str) -> float | None:
    word = cell.lower()
    return 0 if word in _NO_EDGE else 1 if word in AN_EDGE else number_in(cell)


def _entries(body: Survey, size: int, labelled: bool) -> list[list[float]] | None:
    """Those of the first rows, if they are numbers and there are as many rows as columns."""
    if len(body.rows) != size if body.is_whole else len(body.rows) > size:
        return None
    rows = [row[labelled:] for row in body.cells]
    values = {cell: entry(cell) for cell in set(chain.from_iterable(rows))}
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
        same = len(set(heads)) == len(heads) and columns_by_label(titles, heads).keys() >= set(
            heads
        )
        if same and (entries := _entries(body, len(titles), True)):
            # pandas numbers the rows and columns of two or three edges in the same way.
            if not top[0] and titles[0] == "0" and len(titles) <= 3 and not forced:
                if not _is_symmetric(entries) or any(row[i] for i, row in enumerate(entries)):
                    return None
                return Shape(body, len(titles), titles, 1)
            if not top[0] or None in map(entry, top) or survey.document.choices.header:
                return Shape(body, len(titles), titles, 1)
            # The first row and column of a bare matrix are the same too, and may be so in edges.
            full = all(len(row) == len(titles) + 1 for row in body.cells)
            if full and len(titles) > 2 and _is_symmetric(entries):
                if entry(top[0]) != 0 or len(top) == len(titles):
                    return Shape(body, len(titles), titles, 1)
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
            return Shape(body, len(top), top, 0)
    # pandas numbers the rows, where the titles name the vertices.
    numbered = heads == [str(k) for k in range(len(heads))] and not top[0] and len(top) > 3
    if (
        numbered
        and (entries := _entries(body, len(top) - 1, True))
        and _is_adjacency(entries, True)
    ):
        return Shape(body, len(top) - 1, top[1:], 1)
    return None


def _counts_up(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def _is_symmetric(entries: list[list[float]]) -> bool:
    square = np.array([row[: len(entries)] for row in entries])
    return bool((square == square.T).all() and square.any())


def columns_by_label(titles: Sequence[str], heads: Sequence[str]) -> dict[str, int]:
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
        diagonal = {row[i] for i, row in enumerate(entries)}
        loose = size > _WIDEST_EDGES or len(diagonal) == 1 or _is_triangular(entries)
        # Each vertex of a complete graph lists all others.
        lists = distinct and len(set(chain.from_iterable(survey.cells))) == size
        if diagonal == {0} or (loose and size > 3 and not labelled and not lists):
            return Shape(survey, size, (), labelled, is_clear=False)
    return None


def _is_triangular(entries: list[list[float]]) -> bool:
    square = np.array([row[: len(entries)] for row in entries])
    return not (np.tril(square, -1).any() and np.triu(square, 1).any())


def _is_adjacency(entries: list[list[float]], strictly: bool) -> bool:
    square = np.array([row[: len(entries)] for row in entries])
    hollow, binary = not square.diagonal().any(), np.isin(square, (0, 1)).all()
    symmetric = (square == square.T).all()
    if strictly:
        return bool((hollow and (symmetric or _is_triangular(entries))) or binary)
    return bool(hollow or symmetric or binary)
