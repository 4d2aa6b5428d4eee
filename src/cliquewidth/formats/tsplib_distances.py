"""TSPLIB's TSP and ATSP files, as complete graphs weighted by the distances (Reinelt 1995).

The distances are listed, or follow from coordinates by a rule that rounds them to whole numbers.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.formats.document import Document
from cliquewidth.formats.tsplib_parts import Parts
from cliquewidth.formats.words import as_number
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import MOST_TO_LIST, Points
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
    **dict.fromkeys(("CEIL_2D", "CEIL_3D"), lambda a, b: np.ceil(_length(a, b))),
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
SECTIONS = _POINTS, _DISPLAY, _MATRIX = (
    "NODE_COORD_SECTION",
    "DISPLAY_DATA_SECTION",
    "EDGE_WEIGHT_SECTION",
)
_MOST = 1e15


def kept_points(parts: Parts, n: int) -> Points | None:
    """If they are many and will do, and their distances are nearly straight ones."""
    document, kind = parts.document, parts["EDGE_WEIGHT_TYPE"].word
    if not document.choices.keeps_points or n <= MOST_TO_LIST or _MATRIX in parts:
        return None
    if kind not in _RULES or not kind.startswith(("EUC", "CEIL", "ATT")):
        return None
    document.make_room(n, n)
    return Points(
        range(1, n + 1),
        _points(parts[_POINTS].body, n, 3 if kind.endswith("3D") else 2),
        place=document.name,
        reading=f"distances {kind}",
        rule=_RULES[kind],
        factor=0.1**0.5 if kind == "ATT" else 1,
    )


def read(parts: Parts, n: int, directed: bool) -> Multigraph:
    """Every pair is an edge, also at distance 0, unless its distance is listed as infinite."""
    document, rule = parts.document, parts["EDGE_WEIGHT_TYPE"]
    if (kind := rule.word) not in (*_RULES, "EXPLICIT"):
        raise document.error(rule.line, f"the distances {excerpt(kind)} cannot be computed")
    document.make_room(n, n * (n - 1) // (1 if directed else 2))
    tails, heads = np.nonzero(~np.eye(n, dtype=bool)) if directed else np.triu_indices(n, 1)
    if kind == "EXPLICIT":
        weights = _matrix(parts, n, directed)[tails, heads]
        kept = weights != math.inf
        tails, heads, weights = tails[kept], heads[kept], weights[kept]
    else:
        points = _points(parts[_POINTS].body, n, 3 if kind.endswith("3D") else 2)
        weights = _RULES[kind](points[tails], points[heads]).astype(np.int64)
        if _MATRIX in parts and (_matrix(parts, n, directed)[tails, heads] != weights).any():
            raise document.error(
                parts[_MATRIX].line,
                f"these distances are not those of {kind}. For them to count, the "
                "EDGE_WEIGHT_TYPE must be EXPLICIT",
            )
    return Multigraph(
        range(1, n + 1),
        np.stack([tails, heads], axis=1),
        places(parts, n, "yx" if kind == "GEO" else "xyz"),
        weights.tolist(),
        directed=directed,
        place=document.name,
        reading=f"distances {kind}",
        purpose="routes",
    )


def places(parts: Parts, n: int, axes: str = "xyz") -> list[dict[str, float]]:
    """The coordinates of each vertex, if the file has any."""
    if not (section := parts.get(_POINTS) or parts.get(_DISPLAY)):
        return []
    _, words = next(section.body.rows(""), (0, []))
    points = _points(section.body, n, 3 if len(words) == 4 else 2)
    return [dict(zip(axes, point, strict=False)) for point in points.tolist()]


def _points(body: Document, n: int, dimensions: int) -> Floats:
    points, found = np.full((n, dimensions), np.nan), 0
    for line, words in body.rows(""):
        if len(words) != 1 + dimensions:
            raise body.unexpected(line, f"a vertex and {dimensions} coordinates")
        if not np.isnan(points[v := body.vertex(line, words[0], n), 0]):
            raise body.error(line, f"vertex {v + 1} is listed twice")
        numbers = list(map(as_number, words[1:]))
        if not all(number is not None and abs(number) < _MOST for number in numbers):
            raise body.unexpected(line, "numbers below 10^15")
        points[v], found = numbers, found + 1
    if found < n:
        raise body.error(body.first, f"{n} vertices are declared, but {found} follow")
    return points


def _matrix(parts: Parts, n: int, directed: bool) -> NDArray[Any]:
    """The diagonal is no distance, and files have anything there."""
    body, layout = parts[_MATRIX].body, parts["EDGE_WEIGHT_FORMAT"]
    if layout.word not in _LAYOUTS:
        known = ", ".join(_LAYOUTS)
        raise body.error(layout.line, f"the EDGE_WEIGHT_FORMAT must be one of {known}")
    words = [word for _, row in body.rows("") for word in row]
    tails, heads = _LAYOUTS[layout.word](n)
    if len(words) != len(tails):
        cause = f"{layout.word} has {len(tails)} numbers, but {len(words)} follow"
        raise body.error(layout.line, cause)
    numbers = list(map(as_number, words))
    for i in np.flatnonzero(tails != heads).tolist():
        if (number := numbers[i]) is None or not (abs(number) < _MOST or number == math.inf):
            lines = [line for line, row in body.rows("") for _ in row]
            raise body.error(lines[i], f"{excerpt(words[i])} is no number below 10^15")
    matrix = np.zeros((n, n), object)
    matrix[heads, tails] = numbers
    matrix[tails, heads] = numbers
    np.fill_diagonal(matrix, 0)
    if not directed and len(uneven := np.argwhere(matrix != matrix.T)):
        u, v = uneven[0]
        raise body.error(
            body.first,
            f"the distances are not symmetric: {matrix[u, v]} from {u + 1} to {v + 1}, and "
            f"{matrix[v, u]} back. If that is meant, the TYPE must be ATSP",
        )
    return matrix
