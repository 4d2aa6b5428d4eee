"""Numbers for names, in the order in which they first occur."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

import numpy as np

from cliquewidth.formats.document import Document, Numbers
from cliquewidth.graphs.arrays import by_first_occurrence

_POWERS = 10 ** np.arange(1, 16)


class FirstSeen:
    """While all names are plain numbers, they stay in arrays, which is quicker than a dict.

    >>> seen = FirstSeen(Document("a", ""))
    >>> seen.add(["7", "3", "7"]), seen.add(["07", "3"])
    (None, None)
    >>> seen.result()
    (['7', '3', '07'], array([0, 1, 0, 2, 1]))
    """

    def __init__(self, document: Document) -> None:
        self._document, self._count = document, 0
        self._parts = [np.empty(0, np.int64)]
        self._number: defaultdict[str, int] | None = None

    def add(self, names: Sequence[str]) -> None:
        self._count += len(names)
        self._document.make_room(len(self._number or ()), self._count // 2)
        if self._number is None:
            if (values := _plain_values(names)) is not None:
                self._parts.append(values)
                return
            known, numbers = self.result()
            self._parts = [numbers]
            self._number = defaultdict(count(len(known)).__next__, zip(known, count()))
        self._parts.append(np.fromiter(map(self._number.__getitem__, names), np.int64, len(names)))

    def result(self) -> tuple[list[str], Numbers]:
        """The distinct names, and the number of each that was added."""
        values = np.concatenate(self._parts)
        if self._number is not None or not len(values):
            return list(self._number or ()), values
        distinct, numbers = by_first_occurrence(values)
        return list(map(str, distinct)), numbers


def _plain_values(names: Sequence[str]) -> Numbers | None:
    text = " ".join(names)
    if not text.isascii() or not text.encode().replace(b" ", b"").isdigit():
        return None
    values = np.fromstring(text, np.int64, sep=" ")
    # A leading zero, or a number that is too large, makes the text longer than the values need.
    digits = np.searchsorted(_POWERS, values, side="right") + 1
    plain = len(values) == len(names) and digits.sum() + len(values) - 1 == len(text)
    return values if plain else None
