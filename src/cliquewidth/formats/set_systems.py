"""Files of sets: the .hgr format of PACE 2025, and the set covering format of OR-Library.

The first has the header `p hs ELEMENTS SETS`, and then a line for each set. The second has only
numbers, in lines of any length: those of its rows and columns, the cost of each column, and for
each row how many columns cover it and which. A column is a set, and a row an element.
"""

import os
from collections.abc import Sequence

import numpy as np

from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import as_weight
from cliquewidth.graphs.set_systems import SetSystem
from cliquewidth.runtime.units import counted, excerpt


def read(path: str | os.PathLike[str]) -> SetSystem:
    document = Document.load(path)
    line, words = document.first_row(numbered.COMMENTS)
    if words[0].isdigit():
        return _or_library(document)
    if [word.lower() for word in words[:2]] != ["p", "hs"] or len(words) != 4:
        raise document.unexpected(
            line, "the header `p hs ELEMENTS SETS`, or the numbers of rows and columns"
        )
    return _pace(document, line, words)


def _pace(document: Document, header: int, words: Sequence[str]) -> SetSystem:
    n, m = (document.vertex_count(header, word) for word in words[2:])
    lines, owners, elements, count = [], [], [], 0
    for count, (line, own) in enumerate(document.rows(numbered.COMMENTS, header), 1):
        lines += [line] * len(own)
        owners += [count - 1] * len(own)
        elements += own
        document.make_room(n + m, len(elements))
    if count != m:
        raise document.error(
            header, f"the header promises {counted(m, 'set')}, but the file holds {count:,}"
        )
    members = np.stack([np.array(owners, np.int64), document.vertices(lines, elements, n)], axis=1)
    return SetSystem(range(1, m + 1), range(1, n + 1), members)


def _or_library(document: Document) -> SetSystem:
    lines: list[int] = []
    words: list[str] = []
    for line, own in document.rows(numbered.COMMENTS):
        lines += [line] * len(own)
        words += own
        document.make_room(0, len(words))
    at = 0

    def take(count: int, what: str) -> tuple[list[int], list[str]]:
        nonlocal at
        if (at := at + count) > len(words):
            raise document.error(
                lines[-1], f"the file ends within {what}. It may have been cut short"
            )
        return lines[at - count : at], words[at - count : at]

    rows, columns = map(document.vertex_count, *take(2, "its header"))
    places, given = take(columns, "the costs of the columns")
    costs = list(map(as_weight, given))
    for line, cost in zip(places, costs, strict=True):
        if isinstance(cost, str):
            raise document.error(
                line, f"the cost of a column must be a number, not {excerpt(cost)}"
            )
    members = [np.empty((0, 2), np.int64)]
    for row in range(rows):
        (line,), (word,) = take(1, f"row {row + 1} of {rows}")
        count = document.natural(line, word, "the number of columns in a row")
        own_columns = document.vertices(*take(count, f"row {row + 1} of {rows}"), columns)
        members.append(np.stack([own_columns, np.full(count, row)], axis=1))
    if at < len(words):
        raise document.error(
            lines[at],
            f"the file goes on after its {counted(rows, 'row')}, so it is not a set cover of "
            "OR-Library",
        )
    return SetSystem(range(1, columns + 1), range(1, rows + 1), np.concatenate(members), costs)
