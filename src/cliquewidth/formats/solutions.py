"""Solution files.

As text, the first line is the number of lines that follow. Each of those is a vertex, a vertex and
its colour, or the two ends of an edge with perhaps a colour. For sets of numbered vertices that is
the .sol format of the PACE challenges. As JSON, a file is the output of `solve --json`, or just its
"solution". As CSV, it has the same rows below their titles. A cycle may also be a TSPLIB tour.
"""

import json
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.expressions.operations import Flaw
from cliquewidth.expressions.text import quote, unquote
from cliquewidth.formats import tsplib
from cliquewidth.formats.columns import Columns, line_of
from cliquewidth.formats.document import Document, Row
from cliquewidth.formats.numbered import numbering
from cliquewidth.formats.words import is_natural, unguarded
from cliquewidth.graphs.forms import Form
from cliquewidth.runtime.units import excerpt

# A solution as JSON can hold it.
Written = list[Any] | dict[Any, int]


# For each form: what a line of text holds, and what JSON does.
_SHAPES: dict[Form, tuple[str, str]] = {
    "set": ("one vertex", "a list of vertices"),
    "order": ("one vertex", "a list of vertices"),
    "path": ("one vertex", "a list of vertices"),
    "colors": ("a vertex and its colour", "an object from vertices to colours"),
    "edges": ("the two ends of an edge", "a list of pairs of vertices"),
    "edge-colors": ("the two ends of an edge and its colour", "a list of rows [u, v, colour]"),
}
_TITLES = {"colors": ["vertex", "color"], "edges": ["source", "target"]}
_TITLES["edge-colors"] = ["source", "target", "color"]
_CSV = re.compile(r'\s*(sep=.\s*)?"?(vertex|source)\b', re.IGNORECASE)
_COUNT = re.compile(r"\s*[0-9]")
_TOUR = re.compile(r"^[ \t]*TOUR_SECTION", re.IGNORECASE | re.MULTILINE)


def in_order(solution: Any, names: Sequence[Hashable], form: Form) -> Written:
    """A solution that JSON can hold. The members of a set come in the order of the graph."""
    if form == "edges":
        number = {name: v for v, name in enumerate(names)}
        return sorted(map(list, solution), key=lambda edge: [number[end] for end in edge])
    listed: Written = [v for v in names if v in solution] if form == "set" else solution
    return listed


def write(solution: Written, names: Sequence[Hashable], form: Form, suffix: str) -> Iterator[str]:
    if suffix == ".tour":
        number = dict(zip(names, numbering(names), strict=True))
        yield from tsplib.write_tour([number[name] for name in solution])
        return
    rows: Any = solution.items() if isinstance(solution, dict) else solution
    rows = rows if form in _TITLES else ([name] for name in solution)
    if suffix == ".csv":
        yield from map(line_of, [_TITLES.get(form, ["vertex"]), *rows])
    else:
        yield f"{len(solution)}\n"
        yield from (" ".join(map(_word, row)) + "\n" for row in rows)


def on_one_line(solution: Written, form: Form = "set") -> str:
    """Vertices, edges, or vertices with their colours.

    >>> on_one_line(["a", "b c"]), on_one_line({1: 0, 2: 1})
    ('a "b c"', '1=0 2=1')
    """
    if isinstance(solution, dict):
        return " ".join(f"{quote(str(name))}={color}" for name, color in solution.items())
    # A bare # would start a comment.
    items = solution if form == "edges" else ([name] for name in solution)
    return " ".join("--".join('"#"' if v == "#" else quote(str(v)) for v in item) for item in items)


def _word(name: Hashable) -> str:
    # A bare c would start a comment.
    return '"c"' if name == "c" else quote(str(name))


def read(document: Document, names: Sequence[Hashable], form: Form) -> Written:
    """Names that the graph does not have stay as they are, for the check to refuse."""
    named = {str(name).strip(): name for name in names} | {str(name): name for name in names}

    def vertex(word: Any) -> Any:
        return named.get(str(word), word)

    if document.text.lstrip()[:1] in ("{", "["):
        found = _json(document, form)
    elif _CSV.match(document.text):
        found = _of_rows(document, _csv(document), form)
    elif form == "order" and _TOUR.search(document.text) and not _COUNT.match(document.text):
        by_number = dict(zip(numbering(names), names, strict=True))
        return [by_number[v] for v in tsplib.read_tour(document, len(names))]
    else:
        found = _of_rows(document, _text(document, form), form)
    if isinstance(found, dict):
        return {vertex(word): color for word, color in found.items()}
    if form == "edge-colors":
        if not all(isinstance(row, list) and len(row) == 3 for row in found):
            raise InputError(f"{document.name} holds no solution: expected {_SHAPES[form][1]}.")
        return _without_repeats(
            [((vertex(str(u)), vertex(str(v))), color) for u, v, color in found]
        )
    if form == "edges":
        return [list(map(vertex, pair)) if isinstance(pair, list) else pair for pair in found]
    return list(map(vertex, found))


def json_of(document: Document) -> Any:
    try:
        return json.loads(document.text, object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise document.error(error.lineno, f"this is not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError(f"{document.name} is nested too deeply to be a solution.") from None


def _json(document: Document, form: Form) -> Written:
    found = json_of(document)
    if isinstance(found, Mapping) and not isinstance(found.get("solution", 0), int):
        found = found["solution"]
    if not isinstance(found, dict if form == "colors" else list):
        raise InputError(f"{document.name} holds no solution: expected {_SHAPES[form][1]}.")
    listed: Written = found
    return listed


def _integer(word: str) -> int | str:
    return int(word) if len(word) < 100 else word


def _without_repeats(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    found: dict[Any, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InvalidSolution(f"{excerpt(key)} is listed twice.")
        found[key] = value
    return found


def _csv(document: Document) -> list[Row]:
    _, *rows = Columns(document, comments="").rows()
    return [(line, list(map(unguarded, cells))) for line, cells in rows]


def _text(document: Document, form: Form) -> list[Row]:
    lines = [(i, text) for i, text in document.lines() if text.split()[:1] not in ([], ["c"])]
    if not lines:
        raise InputError(f"{document.name} is empty.")
    (top, header), *lines = lines
    items = "edges" if form in ("edges", "edge-colors") else "vertices"
    # The vertex covers of PACE 2019 start with `s vc VERTICES SIZE`.
    size = re.sub(r"^s\s+vc\s+\d+\s+", "", header.strip(), flags=re.IGNORECASE)
    if (promised := document.natural(top, size, f"the number of {items}")) != len(lines):
        raise document.error(top, f"it announces {promised} {items}, but {len(lines)} follow")
    return [(line, _words(document, line, text)) for line, text in lines]


def _words(document: Document, line: int, rest: str) -> list[str]:
    words: list[str] = []
    while rest.strip() and len(words) < 4:
        try:
            word, rest = unquote(rest)
        except Flaw as flaw:
            raise document.error(line, str(flaw)) from None
        words.append(word)
    return words


def _of_rows(document: Document, rows: list[Row], form: Form) -> Written:
    for line, words in rows:
        if len(words) != len(_TITLES.get(form, ["vertex"])) or (
            form.endswith("colors") and not is_natural(words[-1].removeprefix("-"))
        ):
            raise document.unexpected(line, _SHAPES[form][0])
    if form == "colors":
        return _without_repeats([(name, int(color)) for _, (name, color) in rows])
    if form == "edge-colors":
        return [[u, v, int(color)] for _, (u, v, color) in rows]
    return [words if form == "edges" else words[0] for _, words in rows]
