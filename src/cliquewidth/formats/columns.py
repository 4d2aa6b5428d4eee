"""Text in columns, as spreadsheets and people write it."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document, Row, Table, regular_table
from cliquewidth.formats.words import guarded, is_natural

_COMMENTS = "#%"
_QUOTED = re.compile(r'"[^"]*"')
# A cell in quotes may have several lines, and the last may reach beyond the sample.
_QUOTED_LINES = re.compile(r'(?<![^\n\t;,|])"(?:[^"]|"")*+(?:"|\Z)')
_HINT = re.compile(r"sep=(.)", re.IGNORECASE)


class Columns:
    """They are split at the tabs, semicolons, commas or bars that most lines have, or at blanks."""

    def __init__(self, document: Document, comments: str = _COMMENTS) -> None:
        self.document, self.comments, self._after = document, comments, 0
        kept = (pair for pair in document.lines() if pair[1].lstrip()[:1] not in comments)
        start = list(islice(kept, 50))
        texts = [text for _, text in start]
        if any(text.count('"') % 2 for text in texts):
            texts = _QUOTED_LINES.sub("q", "\n".join(texts)).split("\n")
        sample = [_QUOTED.sub("q", text).strip(" ") for text in texts]
        votes = {mark: sum(_separates(mark, text) for text in sample) for mark in "\t;,|"}
        most = max(votes.values())
        # A heading may have fewer marks than the rows below it, or other ones.
        likely = (mark for mark, n in votes.items() if 2 * n >= len(sample) and 3 * n > 2 * most)
        self.separator = next(likely, None) if most else None
        # A comma before a blank is part of a name, if there are bars too.
        if self.separator == "," and votes["|"] == most and not re.search(r",\S", "".join(sample)):
            self.separator = "|"
        # Below titles with commas, another mark parts a list within one cell.
        commas = {text.count(",") for text in sample}
        if len(commas) == 1 and min(commas) > 1 and not re.search(r"[\t;|]|, ", sample[0]):
            self.separator = ","
        # Where most vertices have no neighbour after them, most lists have no separator.
        if not self.separator and most and not any(" " in text for text in sample):
            alone = sum(not re.search("[\t;,|]", text) for text in sample)
            self.separator = next((m for m in ";," if votes[m] + alone == len(sample)), None)
        if start and (hint := _HINT.fullmatch(start[0][1])) and hint[1] != '"':
            self.separator, self._after = hint[1], start[0][0]

    def rows(self, after: int = 0) -> Iterator[Row]:
        """Each row that is not empty, without the empty cells at its end."""
        return self._rows(self.document.lines(max(after, self._after)))

    def split(self, text: str) -> list[list[str]]:
        """The row of one line, or none if it is empty or its quotes are not closed."""
        try:
            return [cells for _, cells in self._rows(iter([(0, text)]))]
        except InputError:
            return []

    def tables(self, width: int, after: int) -> Iterator[Table]:
        for first, written in self.document.blocks(max(after, self._after)):
            if (block := self._without_quotes(written)) is None:
                yield from Table.batches(self.rows(first - 1), width)
                return
            table = regular_table(first, block, width, self.separator)
            if table and self.separator and not self._is_tight(block):
                table = Table(table.lines, [list(map(str.strip, cells)) for cells in table.columns])
            plain = not any(mark in block for mark in self.comments)
            if table and plain and all(table.columns[0]) and all(table.columns[1]):
                yield table
            else:
                yield from Table.batches(self._rows(enumerate(written.split("\n"), first)), width)

    def _is_tight(self, block: str) -> bool:
        """Is there surely no blank to strip from a cell?"""
        blanks = " \t\x0b\x0c\x1c\x1d\x1e\x1f".replace(self.separator or "", "")
        return block.isascii() and not any(blank in block for blank in blanks)

    def _without_quotes(self, block: str) -> str | None:
        """None if the quotes do more than enclose whole cells that would not need them."""
        if '"' not in block:
            return block
        parts, mark = block.split('"'), self.separator or " "
        inner, lines = "".join(parts[1::2]), f"\n{block}\n"
        opened = lines.count(f'{mark}"') + lines.count('\n"')
        closed = lines.count(f'"{mark}') + lines.count('"\n')
        if mark in inner or "\n" in inner or not opened == closed == (len(parts) - 1) / 2:
            return None
        if not self.separator and (len(inner.split()) != 1 or '""' in block):
            return None
        return "".join(parts)

    def _rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        mark = self.separator
        for line, text in lines:
            if text.lstrip()[:1] in self.comments:  # Or it is blank.
                continue
            blanks = mark is None or (mark not in text and (mark == "\t" or _are_numbers(text)))
            if '"' in text:
                cells = self._unquoted(line, text, " " if blanks else mark or " ", lines)
            else:
                cells = text.split() if blanks else [cell.strip() for cell in text.split(mark)]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield line, cells

    def _unquoted(
        self, line: int, text: str, mark: str, rest: Iterator[tuple[int, str]]
    ) -> list[str]:
        """A quoted cell may run on through further lines, which are then taken from `rest`."""
        if mark == " ":
            text = text.replace("\t", " ").strip()
        texts = chain([text], ("\n" + more for _, more in rest))
        try:
            cells = next(csv.reader(texts, delimiter=mark, skipinitialspace=True, strict=True))
        except csv.Error as error:
            # Blanks after a closing quote are harmless.
            if (tidy := re.sub(rf'" +(?={re.escape(mark)}|$)', '"', text)) != text:
                return self._unquoted(line, tidy, mark, iter(()))
            raise self.document.error(line, f"the columns cannot be told apart ({error})") from None
        return [cell.strip() for cell in cells]


def _are_numbers(text: str) -> bool:
    return all(map(is_natural, text.split()[:2]))


def _separates(mark: str, text: str) -> bool:
    """In `1 2 {'a': 1, 'b': 2}` or `1 2<tab>5`, the mark comes too late to end the first name."""
    first, found, _ = text.partition(mark)
    late = len(first.split()) > 1 and (_are_numbers(first) or "{" in first)
    return bool(found) and not late


def line_of(cells: Iterable[object], separator: str = ",") -> str:
    """A row in which no name is a formula, a comment or more than one cell."""
    texts = (guarded(cell) if isinstance(cell, str) else str(cell) for cell in cells)
    quoted = (
        t if re.fullmatch(r"[\w.+-]+", t) else '"' + t.replace('"', '""') + '"' for t in texts
    )
    return separator.join(quoted) + "\n"
