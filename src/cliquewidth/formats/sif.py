"""Cytoscape's SIF: a vertex, the type of an interaction, and any number of partners.

A name alone is a vertex without edges. If the file has a tab, only tabs separate the names, which
may then hold blanks. An interaction that is listed again counts once.
"""

from collections.abc import Iterator
from itertools import islice

from cliquewidth.errors import warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Row
from cliquewidth.formats.tables import titles
from cliquewidth.formats.tables.listed import Listed
from cliquewidth.graphs.multigraph import Multigraph

# The types that Cytoscape's manual lists.
_TYPES = frozenset(("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"))
_SAMPLE = 200


def recognizes(document: Document) -> bool:
    rows = [words for _, words in islice(document.rows("#"), _SAMPLE) if len(words) > 1]
    return bool(rows) and all(len(row) > 2 and row[1].lower() in _TYPES for row in rows)


def read(document: Document) -> Multigraph:
    start = list(islice(_rows(document), _SAMPLE))
    heading = _heading(document, start)

    def lists() -> Iterator[list[str]]:
        for line, cells in _rows(document):
            if len(cells) == 2 and line > heading:
                raise document.unexpected(line, "`SOURCE TYPE TARGET...`, or a name alone")
            if line > heading:
                yield [cells[0], *cells[2:]]

    return Listed.of_lists(document, lists()).graph()


def _rows(document: Document) -> Iterator[Row]:
    """A spreadsheet saves the file with its own separator, and with quotes."""
    columns = Columns(document, comments="")
    if "\t" in document.text:
        rows: Iterator[Row] = ((line, text.split("\t")) for line, text in document.lines())
    elif columns.separator and all(len(cells) != 2 for _, cells in islice(columns.rows(), 2, 50)):
        rows = columns.rows()
    else:
        rows = (
            columns.rows() if not columns.separator and '"' in document.text else document.rows("")
        )
    tidy = _unquoted if '"' in document.text else str.strip
    for line, cells in rows:
        if (names := [*filter(None, map(tidy, cells))]) and names[0][:2] not in ("#", "# "):
            yield line, names


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _heading(document: Document, rows: list[Row]) -> int:
    """The last line of a caption or titles, which the format does not have but people add."""
    if document.choices.header is not None or not rows:
        return rows[0][0] if document.choices.header and rows else 0
    for i in reversed(range(min(3, len(rows) - 1))):
        (line, cells), below = rows[i], [cells for _, cells in rows[i + 1 :]]
        types = {row[1].lower() for row in below if len(row) > 1}
        names = {cell for row in below for cell in row}
        if len(cells) == 1:
            odd = not i and cells[0].count(" ") > 1 and not any(" " in name for name in names)
        else:
            odd = len(cells) == 3 and (0, 2) in titles.paired(cells) and titles.is_known(cells[1])
            odd |= bool(types) and types <= _TYPES and cells[1].lower() not in _TYPES and not i
        if odd and names.isdisjoint(cells):
            warn(f"{document.name}: taking all up to line {line} as a heading.")
            return line
    return 0
