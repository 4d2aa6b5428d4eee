"""The matrices that a MATLAB function writes out, and where it changes them. Nothing is run."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document, Row

_STRING = r"""'(?<=[\s{;,=]')(?:[^'\n]|'')*+'|"[^"\n]*+\""""
_COMMENT = re.compile(rf"(?m)^[ \t]*%\{{[ \t]*\n(?s:.*?)(?:^[ \t]*%\}}|\Z)|[%#].*|({_STRING})")
_ASSIGNMENT = re.compile(
    r"(?m)(?:^|[;,]|\belse\b|\bif\b.*?\s)[ \t]*+(?:([A-Za-z]\w*+)\.)?([A-Za-z]\w*+)[ \t]*+"
    r"(?:\(((?:[<>~!=]=|\.\.\.\n|[^=\n;]){0,500})\))?[ \t]*+([-+*/]?)=(?!=)\s*+"
)
_SEVERAL = re.compile(r"(?m)^[ \t]*+\[([^\[\]\n]*+)\][ \t]*+=(?!=)")
_TARGET = re.compile(r"(?:(\w+)\.)?(\w+)")
_MATRIX = re.compile(r"\[([^\[\]]*+)\][ \t]*(?:[;,\n]|\Z)")
_CELLS = re.compile(rf"\{{((?:[\s;,]++|{_STRING})*+)\}}")


class Assignment(NamedTuple):
    """`struct.name(subscript) = ...`"""

    struct: str | None
    name: str
    subscript: str | None
    # The sign before `=`, with which Octave changes a value in place.
    operator: str
    # Where the right side starts.
    start: int


class Code:
    def __init__(self, document: Document) -> None:
        text = _COMMENT.sub(lambda found: found[1] or "\n" * found[0].count("\n"), document.text)
        self.document, self.text = replace(document, text=text), text
        self.assignments = [
            Assignment(found[1], found[2].lower(), found[3], found[4], found.end())
            for found in _ASSIGNMENT.finditer(text)
        ]
        self.assignments += [
            Assignment(struct or None, name.lower(), "", "", found.end())
            for found in _SEVERAL.finditer(text)
            for struct, name in _TARGET.findall(found[1])
        ]
        self.has_branches = bool(re.search(r"(?m)^[ \t]*(if|for|while|switch|return)\b", text))

    def to(self, name: str) -> list[Assignment]:
        return [assignment for assignment in self.assignments if assignment.name == name]

    def error(self, assignment: Assignment, cause: str) -> InputError:
        return self.document.error(self.document.line_at(assignment.start), cause)

    def right_side(self, assignment: Assignment) -> str:
        return re.split(r"[;\n]", self.text[assignment.start : assignment.start + 500])[0].strip()

    def matrix(self, assignment: Assignment) -> list[Row] | None:
        """Its rows, or None if it is not written out."""
        written = _MATRIX.match(self.text, assignment.start)
        if assignment.subscript is not None or assignment.operator or not written:
            return None
        return list(self._rows(written[1], self.document.line_at(assignment.start)))

    def _rows(self, written: str, first: int) -> Iterator[Row]:
        held, width = "", 0
        for line, text in replace(self.document, text=written, first=first).lines():
            text, continued, _ = (held + text).partition("...")
            held = f"{text} " if continued else ""
            for row in [] if continued else text.split(";"):
                if words := row.replace(",", " ").split():
                    if len(words) != (width := width or len(words)):
                        cause = f"this row has {len(words)} columns, and not {width}"
                        raise self.document.error(line, cause)
                    yield line, words

    def strings(self, assignment: Assignment) -> list[str]:
        """Those of a cell array that holds nothing else."""
        if not (written := _CELLS.match(self.text, assignment.start)):
            return []
        found = re.findall(_STRING, f" {written[1]}")
        return [string[1:-1].replace("''", "'").strip() for string in found]
