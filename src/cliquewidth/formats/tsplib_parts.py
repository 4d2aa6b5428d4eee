"""A TSPLIB file is `KEY : value` lines, and sections: a keyword, and lines of numbers below it."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.units import excerpt

_KEYS = ("TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_DATA_FORMAT")
# Keys that say nothing about the graph: those of the format, and notes that programs add.
_HARMLESS = re.compile(
    r"NAME|COMMENTS?\d*|NODE_COORD_TYPE|DISPLAY_DATA_TYPE|CAPACITY|EOF|AUTHOR|CREATOR|DATE"
    r"|DESCRIPTION|NOTE|REMARK|SEED|SOURCE|(BEST|OPT|SOLUTION)\w*|\w*(BOUND|VALUE)|(TOUR_)?LENGTH"
)
_LINE_OF_TEXT = re.compile(r"\n[ \t]*+(?!(?i:inf|infinity|nan)\b)([^\s0-9.+-].*)")
_KEY = re.compile(r"([A-Za-z][\w-]*+)\s*+([:=]?)\s*+(.*)")
_FIXED = re.compile(r"FIXED[\s_-]?(?:EDGE|ARC)S?(?:[\s_-]SECTION)?\b[\s:]*+(.*)", re.IGNORECASE)
_LAST_EOF = re.compile(r"\sEOF\s*\Z", re.IGNORECASE)


class Part(NamedTuple):
    line: int
    value: str
    # The numbers of a section.
    body: Document
    # Is it known to be whole, since EOF or another part follows?
    is_closed: bool

    @property
    def word(self) -> str:
        """The value, without a remark after it."""
        return "".join(self.value.upper().split()[:1])


class Parts(dict[str, Part]):
    """The keys and sections of a file by their names."""

    def __init__(self, document: Document, types: Collection[str], sections: Collection[str]):
        """Any other type or section is refused, and so is an unknown key."""
        self.document = document
        text, line = f"\n{document.text}", document.first - 1
        lines = [*_LINE_OF_TEXT.finditer(text), None]
        if stray := next(_slice(document, text, 0, lines[0], line).rows(""), None):
            raise document.unexpected(stray[0], "`KEY : value`")
        counted = 0
        for found, following in pairwise(lines):
            assert found
            check_time()
            line, counted = line + text.count("\n", counted, found.end()), found.end()
            key, value = _key_and_value(found[1].strip())
            body = _slice(document, text, found.end(), following, line)
            if key == "TYPE" and (kind := "".join(value.split()[:1])).upper() not in types:
                raise document.error(
                    line,
                    f"the type {excerpt(kind)} states another problem, or holds no graph. Here "
                    f"the type must be {' or '.join(types)}",
                )
            if key in sections:
                body = replace(body, text=value + _LAST_EOF.sub("", body.text))
                closed = bool(following or _LAST_EOF.search(text[-100:]))
                self._add(key, Part(line, "", body, closed))
            else:
                self._add_key(key, Part(line, value, body, True))

    def _add_key(self, key: str, part: Part) -> None:
        if key and key not in _KEYS and not _HARMLESS.fullmatch(key):
            way = "" if part.body.text.strip() else ". If it is only a note, put COMMENT before it"
            raise self.document.error(
                part.line, f"{excerpt(key)} is not understood here, and could change the graph{way}"
            )
        if stray := next(part.body.rows(""), None):
            raise self.document.error(stray[0], "these numbers belong to no section")
        if key in _KEYS and (key not in self or self[key].word != part.word):
            self._add(key, part)

    def _add(self, key: str, part: Part) -> None:
        if key in self:
            raise self.document.error(part.line, f"{key} was given in line {self[key].line} too")
        self[key] = part

    def __missing__(self, key: str) -> Part:
        raise InputError(f"{self.document.name} has no {key}, which this TSPLIB file needs.")


def _slice(
    document: Document, text: str, start: int, stop: re.Match[str] | None, line: int
) -> Document:
    return replace(document, text=text[start : stop.start() if stop else None], first=line)


def _key_and_value(text: str) -> tuple[str, str]:
    """A comment or a line of prose has no key."""
    if fixed := _FIXED.fullmatch(text):
        return "FIXED_EDGES_SECTION", fixed[1]
    if not (found := _KEY.fullmatch(text)):
        return "", ""
    key, colon, value = found[1].upper().replace("-", "_"), found[2], found[3]
    is_key = colon or key in _KEYS or "_" in key or re.fullmatch(r"[-+.0-9]+", value)
    return key if is_key else "", value
