"""The attributes of vertices and edges, from formats that give each item its own by name."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from cliquewidth.formats.choices import Choices
from cliquewidth.formats.words import as_number, as_weight, is_code
from cliquewidth.graphs import as_read
from cliquewidth.runtime.control import reserve

_BYTES_PER_CELL = 8


def as_value(text: str) -> int | float | str:
    """For a format without types. Digits that start with 0 are a code, and no number.

    >>> as_value("2.5"), as_value("01001"), as_value("red")
    (2.5, '01001', 'red')
    """
    return text if is_code(text) else as_weight(text)


def plain(data: Mapping[str, Any], nested: bool = True) -> dict[str, Any]:
    """Only text, numbers and truth values. Those that are `nested` are flattened, or left out.

    >>> plain({"a": 1, "b": None, "c": {"d": "x"}, "e": [1, 2]})
    {'a': 1, 'c.d': 'x', 'e': '[1, 2]'}
    """
    found = {key: x for key, x in data.items() if isinstance(x, str | int | float)}
    for key, value in data.items() if nested and len(found) < len(data) else ():
        if isinstance(value, dict):
            found = found | {f"{key}.{inner}": x for inner, x in plain(value).items()}
        elif isinstance(value, list):
            found[key] = json.dumps(value, ensure_ascii=False)
    return found


def weigher(choices: Choices, fallback: str = "") -> Callable[[Mapping[str, Any]], Any]:
    """A function from the attributes of an edge to its weight, or to None.

    Letter case matters only among names that differ in nothing else. The `fallback` stands in for
    "weight", but not for a name that the user has chosen.
    """
    key = choices.weight_key
    exact, fallback = (None, fallback) if key == "weight" else (choices.weight, "")

    def weigh(data: Mapping[str, Any]) -> Any:
        weight = other = None
        for name, value in data.items():
            if (lowered := name.lower()) == key:
                weight = value
                if name == exact:
                    break
            elif fallback and lowered == fallback:
                other = value
        weight = other if weight is None else weight
        if weight is None or isinstance(weight, int | float):
            return weight
        return as_weight(text) if (text := str(weight).strip()) else None

    return weigh


def columns(
    place: str, rows: Sequence[Mapping[str, Any]], but: str = "weight"
) -> dict[str, list[Any]]:
    """The `data` of a multigraph. What an earlier reading noted is no part of this graph."""
    keys = {key: None for row in rows for key in row if key not in (but, as_read.KEY)}
    reserve(len(keys) * len(rows) * _BYTES_PER_CELL, place)
    found = {key: [row.get(key) for row in rows] for key in keys}
    return {key: cells if key == "label" else _as_measures(cells) for key, cells in found.items()}


def _as_measures(cells: list[Any]) -> list[Any]:
    """OSMnx calls all its attributes text. Whole numbers alone may well be codes, and stay text.

    >>> _as_measures(["30.3", None, "7"]), _as_measures(["7"]), _as_measures(["1.10"])
    ([30.3, None, 7], ['7'], ['1.10'])
    """
    numbers = []
    for cell in cells:
        numbers.append(number := as_number(cell) if isinstance(cell, str) else None)
        if cell is not None and (number is None or str(number) != cell):
            return cells
    return numbers if float in map(type, numbers) else cells
