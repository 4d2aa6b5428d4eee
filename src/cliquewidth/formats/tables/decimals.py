"""Decimal commas and marks between thousands, which only a whole column of numbers tells apart."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from cliquewidth.formats.words import as_weights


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
_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?")
_GROUPED_BY_COMMA = re.compile(rf"[-+]?{_THOUSANDS},[0-9]{{3}}")
_GROUPED_BY_POINTS = re.compile(rf"[-+]?{_THOUSANDS}(\.[0-9]{{3}})+(,[0-9]+)?")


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
        if not any("," in batch for batch in self._batches):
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
