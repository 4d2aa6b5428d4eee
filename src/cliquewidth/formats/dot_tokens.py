"""The tokens of DOT: keywords, marks, and ids that are words, numbers, strings or HTML."""

import re
from collections.abc import Iterator

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.document import LOOK_EVERY, Document
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.units import excerpt

_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_GAP = r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
_LETTER = r"[^\0-@\[-^`{-\x7f\s]"
_WORD = rf"{_LETTER}(?:{_LETTER}|[0-9])*+"
# Graphviz would split `2a` in two, with a warning. That is never what is meant.
_NUMBER = rf"-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?)(?:[eE][-+]?[0-9]++)?(?!{_LETTER}|\.)"
_TOKEN = re.compile(
    rf'{_GAP}(?:(?P<id>{_WORD}|{_NUMBER})|"(?P<string>(?:[^"\\]++|\\(?s:.))*+)"'
    r"|(?P<mark>--|->|[][{};,=:+<])|(?P<end>\Z)|(?P<other>\S{1,60}))"
)
_PLAIN_ID = rf'(?:(?!(?i:{"|".join(_KEYWORDS)})\b)([A-Za-z_]\w*+|[0-9]++)|"([^"\\]++)")'
_PLAIN_EDGES = {
    mark: re.compile(rf'\s*+{_PLAIN_ID} *+{mark} *+{_PLAIN_ID}(?: *+;|(?=\n\s*+[\w"}}]))', re.ASCII)
    for mark in ("--", "->")
}
_START = re.compile(r"(?im)^[ \t]*+(?:strict\s+)?(?:di)?graph\b[^\n{]*+\s*+\{")
_ANGLE = re.compile("[<>]")
_LAST_START = 4  # The line by which a graph starts below a caption.


class Tokens:
    """`kind` is that of the next one: "id", "end", a keyword in lower case, or a mark."""

    def __init__(self, document: Document) -> None:
        self.document, self._start, self._end, self._count = document, 0, 0, 0
        self.kind = self._text = ""
        found, first = _START.search(document.text), _TOKEN.match(document.text)
        starts = first and (first["id"] or "").lower() in _KEYWORDS
        if found and not starts and (line := document.line_at(found.start())) <= _LAST_START:
            warn(f"{document.name}: taking all above line {line} as a heading.")
            self._end = found.start()
        self._advance()

    def error(self, cause: str) -> InputError:
        return self.document.error(self.document.line_at(self._start), cause)

    def skip(self, kind: str) -> bool:
        if found := self.kind == kind:
            self._advance()
        return found

    def expect(self, kind: str) -> None:
        if not self.skip(kind):
            wanted = "a name" if kind == "id" else f"`{kind}`"
            found = "the end of the file" if self.kind == "end" else excerpt(self._text)
            raise self.error(f"expected {wanted} of DOT, not {found}")

    def id(self) -> str:
        parts = [self._text]
        self.expect("id")
        while self.skip("+"):
            parts.append(self._text)
            self.expect("id")
        return "".join(parts)

    def plain_edges(self, mark: str) -> Iterator[tuple[str, str]]:
        """The statements `a -- b;` that come next, which make up most of a large file."""
        at, match, text = self._start, _PLAIN_EDGES[mark].match, self.document.text
        while found := match(text, at):
            at = found.end()
            yield found[1] or found[2], found[3] or found[4]
        if at > self._start:
            self._end = at
            self._advance()

    def _advance(self) -> None:
        self._count += 1
        if not self._count % LOOK_EVERY:
            check_time()
        found = _TOKEN.match(self.document.text, self._end)
        assert found
        assert found.lastgroup
        kind, text = found.lastgroup, found[found.lastgroup]
        self._start, self._end = found.start(kind) - (kind == "string"), found.end()
        if kind == "other":
            raise self.error(f"{excerpt(text)} is no name of DOT. It needs quotes around it")
        if kind == "string":
            kind, text = "id", re.sub(r"(?s)\\(.)", _unescaped, text) if "\\" in text else text
        elif text == "<":
            kind, text = "id", self._html()
        elif kind == "mark" or text.lower() in _KEYWORDS:
            kind = text.lower()
        self.kind, self._text = kind, text

    def _html(self) -> str:
        depth = 0
        for angle in _ANGLE.finditer(self.document.text, self._start):
            if not (depth := depth + (1 if angle[0] == "<" else -1)):
                self._end = angle.end()
                return self.document.text[self._start + 1 : angle.start()]
        raise self.error("a `<` is never closed")


def _unescaped(escape: re.Match[str]) -> str:
    """Only a quote and the end of a line are escaped. Other backslashes are part of the text."""
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])
