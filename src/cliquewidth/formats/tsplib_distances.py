"""TSPLIB's symmetric TSP files, as complete graphs with the distances for weights (Reinelt 1995).

The distances are listed, or follow from coordinates by a rule that rounds them to whole numbers.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document, Row
from cliquewidth.formats.words import as_number
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

Floats = NDArray[np.float64]
_EARTH, _PI = 6378.388, 3.141592  # As the format defines them.


def _nearest(x: Floats) -> Floats:
    return np.floor(x + 0.5)


def _length(a: Floats, b: Floats, scale: int = 1) -> Floats:
    length: Floats = np.sqrt(((a - b) ** 2).sum(axis=1) / scale)
    return length


def _on_earth(a: Floats, b: Floats) -> Floats:
    """A coordinate is degrees, a point, and minutes."""
    a, b = (_PI * (np.trunc(x) + 5 * (x - np.trunc(x)) / 3) / 180 for x in (a, b))
    q1, q2, q3 = np.cos(a[:, 1] - b[:, 1]), np.cos(a[:, 0] - b[:, 0]), np.cos(a[:, 0] + b[:, 0])
    angle = np.arccos((0.5 * ((1 + q1) * q2 - (1 - q1) * q3)).clip(-1, 1))
    distance: Floats = np.floor(_EARTH * angle + 1)
    return distance


_RULES: dict[str, Callable[[Floats, Floats], Floats]] = {
    **dict.fromkeys(("EUC_2D", "EUC_3D"), lambda a, b: _nearest(_length(a, b))),
    **dict.fromkeys(("MAN_2D", "MAN_3D"), lambda a, b: _nearest(np.abs(a - b).sum(axis=1))),
    **dict.fromkeys(("MAX_2D", "MAX_3D"), lambda a, b: _nearest(np.abs(a - b)).max(axis=1)),
    "CEIL_2D": lambda a, b: np.ceil(_length(a, b)),
    "ATT": lambda a, b: np.ceil(_length(a, b, 10)),
    "GEO": _on_earth,
}
# The places that each layout lists, row by row. That of the columns of a triangle is the other's.
_LAYOUTS: dict[str, Callable[[int], Any]] = {
    "FULL_MATRIX": lambda n: tuple(np.indices((n, n)).reshape(2, -1)),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda n: np.triu_indices(n, 1)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda n: np.tril_indices(n, -1)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), np.triu_indices),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), np.tril_indices),
}
_SECTIONS = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION")


def read(document: Document) -> Multigraph:
    header, sections = _parts(document)
    for key in ("DIMENSION", "EDGE_WEIGHT_TYPE"):
        if key not in header:
            raise InputError(f"{document.name} has no {key}, which a TSPLIB TSP file needs.")
    n, (line, kind) = document.vertex_count(*header["DIMENSION"]), header["EDGE_WEIGHT_TYPE"]
    if kind not in (*_RULES, "EXPLICIT"):
        raise document.error(line, f"the distances {excerpt(kind)} cannot be computed")
    needed = _SECTIONS[2 if kind == "EXPLICIT" else 0]
    if needed not in sections:
        raise InputError(f"{document.name} has no {needed}, which {kind} needs.")
    document.make_room(n, n * (n - 1) // 2)
    tails, heads = np.triu_indices(n, 1)
    place = next((sections[key] for key in _SECTIONS[:2] if key in sections), None)
    points = (
        _points(document, place, n, 3 if kind.endswith("3D") else 2) if place else np.empty((0, 2))
    )
    if kind == "EXPLICIT":
        weights = _matrix(document, header, sections[needed], n)[tails, heads].tolist()
    else:
        weights = _RULES[kind](points[tails], points[heads]).astype(np.int64).tolist()
    attributes = [
        {"x": y, "y": x} if kind == "GEO" else {"x": x, "y": y} for x, y, *_ in points.tolist()
    ]
    edges = np.stack([tails, heads], axis=1)
    return Multigraph(
        range(1, n + 1),
        edges,
        attributes,
        weights,
        directed=False,
        place=document.name,
        reading=f"distances {kind}",
        purpose="routes",
    )


def _parts(document: Document) -> tuple[dict[str, tuple[int, str]], dict[str, list[Row]]]:
    """The line and value of each key, and the rows of each section after that of its title."""
    header: dict[str, tuple[int, str]] = {}
    sections: dict[str, list[Row]] = {}
    rows = None
    for line, words in document.rows(""):
        key, _, value = " ".join(words).upper().replace(":", " ", 1).partition(" ")
        if rows is not None and not key[:1].isalpha():
            rows.append((line, words))
        elif key.endswith("_SECTION"):
            if key not in _SECTIONS or key in sections:
                raise document.error(line, f"{excerpt(key)} cannot be heeded here")
            rows = sections[key] = [(line, value.split())]
        elif key != "EOF":
            header[key], rows = (line, value.strip()), None
    return header, sections


def _numbers(document: Document, line: int, words: list[str]) -> list[Any]:
    numbers = list(map(as_number, words))
    if not all(number is not None and abs(number) < 1e15 for number in numbers):
        raise document.unexpected(line, "numbers below 10^15")
    return numbers


def _points(document: Document, rows: list[Row], n: int, dimensions: int) -> Floats:
    points = np.full((n, dimensions), np.nan)
    for line, words in rows[1:]:
        if len(words) != 1 + dimensions:
            raise document.unexpected(line, f"a vertex and {dimensions} coordinates")
        if not np.isnan(points[v := document.vertex(line, words[0], n), 0]):
            raise document.error(line, f"vertex {v + 1} is listed twice")
        points[v] = _numbers(document, line, words[1:])
    if len(rows) <= n:
        raise document.error(rows[0][0], f"{n} vertices are declared, but {len(rows) - 1} follow")
    return points


def _matrix(
    document: Document, header: Mapping[str, tuple[int, str]], rows: list[Row], n: int
) -> NDArray[Any]:
    line, layout = header.get("EDGE_WEIGHT_FORMAT", (rows[0][0], ""))
    if layout not in _LAYOUTS:
        raise document.error(line, f"the EDGE_WEIGHT_FORMAT must be one of {', '.join(_LAYOUTS)}")
    numbers = [number for row in rows for number in _numbers(document, *row)]
    tails, heads = _LAYOUTS[layout](n)
    if len(numbers) != len(tails):
        raise document.error(line, f"{layout} has {len(tails)} numbers, but {len(numbers)} follow")
    matrix = np.zeros((n, n), object)
    matrix[heads, tails] = numbers
    matrix[tails, heads] = numbers
    if (matrix != matrix.T).any():
        raise document.error(rows[0][0], "the distances are not symmetric")
    return matrix
