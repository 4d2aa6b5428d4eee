"""The text of an input file, by lines or by columns, and errors that point into it."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.formats import source
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.words import is_natural
from cliquewidth.runtime.control import check_time, reserve
from cliquewidth.runtime.limits import MAX_EDGES, MAX_NAME, MAX_VERTICES
from cliquewidth.runtime.units import counted, excerpt

# The number of a line, and its words.
Row: TypeAlias = tuple[int, list[str]]
Numbers: TypeAlias = NDArray[np.int64]

LOOK_EVERY = 4096  # A reader looks at the limits after so many items.
ATTRIBUTE_COST = 4  # A vertex with attributes takes the memory of so many without.
_BLOCK, _BATCH = 1 << 16, 4096
_BYTES_PER_VERTEX, _BYTES_PER_EDGE, _BYTES_PER_WORD = 100, 120, 30


class Table(NamedTuple):
    """Some rows by columns, so that loops over them run in C. Short rows are filled with ""."""

    lines: Sequence[int]
    columns: Sequence[Sequence[str]]

    @classmethod
    def batches(cls, rows: Iterable[Row], width: int) -> Iterator["Table"]:
        rows = iter(rows)
        while batch := list(islice(rows, _BATCH)):
            lines, words = zip(*batch, strict=True)
            yield cls.of(lines, list(islice(zip_longest(*words, fillvalue=""), width)), width)

    @classmethod
    def of(cls, lines: Sequence[int], columns: Sequence[Sequence[str]], width: int) -> "Table":
        return cls(lines, [*columns, *[[""] * len(lines)] * (width - len(columns))])

    def rows(self) -> Iterator[tuple[int, tuple[str, ...]]]:
        return zip(self.lines, zip(*self.columns, strict=True), strict=True)


@dataclass(frozen=True)
class Document:
    name: str
    text: str
    first: int = 1  # The number of its first line, if it is a part of a file.
    choices: Choices = field(default_factory=Choices)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Document":
        """Read a file, or standard input for "-"."""
        with source.opened(path) as stream:
            return cls(stream.name, source.whole(stream.name, stream.pieces()))

    def blocks(self, after: int = 0) -> Iterator[tuple[int, str]]:
        """Whole lines without the last line end, and the number of the first of them."""
        start, line = 0, self.first
        while start <= len(self.text):
            check_time()
            if (end := self.text.find("\n", start + _BLOCK)) < 0:
                end = len(self.text)
            if end - start > 16 * _BLOCK:
                reserve((end - start) * _BYTES_PER_WORD, self.name)
            block = self.text[start:end]
            count, skipped = block.count("\n") + 1, max(0, after + 1 - line)
            if skipped < count:
                yield line + skipped, block.split("\n", skipped)[-1]
            start, line = end + 1, line + count

    def lines(self, after: int = 0) -> Iterator[tuple[int, str]]:
        for first, block in self.blocks(after):
            yield from enumerate(block.split("\n"), first)

    def line_at(self, offset: int) -> int:
        return self.first + self.text.count("\n", 0, offset)

    def end_of(self, line: int) -> int:
        """The offset after that line."""
        return sum(len(text) + 1 for _, text in islice(self.lines(), line + 1 - self.first))

    def rows(self, comments: str, after: int = 0) -> Iterator[Row]:
        """Each line that is not blank and starts with none of these."""
        for first, block in self.blocks(after):
            yield from _rows(first, block, comments)

    def first_row(self, comments: str) -> Row:
        for row in self.rows(comments):
            return row
        raise InputError(f"{self.name} is empty but for comments.")

    def tables(self, width: int, comments: str, after: int = 0) -> Iterator[Table]:
        """The first `width` words of the same rows."""
        for first, block in self.blocks(after):
            table = regular_table(first, block, width)
            if table and {word[0] for word in table.columns[0]}.isdisjoint(comments):
                yield table
            else:
                yield from Table.batches(_rows(first, block, comments), width)

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.name}, line {line}: {cause}.")

    def unexpected(self, line: int, wanted: str) -> InputError:
        _, text = next(self.lines(line - 1))
        return self.error(line, f"expected {wanted}, not {excerpt(text.strip())}")

    def natural(self, line: int, word: str, what: str) -> int:
        if not is_natural(word):
            raise self.error(line, f"{what} must be a whole number, not {excerpt(word)}")
        return int(word)

    def vertex_count(self, line: int, word: str | int) -> int:
        if (count := self.natural(line, str(word), "the number of vertices")) > MAX_VERTICES:
            raise self.error(line, f"{count:,} vertices are above the limit of {MAX_VERTICES:,}")
        self.make_room(count, 0)
        return count

    def edge_count(self, line: int, word: str | int) -> int:
        if (count := self.natural(line, str(word), "the number of edges")) > MAX_EDGES:
            raise self.error(line, f"{count:,} edges are above the limit of {MAX_EDGES:,}")
        return count

    def make_room(self, vertices: int, edges: int, cost: int = 1) -> None:
        """Refuse a graph that passes a limit. A vertex with attributes has a higher cost."""
        for count, most, what in (vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges"):
            if count > most:
                raise InputError(f"{self.name} has more {what} than the limit of {most:,}.")
        graph = vertices * cost * _BYTES_PER_VERTEX + edges * _BYTES_PER_EDGE
        reserve(len(self.text) + graph, self.name)

    def check_names(self, names: Sequence[str]) -> None:
        if len(longest := max(names, key=len, default="")) > MAX_NAME:
            raise InputError(
                f"{self.name}: the name {excerpt(longest)} is longer than the limit of "
                f"{MAX_NAME:,} characters."
            )

    def vertex(self, line: int, word: str, count: int) -> int:
        """The index of a vertex that the file numbers from 1."""
        if not 1 <= (number := self.natural(line, word, "a vertex")) <= count:
            raise self.error(
                line, f"vertex {number} is outside 1..{count}, the range its header declares"
            )
        return number - 1

    def vertices(self, lines: Iterable[int], words: Sequence[str], count: int) -> Numbers:
        """`vertex` for many words at once."""
        text = " ".join(words)
        if text.isascii() and text.encode().replace(b" ", b"").isdigit():
            numbers = np.fromstring(text, np.int64, sep=" ")
            if len(numbers) == len(words) and numbers.min() >= 1 and numbers.max() <= count:
                return numbers - 1
        pairs = zip(lines, words, strict=False)
        return np.array([self.vertex(line, word, count) for line, word in pairs], np.int64)

    def cut_short(self, line: int, promised: int, found: int) -> InputError:
        return self.error(
            line,
            f"the header promises {promised} edges, but the file holds {counted(found, 'edge')}. "
            "It may have been cut short",
        )


def regular_table(first: int, block: str, width: int, separator: str | None = None) -> Table | None:
    """The lines by columns, if all have equally many. No text holds the "\\0" that marks an end."""
    count, gap = block.count("\n") + 1, separator or " "
    words = f"{block}\n".replace("\n", f"{gap}\0{gap}")[:-1].split(separator)
    step = words.index("\0") + 1
    if step == 1 or len(words) != step * count or words[step - 1 :: step].count("\0") != count:
        return None
    columns = [words[i::step] for i in range(min(width, step - 1))]
    return Table.of(range(first, first + count), columns, width)


def _rows(first: int, block: str, comments: str) -> Iterator[Row]:
    for number, line in enumerate(block.split("\n"), first):
        if (words := line.split()) and words[0][0] not in comments:
            yield number, words
