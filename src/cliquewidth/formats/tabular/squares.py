"""Whether a table is a matrix: bare, or with labels above the columns, before the rows or both."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import warn
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.tabular.titles import is_measure, name_ends
from cliquewidth.formats.words import cell_at, is_natural, number_in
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
    """How the table is a matrix, perhaps below a caption or its size.

    A matrix with a flaw holds smaller ones that have none, so a shape counts only if all that it
    leaves out is no part of one. A table that looks like a matrix and has no such shape is refused.
    """
    for shape in _candidates(survey, forced):
        above = survey.cells[: len(survey.rows) - len(shape.body.rows) - bool(shape.titles)]
        if all(_is_heading(row, shape) for row in above) and _has_true_labels(shape, above):
            if above and shape.is_clear and set(chain(*above)) != {str(shape.size)}:
                line = survey.rows[len(above) - 1][0]
                warn(f"{survey.document.name}: taking all up to line {line} as a heading.")
            return shape
    for rest in _below_captions(survey) if survey.document.choices.header is not False else ():
        if _has_labels_on_both_sides(rest):
            _refuse(rest.below(1), 1, len(rest.cells[0]) - 1)
    for shape in _along_diagonals(survey, flaws=1):
        _refuse(shape.body, shape.labels, shape.size)
    return None


def _below_captions(survey: Survey) -> Iterator[Survey]:
    """The table, and what is left of it without one row after another that may be a caption."""
    for skipped, row in enumerate(survey.cells[:_MOST_CAPTIONS]):
        yield (rest := survey.below(skipped))
        if len(row) == rest.width and (len(row) < 3 or any(map(is_natural, row))):
            return


def _candidates(survey: Survey, forced: bool) -> Iterator[Shape]:
    header = survey.document.choices.header
    for skipped, rest in enumerate(_below_captions(survey)):
        titled = None if header is False else _titled(rest, forced)
        for shape in chain([titled] if titled else (), () if header else _untitled(rest, forced)):
            if not skipped or shape.size > 2 or (forced and shape.size == 2):
                yield shape
    for shape in _along_diagonals(survey, flaws=0):
        if _entries(shape.body, shape.size, shape.labels):
            yield shape


def _is_heading(row: Sequence[str], shape: Shape) -> bool:
    """Is it the size of the matrix, a title for each column, or a caption?"""
    size, columns = shape.size, _label_columns(shape)
    if row[0] == str(size) and len(row) <= min(2, size - 1):
        return True
    fits, titles = len(row) - size in (0, shape.labels), row[-size:]
    if fits and (_counts_up(titles) or titles in columns):
        return True
    for labels in columns:
        in_place = sum(map(str.__eq__, titles, labels)) if fits else 0
        if len((set(row) & set(labels)) - {""}) > in_place + 1:
            return False
    rows = [cells[shape.labels :] for cells in shape.body.cells]
    if fits and all(entry(cell) is None for cell in titles):
        # Other titles than the labels are those of the same vertices only beside distances.
        hollow = not any(entry(cells[i]) for i, cells in enumerate(rows) if cells[i:])
        return not shape.labels or (hollow and not _is_sparse(rows))
    if len(rows[0]) == 1 and len(row) <= shape.labels + 1 and entry(rows[0][0]):
        return False  # It is the tip of a triangle.
    is_short = sum(map(bool, row)) < size or not shape.body.columns.separator
    return is_short and sum(number_in(cell) is not None for cell in row) < min(2, len(row))


def _label_columns(shape: Shape) -> list[list[str]]:
    return [[cell_at(row, k) for row in shape.body.cells] for k in range(shape.labels)]


def _has_true_labels(shape: Shape, above: Sequence[Sequence[str]]) -> bool:
    """Numbers are labels only if they cannot be a row or a column of the matrix."""
    rows = [row[shape.labels :] for row in shape.body.cells]
    zeros = [
        {j - i for j in range(max(i - 2, 0), min(i + 3, len(row))) if _is_nought(row[j])}
        for i, row in enumerate(rows)
    ]
    # Zeros all along beside the diagonal show that a row or a column is missing.
    shifted = {step for step in (-1, 1) if all(step in own for own in zeros[1:-1] or [{0}])}
    farther = {step for step in shifted if any(2 * step in own for own in zeros)}
    if shifted - farther and not all(0 in own for own in zeros) and not _is_sparse(rows):
        return False
    columns = _label_columns(shape)
    if not all(map(any, columns)):
        return False
    titled = any(len(row) == shape.labels + shape.size and entry(row[-1]) is None for row in above)
    for k, labels in enumerate([*columns, *[shape.titles] * bool(shape.titles)]):
        numbers = [cell for cell in labels if number_in(cell) is not None]
        if 2 * len(numbers) < len(labels) or shape.body.document.choices.header:
            continue
        if len(numbers) < len(labels) and not (shape.titles and shape.labels):
            return False
        is_code = all(map(is_natural, numbers))
        rises = (
            is_code
            and k in (0, len(columns))
            and all(int(a) < int(b) for a, b in pairwise(numbers))
        )
        twice = shape.titles and shape.labels and rows[0][:1] != [""]
        if not (rises or (is_code and (twice or _is_sparse(rows) or (k and titled)))):
            return False
    return True


def _is_nought(cell: str) -> bool:
    return cell == "-" or number_in(cell) == 0


def _is_sparse(rows: Sequence[Sequence[str]]) -> bool:
    """Has it only zeros and ones, or mostly zeros that are written out?"""
    counts = Counter(chain.from_iterable(rows))
    zeros = sum(count for cell, count in counts.items() if _is_nought(cell))
    return 2 * zeros > len(rows) * (len(rows) + 1) or set(map(entry, counts)) <= {0, 1}


def _along_diagonals(survey: Survey, flaws: int) -> Iterator[Shape]:
    """A diagonal of zeros, but for so many flaws, shows where the numbers of a matrix start."""
    for skipped in range(min(len(survey.rows), _MOST_CAPTIONS) if survey.is_whole else 0):
        body, above = survey.below(skipped), survey.cells[skipped - 1] if skipped else []
        if name_ends(above):
            return
        rows, widest = body.cells, body.widest
        for labels in range(_MOST_LABELS + 1):
            size = max(widest, len(above)) - labels
            if min(size, len(rows)) < 3 or abs(len(rows) - size) > 2 + size // 4:
                continue
            diagonal = [cell_at(row, labels + i) for i, row in enumerate(rows[:size])]
            zeros = sum(not cell or _is_nought(cell) for cell in diagonal)
            entries = [entry(cell) for row in rows for cell in row[labels:] if cell]
            if (
                zeros < len(diagonal) - flaws
                or 4 * entries.count(None) > len(entries)
                or not any(entries)
            ):
                continue
            has_words = any(entry(cell) is None for cell in (*above, rows[0][0]))
            evidence = (
                zeros + has_words + 2 * ("-" in diagonal) - _is_sparse([r[labels:] for r in rows])
            )
            if evidence > 3 and (has_words or diagonal.count("") <= 1):
                yield Shape(body, size, (), labels)


def _refuse(body: Survey, labels: int, size: int) -> NoReturn:
    """Say what keeps the rows from being the matrix that they look like."""
    document, advice = body.document, "If the rows are edges, give the columns of their ends"
    for line, row in body.rows:
        for cell in (cell for cell in row[labels:] if entry(cell) is None):
            raise document.error(
                line, f"this looks like a matrix, but {excerpt(cell)} is no number. {advice}"
            )
    cause = "its rows and columns, or their labels, do not fit together"
    if len(body.rows) != size and body.is_whole:
        cause = f"it has {counted(len(body.rows), 'row')} and {counted(size, 'column')}"
    kind = "a matrix with labels" if labels else "a matrix"
    raise document.error(
        body.heading or body.line, f"this looks like {kind}, but {cause}. {advice}"
    )


def _has_labels_on_both_sides(survey: Survey) -> bool:
    titles = {cell.casefold() for cell in survey.cells[0] if entry(cell) is None}
    rows = [row for row in survey.cells[1:] if row[0].casefold() in titles]
    if 2 * len({row[0] for row in rows}) <= len(rows):
        return False  # Edges that are sorted by their first end start with a few names too.
    entries = [entry(cell) is not None for row in rows[:_MOST_CAPTIONS] for cell in row[1:]]
    return len(rows) > max(2, len(survey.rows) / 2 - 1) and 2 * sum(entries) > len(entries) > 0


def entry(cell: str) -> float | None:
    word = cell.lower()
    return 0 if word in _NO_EDGE else 1 if word in AN_EDGE else number_in(cell)


def _entries(body: Survey, size: int, labels: int) -> list[list[float]] | None:
    """Those of the first rows, if they are numbers and there are as many rows as columns."""
    if len(body.rows) != size if body.is_whole else len(body.rows) > size:
        return None
    rows = [row[labels:] for row in body.cells]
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
        if same and (entries := _entries(body, len(titles), 1)):
            # pandas numbers the rows and columns of two or three edges in the same way.
            if not top[0] and titles[0] == "0" and len(titles) <= 3 and not forced:
                if not _is_symmetric(entries) or not _is_hollow(entries):
                    return None
                return Shape(body, len(titles), titles, 1)
            if not top[0] or None in map(entry, top) or survey.document.choices.header:
                return Shape(body, len(titles), titles, 1)
            # The first row and column of a bare matrix are the same too, and may be so in edges.
            full = all(len(row) == len(titles) + 1 for row in body.cells)
            if full and len(titles) > 2 and _is_symmetric(entries):
                if (_is_hollow(entries) and entry(top[0]) != 0) or len(top) == len(titles):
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
    if distinct and (forced or not of_edges) and (entries := _entries(body, len(top), 0)):
        loose = (worded or _counts_up(top)) and _is_adjacency(entries, len(top) <= _WIDEST_EDGES)
        if forced or (_is_hollow(entries) and (loose or _is_symmetric(entries))):
            return Shape(body, len(top), top, 0)
    # pandas numbers the rows, where the titles name the vertices.
    numbered = heads == [str(k) for k in range(len(heads))] and not top[0] and len(top) > 3
    if (
        numbered
        and (entries := _entries(body, len(top) - 1, 1))
        and _is_adjacency(entries, strictly=True)
    ):
        return Shape(body, len(top) - 1, top[1:], 1)
    return None


def _counts_up(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def _square(entries: list[list[float]]) -> NDArray[np.float64]:
    """Of a long table only the first rows are at hand. These are as many of their columns."""
    return np.array([row[: len(entries)] for row in entries])


def _is_hollow(entries: list[list[float]]) -> bool:
    """Is the diagonal all 0?"""
    return not any(row[i] for i, row in enumerate(entries))


def _is_symmetric(entries: list[list[float]]) -> bool:
    square = _square(entries)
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


def _untitled(survey: Survey, forced: bool) -> Iterator[Shape]:
    widest, shortest = survey.widest, min(map(len, survey.cells))
    distinct = len({row[0] for row in survey.cells}) == len(survey.rows)
    for labels in range(1 + distinct):
        # The last row of a triangle ends before a diagonal that is empty.
        size = widest - labels + (labels and shortest == 1 and widest == len(survey.rows))
        if not (entries := _entries(survey, size, labels)):
            continue
        shape, ragged = Shape(survey, size, (), labels), size > shortest
        # Short rows that each start with another number are lists of neighbours.
        lists = distinct and not labels and survey.cells[0][0] != ""
        if forced:
            yield shape
        elif size < 3 or (ragged and (lists or not _is_adjacency(entries, strictly=True))):
            continue
        elif _is_adjacency(entries, strictly=size <= _WIDEST_EDGES):
            yield shape
        elif (diagonal := {row[i] for i, row in enumerate(entries)}) == {0}:
            yield shape._replace(is_clear=False)
        elif size > 3 and not labels:
            # Each vertex of a complete graph lists all others.
            lists = lists and len(set(chain.from_iterable(survey.cells))) == size
            if not lists and (
                size > _WIDEST_EDGES or len(diagonal) == 1 or _is_triangular(entries)
            ):
                yield shape._replace(is_clear=False)


def _is_triangular(entries: list[list[float]]) -> bool:
    square = _square(entries)
    return not (np.tril(square, -1).any() and np.triu(square, 1).any())


def _is_adjacency(entries: list[list[float]], strictly: bool) -> bool:
    square = _square(entries)
    hollow, binary = not square.diagonal().any(), np.isin(square, (0, 1)).all()
    symmetric = (square == square.T).all()
    if strictly:
        return bool((hollow and (symmetric or _is_triangular(entries))) or binary)
    return bool(hollow or symmetric or binary)
