"""XML, element by element, for GraphML and GEXF. No entity is ever expanded or fetched."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from xml.parsers import expat

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document
from cliquewidth.formats.runs import WORD, Runs
from cliquewidth.formats.words import as_weight
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.limits import MAX_NESTING
from cliquewidth.runtime.units import excerpt

# A pattern for text that is surely well formed, between tags or within double quotes.
ANY_TEXT = r"(?:[ !#-%'-;=?-~\xa0-\ud7ff]++|&(?:amp|lt|gt|quot|apos);)*+"
TRUTHS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
MOST_PLAIN_KEYS = 100  # The pattern of a run names no more attributes than these.
_CHUNK = 1 << 16
_ILLEGAL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPECIAL = re.compile('[&<>"\t\n\r\x7f-\x9f]')
_NUMERIC_TYPES = frozenset(
    ("int", "integer", "long", "short", "byte", "float", "double", "bigdecimal", "biginteger")
)


@dataclass(slots=True)
class Item:
    """A node or an edge whose end tag is still to come."""

    tag: str
    line: int
    fields: dict[str, str]
    data: dict[str, Any]


class Reader(ABC):
    """Tags come in lower case and without their prefix, as files differ in their namespaces."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.open: list[str] = []
        self.items: list[Item] = []
        self._text: list[str] = []
        self._tags: dict[str, str] = {}
        self._parser = expat.ParserCreate()
        self.runs: dict[str, Runs] = {}  # For the tags "node" and "edge".
        self._skipped = 0  # Lines that the parser has not seen.
        self._closed = "", -1  # The last of those to be closed, and at which byte.
        self._has_defaults = False  # Does a document type add fields that the text does not show?

    @abstractmethod
    def start(self, tag: str, fields: dict[str, str]) -> None:
        """`open` holds the tags around this one."""

    @abstractmethod
    def end(self, tag: str) -> None: ...

    @abstractmethod
    def read_run(self, tag: str, text: str, start: int) -> int:
        """Take the plain items that follow the one just closed. Returns where they end."""

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped

    @property
    def text(self) -> str:
        """What came since the last start tag."""
        return "".join(self._text)

    def required(self, tag: str, fields: dict[str, str], key: str) -> str:
        if key not in fields:
            raise self.document.error(self.line, f"this {tag} has no `{key}`")
        return fields[key]

    def ends(self, edge: Item) -> tuple[str, str]:
        try:
            return edge.fields["source"], edge.fields["target"]
        except KeyError as missing:
            raise self.document.error(edge.line, f"this edge has no `{missing.args[0]}`") from None

    def meaning(self, line: int, key: str, word: str, meanings: Mapping[str, bool]) -> bool:
        """Of the word in a field that allows only a few."""
        if (found := meanings.get(word.strip().lower())) is None:
            known = ", ".join(meanings)
            raise self.document.error(line, f"`{key}` is {excerpt(word)}, and none of {known}")
        return found

    def misplaced(self, tag: str, format: str) -> InputError:
        within = f"within {excerpt(self.open[-1])}" if self.open else "as the root"
        return self.document.error(
            self.line, f"this {tag[:60]} {within} is not part of a plain graph in {format}"
        )

    def parse(self) -> None:
        parser, text = self._parser, self.document.text.lstrip()
        self._skipped = self.document.text.count("\n", 0, len(self.document.text) - len(text))
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._entity
        parser.AttlistDeclHandler = self._attribute_list
        try:
            self._feed(text)
        except expat.ExpatError as error:
            cause = f"the XML is malformed or cut short ({expat.ErrorString(error.code)})"
            raise self.document.error(error.lineno + self._skipped, cause) from None

    def _feed(self, text: str) -> None:
        """A piece ends after a plain item, if one is near. If the parser then closes that item, it
        was not within a comment or the like, and the run that follows it can bypass the parser."""
        parser, start, size, fed = self._parser, 0, _CHUNK, 0
        while start < len(text):
            check_time()
            runs, end = self.runs.get(self._closed[0]), start + size
            item = runs.item.search(text, end, end + _CHUNK) if runs else None
            piece, before = text[start : item.end() if item else end], parser.CurrentByteIndex
            parser.Parse(piece)
            start, fed = start + len(piece), fed + len(piece.encode())
            # An unfinished tag is scanned anew with each piece, so those must grow.
            size = 2 * size if parser.CurrentByteIndex == before else _CHUNK
            tag, byte = self._closed
            if item and byte > fed - len(item[0]) and tag in self.runs and not self._has_defaults:
                end = self.read_run(tag, text, start)
                start, self._skipped = end, self._skipped + text.count("\n", start, end)
        parser.Parse("", True)

    def _start(self, name: str, fields: dict[str, str]) -> None:
        if len(self.open) >= MAX_NESTING:
            raise self.document.error(
                self.line, f"elements are nested beyond the limit of {MAX_NESTING}"
            )
        tag = self._tags.get(name) or self._tags.setdefault(name, name.rpartition(":")[2].lower())
        self.start(tag, fields)
        self._text.clear()
        self.open.append(tag)

    def _end(self, _: str) -> None:
        if (tag := self.open.pop()) in self.runs:
            self._closed = tag, self._parser.CurrentByteIndex
        self.end(tag)

    def _attribute_list(self, *_: object) -> None:
        self._has_defaults = True

    def _entity(self, name: str, *_: object) -> None:
        raise self.document.error(
            self.line, f"XML entities such as {excerpt(name)} are not expanded. Write them out"
        )


def plain_edge(with_id: bool) -> str:
    """The pattern of how such an edge begins, with its source and its target."""
    ends = rf' source="({WORD})" target="({WORD})"'
    if not with_id:
        return f"<edge{ends}"
    return rf'<edge(?: id="{WORD}"(?![^>]* id=))?{ends}(?: id="{WORD}")?'


def assign(data: dict[str, Any], name: str, text: str, kind: str) -> None:
    """A value that is not of its type stays text. An empty number or truth value is none."""
    if (kind := kind.lower()) not in _NUMERIC_TYPES and kind not in ("boolean", "bool"):
        data[name] = text
    elif word := text.strip():
        data[name] = as_weight(word) if kind in _NUMERIC_TYPES else TRUTHS.get(word.lower(), text)


def escaped(value: object) -> str:
    """Safe between tags and within double quotes."""
    text = str(value).lower() if isinstance(value, bool) else str(value)
    if _ILLEGAL.search(text):
        raise InputError(f"XML cannot hold the control codes in {excerpt(text)}. Write gml.")
    return _SPECIAL.sub(lambda letter: f"&#{ord(letter[0])};", text)
