"""Excel workbooks, whose sheet of edges is read as any other table. No formula or macro is run."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from cliquewidth.errors import CliquewidthError, InputError, warn
from cliquewidth.formats import excel_cells, excel_parts, source, vertex_table
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import meaning, titles
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

_OF_EDGES = re.compile(r"(?i)\s*(edges?|links?|branch(es)?|lines|kanten)([ _]?list)?\s*")
_OF_VERTICES = re.compile(r"(?i)\s*(nodes?|vertices|bus(es)?|knoten)([ _]?list)?\s*")
_HINT = "sep=,\n"


def read(
    name: str,
    data: bytes,
    choices: Choices,
    of_table: Callable[[Document], Any] = meaning.read_one,
) -> Multigraph | Points:
    sheets = _documents(name, data, choices)
    chosen = _sheet_of_edges(name, sheets)
    found: Multigraph | Points = of_table(_retyped(sheets.pop(chosen)))
    for title in [title for title in sheets if _OF_VERTICES.fullmatch(title)][:1]:
        if isinstance(found, Multigraph) and (naming := _naming(found, sheets[title])) is not None:
            found = vertex_table.joined(found, sheets.pop(title), naming)
    of_vertices = list(filter(_OF_VERTICES.fullmatch, sheets))
    if left := [title for title in sheets if not (choices.vertices and title in of_vertices)]:
        advice = " For the attributes of the vertices, give this file as vertices (--vertices) too."
        advice *= bool(of_vertices and not choices.vertices)
        warn(f"{name}: reading the sheet {excerpt(chosen)}, and not {excerpt(left)}.{advice}")
    return replace(found, reading=f"sheet {excerpt(chosen)}, {found.reading}".removesuffix(", "))


def sheet_of_vertices(name: str, data: bytes) -> Document:
    sheets = _documents(name, data, Choices())
    for candidates in list(sheets), list(filter(_OF_VERTICES.fullmatch, sheets)):
        if len(candidates) == 1:
            return _retyped(sheets[candidates[0]])
    raise InputError(
        f"{name} has the sheets {excerpt(list(sheets))}. Call the one with the vertices 'nodes'."
    )


def _documents(name: str, data: bytes, choices: Choices) -> dict[str, Document]:
    sheets = {
        title: Document(f"{name}, sheet {excerpt(title)}", _HINT + text, 0, choices)
        for title, text in _sheets(name, data).items()
        if text.strip(",\n")
    }
    if not sheets:
        raise InputError(f"{name} is empty.")
    return sheets


def _sheets(name: str, data: bytes) -> dict[str, str]:
    """Each as CSV, with the values that were last saved for its formulas."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            notes = excel_parts.checked(name, archive)
        import openpyxl

        with warnings.catch_warnings(action="ignore", category=UserWarning):
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            sheets = {s.title: excel_cells.Sheet(name, s, notes) for s in book.worksheets}
            texts = {title: source.whole(name, sheet.lines()) for title, sheet in sheets.items()}
    except ImportError:
        raise InputError(
            f"{name} is a workbook, and reading one needs openpyxl, the extra `excel`. "
            "Save the sheet as CSV, or install it with: pip install openpyxl"
        ) from None
    except (CliquewidthError, MemoryError):
        raise
    except Exception as error:  # Neither library says what it raises on a damaged file.
        cause = excerpt(str(error))
        raise InputError(f"{name} is no workbook, or is damaged or cut short ({cause}).") from None
    for sheet in sheets.values():
        sheet.warn()
    return texts


def _retyped(sheet: Document) -> Document:
    """Text that was pasted into one column has its own separators."""
    rows = Survey.of(Columns(sheet)).cells
    if rows and all(len(row) == 1 for row in rows):
        lines = ("".join(row[:1]) for row in csv.reader(io.StringIO(sheet.text[len(_HINT) :])))
        return replace(sheet, text="\n".join(lines), first=1)
    return sheet


def _sheet_of_edges(name: str, sheets: dict[str, Document]) -> str:
    def has_ends(sheet: Document) -> bool:
        rows, asked = Survey.of(Columns(sheet)).cells[:10], set(sheet.choices.titles)
        if sheet.choices.columns and asked:
            return any(asked <= set(row) for row in rows)
        return any(titles.name_ends(row) for row in rows)

    titled = [title for title in sheets if has_ends(sheets[title])]
    tables = [t for t in sheets if Survey.of(Columns(sheets[t])).widest > 1]
    named = [title for title in titled or sheets if _OF_EDGES.fullmatch(title)]
    for candidates in list(sheets), named, titled, tables:
        if len(candidates) == 1:
            return candidates[0]
    raise InputError(
        f"{name} has the sheets {excerpt(list(sheets))}. Call the one with the graph 'edges', or "
        "give the titles of its ends as the columns."
    )


def _naming(graph: Multigraph, sheet: Document) -> int | None:
    """The column of a sheet of vertices that has all that the edges name, below a title."""
    rows, known = [cells for _, cells in Columns(sheet).rows()], set(map(str, graph.names))
    for j in range(min(max(map(len, rows), default=0), titles.MOST_COLUMNS)):
        title, *names = [row[j] for row in rows if row[j:] and row[j]] or [""]
        if title not in known and titles.is_known(title) and known <= set(names):
            return j
    return None
