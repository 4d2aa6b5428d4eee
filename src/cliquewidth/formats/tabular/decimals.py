"""Decimal commas and marks between thousands, which only a whole column of numbers tells apart."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from cliquewidth.formats.words import as_weights, is_code, number_in, unguarded


def _pattern(cell: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\0])[-+]?{cell}(?![^\0])")


_THOUSANDS = r"[1-9][0-9]{0,2}"
_SURE_COMMA, _SURE_POINT = (
    _pattern(
        rf"(?!{_THOUSANDS}[{mark}][0-9]{{3}}(?![^\0]))"
        rf"(?:[0-9]*|{_THOUSANDS}(?:[{other}][0-9]{{3}})+)[{mark}][0-9]+(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in (",.", ".,")
)
_HUNDREDS = _pattern("[0-9]{3}"), _pattern(rf"{_THOUSANDS}[.][0-9]{{3}}")
_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?")
_GROUPED_BY_COMMA = re.compile(rf"[-+]?{_THOUSANDS},[0-9]{{3}}")
_GROUPED_BY_POINTS = re.compile(rf"[-+]?{_THOUSANDS}(\.[0-9]{{3}})+(,[0-9]+)?")
_TRUTHS = {"true": True, "false": False}


class Numerals:
    """The words of a column, batch by batch. One that could be two numbers stays text.

    >>> column = Numerals(";")
    >>> column.add(["4,5", "1.200"])
    >>> list(column.batches())
    [[4.5, 1200]]
    """

    def __init__(self, separator: str | None) -> None:
        self._separator = separator
        self._batches: list[str] = []  # Joined, which takes a fraction of the memory.

    def add(self, words: Sequence[str]) -> None:
        if words:
            self._batches.append("\0".join(words))

    def batches(self) -> Iterator[list[Any]]:
        # Between semicolons, 1.200 beside 900 may be a thousand and more.
        grouped = self._separator == ";" and all(
            any(map(p.search, self._batches)) for p in _HUNDREDS
        )
        if not grouped and not any("," in batch for batch in self._batches):
            yield from (as_weights(batch.split("\0")) for batch in self._batches)
            return
        commas, points = (
            any(map(sure.search, self._batches)) for sure in (_SURE_COMMA, _SURE_POINT)
        )
        for batch in self._batches:
            words = batch.split("\0")
            values = {word: self._value(word, commas, points) for word in set(words)}
            yield list(map(values.__getitem__, words))

    def _value(self, word: str, commas: bool, points: bool) -> Any:
        """`commas` and `points` say which decimal marks the column surely has."""
        if _GROUPED_BY_POINTS.fullmatch(word):
            if commas == points and "," not in word and (commas or self._separator == ";"):
                return word
            if commas:
                word = word.replace(".", "")
        elif _GROUPED_BY_COMMA.fullmatch(word) and (
            points or not (commas or self._separator == ";")
        ):
            return word
        return as_weights([word.replace(",", ".") if _COMMA.fullmatch(word) else word])[0]


def numbers_of(cells: Sequence[str], separator: str | None) -> list[Any]:
    """What `Numerals` makes of a column that is all at hand."""
    numerals = Numerals(separator)
    numerals.add(cells)
    return next(numerals.batches(), [])


def as_values(cells: Sequence[str], separator: str | None) -> list[Any]:
    """A column of attributes: numbers if most cells are, or truth values, or else text.

    An empty cell is None, but among numbers NaN, so that it cannot pass for a weight.

    >>> as_values(["1,5", "", "2"], ";"), as_values(["007", "8", ""], ","), as_values(["TRUE"], ",")
    ([1.5, nan, 2], ['007', '8', None], [True])
    """
    words = set(cells) - {""}
    if {word.lower() for word in words} <= _TRUTHS.keys():
        return [_TRUTHS.get(cell.lower()) for cell in cells]
    numbers = sum(number_in(word) is not None for word in words)
    if 2 * numbers < len(words) or any(map(is_code, words)):
        return [unguarded(cell) or None for cell in cells]
    values = numbers_of(cells, separator)
    return [(cell or math.nan) if x is None else x for cell, x in zip(cells, values, strict=True)]
