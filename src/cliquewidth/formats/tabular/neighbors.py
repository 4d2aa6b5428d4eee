"""Adjacency lists: a vertex and then its neighbours, in further cells or all in one."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Literal

from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import number_in
from cliquewidth.graphs.multigraph import Multigraph

_MARKS = (",", ";", "|", "/", " ")
_ITEM = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)')\s*(?:,|$)""")


def split(cell: str, mark: str) -> list[str]:
    """
    >>> split("['a, b', 'c']", ","), split("1 2  3", " ")
    (['a, b', 'c'], ['1', '2', '3'])
    """
    if cell[:1] + cell[-1:] in ("[]", "{}", "()"):
        cell = cell[1:-1]
    if cell[:1] in ("'", '"') and not _ITEM.sub("", cell):
        return [a or b for a, b in _ITEM.findall(cell)]
    parts = cell.split(None if mark == " " else mark)
    return [name for part in parts if (name := part.strip())]


def mark_within_cells(survey: Survey, column: int = 1) -> str | None:
    """What separates several vertices in one cell of a column, if anything does."""
    heads = {row[0] for row in survey.cells}
    cells = {row[column] for row in survey.cells if len(row) > column} - heads
    titled = column < len(survey.titles) and vocabulary.is_list(survey.titles[column])
    for mark in _MARKS:
        lists = [split(c, mark) for c in cells if mark in c or c[:1] + c[-1:] == "[]"]
        names = list(chain.from_iterable(lists))
        known = sum(name in heads or name in cells for name in names)
        if names and 2 * known > len(names) and (len(lists) > 1 or known == len(names)):
            return mark
        listing = titled and len(heads) == len(survey.rows)
        if lists and listing and (mark != " " or all(map(str.isdigit, names))):
            return mark
    return None


def mark_among_members(survey: Survey) -> str | None:
    """The same for a two-sided table, where the second column names nothing of the first."""
    cells = [row[1] for row in survey.cells if row[1:]]
    for mark in _MARKS if len({row[0] for row in survey.cells}) == len(survey.rows) else ():
        members = Counter(name for cell in set(cells) for name in split(cell, mark))
        # Blanks part codes, but not the words of a name.
        parts = mark != " " or all(re.search("[0-9]", name) for name in members)
        if parts and any(mark in cell for cell in cells) and max(members.values()) > 1:
            return mark
    return None


def verdict(survey: Survey) -> Literal["lists", "doubtful"] | None:
    """Do the rows start with a vertex each, and go on with its neighbours?"""
    rows = [[cell for cell in row if cell] for row in survey.cells]
    heads, widths = {row[0] for row in rows}, set(map(len, rows))
    if len(heads) < len(rows) or len(rows) < 2 or widths == {2}:
        return None
    rows = _without_degrees(rows)
    listed, later = ([cell for row in rows for cell in row[k:]] for k in (1, 2))
    arcs = {(row[0], cell) for row in rows for cell in row[1:]}
    simple = len(arcs) == len(listed) and all(u != v for u, v in arcs)
    mutual = [(v, u) in arcs for u, v in arcs if v in heads]
    if not survey.is_whole:
        if len(widths) == 1 and (not simple or survey.titles or (3 in widths and not all(mutual))):
            return None
        tables = survey.columns.tables(2, survey.heading)
        heads = set(chain.from_iterable(table.columns[0] for table in tables))
    closed = heads.issuperset(listed)
    symmetric = closed and bool(mutual) and all(mutual)
    if len(widths) == 1:
        if widths == {1}:
            return None
        if symmetric and simple and (len(rows) > 3 or number_in(listed[0]) is None):
            return "lists"
        return "doubtful" if closed and simple and max(widths) > 3 else None
    if symmetric or any(map(vocabulary.is_list, survey.titles[1:2])):
        return "lists"
    # Rows such as `a b 3 c 4` have a weight after each neighbour.
    weighted = len(rows) > 4 and max(widths) > 3 and all(width % 2 for width in widths)
    if closed and (1 in widths or max(widths) > 3 or number_in(later[0]) is None):
        return "doubtful" if weighted and not simple else "lists"
    if survey.titles and max(widths) <= len(survey.titles):
        ends = heads | {cell for row in rows for cell in row[1:2]}
        known = sum(cell in ends and not cell.isdigit() for cell in later)
        return "doubtful" if later and 2 * known >= len(later) else None
    sorts = {_sort(cell) for row in rows for cell in row[:2]}
    return "doubtful" if later and all(_sort(cell) in sorts for cell in later) else None


def _sort(cell: str) -> str:
    return "whole" if cell.isdigit() else "text" if number_in(cell) is None else "real"


def _has_degrees(rows: Sequence[Sequence[str]]) -> bool:
    """Is each vertex followed by the number of its neighbours?"""
    return len(rows) > 2 and all(row[1:2] == [str(len(row) - 2)] for row in rows)


def _without_degrees(rows: list[list[str]]) -> list[list[str]]:
    if _has_degrees(rows) and max(map(len, rows)) > 3:
        return [[row[0], *row[2:]] for row in rows]
    return rows


def read(survey: Survey, mark: str | None = None) -> Multigraph:
    """`mark` separates the neighbours within the second cell."""
    first = [[cell for cell in row if cell] for row in survey.cells]
    start = 1 if _without_degrees(first) is first else 2

    def lists() -> Iterator[list[str]]:
        for line, cells in survey.all_rows():
            if not cells[0] or (start == 2 and cells[1:2] != [str(len(cells) - 2)]):
                raise survey.document.unexpected(line, "a vertex and its neighbours")
            if mark:
                yield [cells[0], *(name for cell in cells[1:] for name in split(cell, mark))]
            else:
                remark = cells.index("#") if "#" in cells[1:] else None
                yield [cells[0], *filter(None, cells[start:remark])]

    return graph(survey.document, lists())


def graph(document: Document, lists: Iterable[Sequence[str]]) -> Multigraph:
    listed = Listed.of_lists(document, lists)
    if document.choices.project:
        return replace(listed.projected(), reading="what the rows list, adjacent if in one row")
    return replace(listed.graph(), reading="lists of neighbours")
