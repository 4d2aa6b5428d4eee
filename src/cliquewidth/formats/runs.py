"""Runs of plain nodes or edges, which make up most of a large GML or XML file, read many at a time.

A pattern takes only what the format's own reader would read the same way, and leaves it the rest.
It may pass over the attributes of an edge where those are not wanted.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import chain
from typing import Any

from cliquewidth.formats.labelled import Declared
from cliquewidth.formats.words import as_weights

GAP = r"[ \t\n]*+"
WORD = r"[-+.:\w]++"
PHRASE = r"[-+.:,()\w ]*+"
_SHORTEST, _LONGEST = 1 << 9, 1 << 16


class Runs(ABC):
    def __init__(self, item: str) -> None:
        self.item = re.compile(item, re.ASCII)
        self._item_or_rest = re.compile(rf"{GAP}{item}|((?s:.+))", re.ASCII)

    @abstractmethod
    def add(self, graph: Declared, lines: Iterator[int], columns: list[Any]) -> None:
        """There is a column for each group of the pattern, with None where it is left out."""

    def read(self, graph: Declared, text: str, start: int, line: int) -> int:
        """Add the items that follow `start`, which is on that line. Returns where they end."""
        size, step = _SHORTEST, self._item_or_rest.groups + 1
        while piece := text[start : start + size]:
            words = self._item_or_rest.split(piece)
            if rest := words[-2]:
                piece, words = piece[: -len(rest)], words[:-step]
            if not piece:
                break
            columns = [words[i::step] for i in range(1, step - 1)]
            self.add(graph, self._lines(piece, line), columns)
            start, line = start + len(piece), line + piece.count("\n")
            size = min(2 * size, _LONGEST)
        return start

    def _lines(self, run: str, line: int) -> Iterator[int]:
        at = 0
        for item in self.item.finditer(run):
            line, at = line + run.count("\n", at, item.start()), item.start()
            yield line


class Nodes(Runs):
    """The groups are the id and the label."""

    def add(self, graph: Declared, lines: Iterator[int], columns: list[Any]) -> None:
        (ids, labels), data = columns, graph.node_defaults
        graph.nodes(lines, ids, [{**data} if x is None else {**data, "label": x} for x in labels])


class Edges(Runs):
    """The groups are the source, the target and the weight."""

    def add(self, graph: Declared, lines: Iterator[int], columns: list[Any]) -> None:
        sources, targets, words = columns
        weights = as_weights([word or "" for word in words]) if any(words) else [None] * len(words)
        graph.edges(lines, list(chain.from_iterable(zip(sources, targets, strict=True))), weights)
