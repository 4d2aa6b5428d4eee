"""The first rows of a table, from which its meaning is told."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile

from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Row

_MOST_ROWS, _FEWEST_ROWS, _MOST_CELLS = 2000, 40, 200_000
_MOST_COMMENTS = 100


@dataclass(frozen=True)
class Survey:
    columns: Columns
    rows: Sequence[Row]  # The first of those below the heading.
    is_whole: bool  # Are those all?
    heading: int = 0  # Its last line.
    titles: Sequence[str] = ()

    @classmethod
    def of(cls, columns: Columns) -> "Survey":
        rows, cells = [], 0
        for row in columns.rows():
            rows.append(row)
            cells += len(row[1])
            if len(rows) > (_MOST_ROWS if cells < _MOST_CELLS else _FEWEST_ROWS):
                return cls(columns, rows, False)
        return cls(columns, rows, True)

    @property
    def document(self) -> Document:
        return self.columns.document

    @property
    def line(self) -> int:
        """That of the first row."""
        return self.rows[0][0] if self.rows else self.heading or self.document.first

    @cached_property
    def cells(self) -> list[list[str]]:
        """Of each row, without a remark or a dictionary of attributes after the first two."""
        if not self.columns.comments or self.columns.separator:
            return [words for _, words in self.rows]
        return [[*w[:2], *takewhile(lambda x: x[:1] not in "#%{", w[2:])] for _, w in self.rows]

    @property
    def has_dicts(self) -> bool:
        """Do attributes follow the ends, as NetworkX writes them?"""
        return any(words[2][:1] == "{" for _, words in self.rows[:2] if words[2:])

    @cached_property
    def width(self) -> int:
        """That of most rows."""
        return Counter(map(len, self.cells)).most_common(1)[0][0] if self.rows else 0

    @property
    def widest(self) -> int:
        """The width of the longest row."""
        return max(map(len, self.cells), default=0)

    def below(self, count: int, titles: Sequence[str] = ()) -> "Survey":
        """With so many of the rows as a heading."""
        heading = self.rows[count - 1][0] if count else self.heading
        return replace(self, rows=self.rows[count:], heading=heading, titles=titles)

    def all_rows(self) -> Iterator[Row]:
        return iter(self.rows) if self.is_whole else self.columns.rows(self.heading)

    def further(self) -> list[list[str]]:
        """Rows from all over the rest, since the first of a sorted table are not typical."""
        text, rows = self.document.text, []
        if not self.is_whole:
            at = self.document.end_of(self.rows[-1][0])
            step = max(1, (len(text) - at) // _MOST_ROWS)
            while 0 < (at := text.find("\n", at + step) + 1) < len(text):
                rows += self.columns.split(text[at : text.find("\n", at)])
        return [row for row in rows if len(row) == self.width]

    def comments(self) -> list[tuple[int, str]]:
        """Those on top."""
        lines = ((line, text.strip()) for line, text in self.document.lines() if text.strip())
        return list(takewhile(lambda pair: pair[1][0] in "#%", islice(lines, _MOST_COMMENTS)))
