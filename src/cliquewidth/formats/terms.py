"""The terms of an Ising model or a QUBO: rows `i j value`, with the linear terms on the diagonal.

A first row may give titles, or `n m`, or `p qubo 0 n linear quadratic` as qbsolv has it.
dimod's comment `# vartype=SPIN` is heeded. All rows of one pair are added.
"""

import math
import re
from collections.abc import Hashable, Sequence

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.document import LOOK_EVERY, Document, Row
from cliquewidth.formats.tabular.decimals import numbers_of
from cliquewidth.formats.words import as_names, as_number, is_natural, number_in
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_SHAPE = "`I J VALUE`"
_QBSOLV = re.compile(r"^[ \t]*p[ \t]+qubo[ \t]", re.IGNORECASE | re.MULTILINE)
_VARTYPE = re.compile(r"^#\s*vartype\s*[:=]\s*(SPIN|BINARY)", re.IGNORECASE | re.MULTILINE)
_VALUE = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?")
_VALUE_TITLE = re.compile(r"^(val|weight|coupling|coef|bias|strength|[jqw]_?ij$|w$)", re.IGNORECASE)
_USES = {"SPIN": "spins", "BINARY": "bits"}
_PROBLEMS = {"SPIN": "an Ising model", "BINARY": "a QUBO"}


def read(document: Document) -> Multigraph:
    rows = _rows(document)
    top, header = rows[0]
    declared, vertices = None, None
    said = (found := _VARTYPE.search(document.text)) and found[1].upper()
    if [word.lower() for word in header[:2]] == ["p", "qubo"] and len(header) == 6:
        declared, said = sum(document.edge_count(top, word) for word in header[4:]), "BINARY"
        _refuse_values_as_names(document, rows[1:])
    elif len(header) == 2:
        vertices = document.vertex_count(top, header[0])
        declared = document.edge_count(top, header[1])
    if declared is not None or (len(header) == 3 and as_number(header[2]) is None and rows[1:]):
        rows = rows[1:] if declared is not None else _under_titles(document, rows)
    else:
        _refuse_values_as_names(document, rows)
    if said and document.choices.energy not in (None, _USES[said]):
        raise InputError(f"{document.name} says that it holds {_PROBLEMS[said]}.")
    if declared not in (None, len(rows)):
        raise document.error(top, f"the header promises {declared} terms, but {len(rows)} follow")
    for line, words in rows:
        if len(words) != 3 or not all(words):
            raise document.unexpected(line, _SHAPE)
    values = values_of(document, [(line, words[2]) for line, words in rows])
    cells = [words for _, words in rows]
    if declared is None and len(rows) == 3 and _may_be_matrix(cells):
        raise InputError(
            f"{document.name} could be a matrix. If so, give the format as adjacency-matrix. If "
            "not, put the line `i j value` on top."
        )
    names, ends = _numbered(document, rows, vertices)
    return Multigraph(names, np.array(ends), weights=values, directed=False, place=document.name)


def _may_be_matrix(cells: list[list[str]]) -> bool:
    """Is the square of three symmetric, or an upper triangle?"""
    below = [cells[1][0], *cells[2][:2]]
    return below in (["0"] * 3, [*cells[0][1:], cells[1][2]])


def _rows(document: Document) -> list[Row]:
    rows = []
    comments = ("#", "%", "c", "C") if _QBSOLV.search(document.text) else ("#", "%")
    for line, text in document.lines():
        if text.lstrip(' \t"').startswith(comments):
            continue
        # With semicolons or blanks between the cells, a comma is a decimal mark.
        parted = "," in text and ";" not in text and len(text.replace(", ", ",").split()) < 3
        cells = text.split(",") if parted else text.split(";" if ";" in text else None)
        words = [cell.strip().strip('"') for cell in cells]
        if any(words) and not _is_comment(words):
            rows.append((line, words))
        if not line % LOOK_EVERY:
            document.make_room(0, 3 * len(rows))
    # Among variables that are numbers, `c seed 42` is a comment as well.
    others = [row for row in rows if row[1][0] != "c" or is_natural(row[1][1])]
    if others and all(is_natural(word) for _, words in others for word in words[:2]):
        rows = others
    if not rows:
        raise InputError(f"{document.name} is empty but for comments.")
    return rows


def _under_titles(document: Document, rows: list[Row]) -> list[Row]:
    """The rows after the first, each with its value last."""
    (_, titles), *rest = rows
    named = {word for _, words in rest for word in words[:2]}
    if not all(titles) or any(is_natural(title) or title in named for title in titles[:2]):
        return rows  # It is a term with a faulty value, which is reported later.
    marked = [i for i, title in enumerate(titles) if _VALUE_TITLE.search(title)]
    marked = marked or [i for i, title in enumerate(titles) if title == "J" and "j" in titles]
    if len(marked) != 1:
        _refuse_values_as_names(document, rest)
        return rest
    (at,) = marked
    return [(line, [*words[:at], *words[at + 1 :], *words[at : at + 1]]) for line, words in rest]


def _refuse_values_as_names(document: Document, rows: list[Row]) -> None:
    """They show a matrix, or columns in another order."""
    for line, words in rows:
        for word in words[:2]:
            if not is_natural(word) and _VALUE.fullmatch(word):
                raise document.error(
                    line,
                    f"{excerpt(word)} looks like a value, but stands where a variable is named. "
                    "Put titles such as `i j value` on top, in the order of the columns",
                )


def _is_comment(words: list[str]) -> bool:
    """`c` starts one, unless it is the name of a variable."""
    return words[0] == "c" and (len(words) != 3 or not _VALUE.fullmatch(words[2]))


def values_of(document: Document, cells: Sequence[tuple[int, str]]) -> list[float]:
    """Each word comes with its line. Their decimal marks mean what they do in any table."""
    _, first = next(document.lines(cells[0][0] - 1)) if cells else (0, "")
    values = numbers_of([word for _, word in cells], ";" if ";" in first else None)
    for (line, word), value in zip(cells, values, strict=True):
        if isinstance(value, str) and number_in(word) is not None:
            raise document.error(
                line,
                f"{excerpt(word)} may have a decimal mark or one between thousands. Write the "
                "values with a decimal point, and without the latter",
            )
        if not (isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))):
            raise document.error(line, f"the value {excerpt(word)} is no finite number")
    return values


def _numbered(
    document: Document, rows: list[Row], vertices: int | None
) -> tuple[Sequence[Hashable], list[int]]:
    words = [word for _, row in rows for word in row[:2]]
    if vertices is None:
        document.check_names(distinct := list(dict.fromkeys(words)))
        number = {word: v for v, word in enumerate(distinct)}
        return as_names(distinct), [number[word] for word in words]
    first = int("0" not in words)
    for line, row in rows:
        for word in row[:2]:
            if not is_natural(word) or not first <= int(word) < first + vertices:
                span = f"{first}..{first + vertices - 1}"
                raise document.error(line, f"{excerpt(word)} is outside {span}, the header's range")
    return range(first, first + vertices), [int(word) - first for word in words]
