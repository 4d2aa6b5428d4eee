"""Cytoscape's SIF: a vertex, the type of an interaction, and any number of partners.

A name alone is a vertex without edges. If the file has a tab, only tabs separate the names, which
may then hold blanks. An interaction that is listed again counts once. Its type is the attribute
"interaction".
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Numbers, Row
from cliquewidth.formats.tabular import titles
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.words import as_number
from cliquewidth.graphs.codes import codes_of
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

# The types that Cytoscape's manual lists.
_TYPES = frozenset(("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"))
_SAMPLE, _HEADING = 200, 3


def recognizes(document: Document) -> bool:
    rows = [words for _, words in islice(document.rows("#"), _SAMPLE) if len(words) > 1]
    return bool(rows) and all(len(row) > 2 and row[1].lower() in _TYPES for row in rows)


def read(document: Document) -> Multigraph:
    mark = _separator(document)
    start = list(islice(_rows(document, mark), _SAMPLE))
    heading = _heading(document, start)
    _check_columns(document, start, heading)
    types: defaultdict[str, int] = defaultdict(count().__next__)
    kinds: list[int] = []
    alone: list[Row] = []

    def lists() -> Iterator[list[str]]:
        for line, cells in _rows(document, mark):
            if line <= heading:
                continue
            if len(cells) == 2:
                raise document.unexpected(line, "`SOURCE TYPE TARGET...`, or a name alone")
            if len(cells) > 2:
                kinds.extend([types[cells.pop(1)]] * (len(cells) - 1))
            elif " " in cells[0]:
                alone.append((line, cells[0].split()))
            yield cells

    graph = Listed.of_lists(document, lists()).graph()
    for line, words in alone:
        if len(words) > 2 and (words[1] in types or words[1] in _TYPES or not types):
            raise document.error(
                line,
                f"this looks like an interaction, but it is one name, since the file has "
                f"{mark!r} between its names elsewhere. Use one separator throughout",
            )
    if document.choices.attributes:
        graph = replace(graph, data={"interaction": list(map(list(types).__getitem__, kinds))})
    if mark not in (None, "\t"):
        graph = replace(graph, reading=f"names split at {mark!r}")
    return _without_repeats(graph, np.array(kinds, np.int64))


def _without_repeats(graph: Multigraph, kinds: Numbers) -> Multigraph:
    codes = codes_of(graph.ends)
    if np.diff(np.sort(codes)).all():
        return graph
    order = np.lexsort((kinds, codes))
    is_new = (np.diff(codes[order], prepend=-1) != 0) | (np.diff(kinds[order], prepend=-1) != 0)
    return graph.select(np.sort(order[is_new]))


def _separator(document: Document) -> str | None:
    """None is for blanks. Commas and the like are part of the names, unless a spreadsheet has put
    them between those: then some lines make sense only if they are split there."""
    if "\t" in document.text:
        return "\t"
    blanks = _sample(document, None)
    spaced = {line for line, cells in blanks.items() if _is_interaction(cells, ",;")}
    best, most = None, _evidence(blanks, ",;")
    # No spreadsheet writes bars unasked, and many ids hold some.
    for mark in ",;" if spaced else ",;|":
        rows = _sample(document, mark) if mark in document.text else {}
        split = {line for line, cells in rows.items() if len(cells) > 2}
        evidence = _evidence(rows, "")
        if split - spaced and evidence > most and (mark != "|" or evidence[1]):
            best, most = mark, evidence
    return best


def _sample(document: Document, mark: str | None) -> dict[int, list[str]]:
    try:
        return dict(islice(_rows(document, mark), _SAMPLE))
    except InputError:  # The quotes do not fit this separator.
        return {}


def _is_interaction(cells: list[str], marks: str) -> bool:
    return len(cells) > 2 and not any(mark in cells[1] for mark in marks)


def _evidence(rows: dict[int, list[str]], marks: str) -> tuple[bool, int, bool]:
    """That the rows were split rightly: all are well formed, and types are known or recur."""
    types = [cells[1].lower() for cells in rows.values() if _is_interaction(cells, marks)]
    below = list(rows.values())[_HEADING:]
    is_valid = bool(rows) and all(len(cells) != 2 for cells in below)
    return is_valid, len(types) - len(set(types) - _TYPES), bool(types)


def _rows(document: Document, mark: str | None) -> Iterator[Row]:
    """A spreadsheet saves the file with its own separator, and with quotes."""
    has_quotes = '"' in document.text
    if mark == "\t":
        rows: Iterator[Row] = ((line, text.split("\t")) for line, text in document.lines())
    elif mark or has_quotes:
        columns = Columns(document, comments="")
        columns.separator = mark
        rows = columns.rows()
    else:
        rows = document.rows("")
    tidy = _unquoted if has_quotes else str.strip
    for line, cells in rows:
        if (names := [*filter(None, map(tidy, cells))]) and names[0][:2] not in ("#", "# "):
            yield line, names


def _check_columns(document: Document, rows: list[Row], heading: int) -> None:
    """Some tables of interactions have further columns, whose cells would pass for vertices."""
    for line, cells in rows[:1]:
        if len(cells) > 3 and _are_titles(cells):
            raise document.error(
                line,
                f"the column {excerpt(cells[3])} follows the targets, and in SIF all that follows "
                "the type is a vertex. Keep only the first three columns",
            )
    wide = [(line, cells) for line, cells in rows if line > heading and len(cells) > 3]
    kinds = [[type(as_number(cell)) for cell in (c[0], c[2], c[-1])] for _, c in wide]
    ends, lasts = {x for row in kinds for x in row[:2]}, {row[2] for row in kinds}
    if wide and lasts <= {int, float} and not lasts <= ends and (float in lasts or len(wide) > 2):
        line, cells = wide[0]
        raise document.error(
            line,
            f"{excerpt(cells[-1])} looks like a weight, but in SIF all that follows the type is a "
            "vertex. If each row has one edge and its weight, give columns=(0, 2) (--columns 1,3)",
        )


def _are_titles(cells: list[str]) -> bool:
    return (0, 2) in titles.paired(cells[:3]) and titles.is_known(cells[1])


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _heading(document: Document, rows: list[Row]) -> int:
    """The last line of a caption or titles, which the format does not have but people add."""
    if document.choices.header is not None or not rows:
        return rows[0][0] if document.choices.header and rows else 0
    for i in reversed(range(min(_HEADING, len(rows) - 1))):
        (line, cells), below = rows[i], [cells for _, cells in rows[i + 1 :]]
        types = {row[1].lower() for row in below if len(row) > 1}
        names = {cell for row in below for cell in row}
        if len(cells) == 1:
            odd = not i and cells[0].count(" ") > 1 and not any(" " in name for name in names)
        else:
            odd = len(cells) == 3 and _are_titles(cells)
            odd |= bool(types) and types <= _TYPES and cells[1].lower() not in _TYPES and not i
        if odd and names.isdisjoint(cells):
            warn(f"{document.name}: taking all up to line {line} as a heading.")
            return line
    return 0
