"""Solution files.

As text, the first line is the number of lines that follow. Each of those is a vertex, or a vertex
and its colour. For sets of numbered vertices that is the .sol format of the PACE challenges. As
JSON, a file is the output of `solve --json`, or just its "solution".
"""

import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.expressions.operations import Flaw
from cliquewidth.expressions.text import quote, unquote
from cliquewidth.formats.document import Document, is_natural
from cliquewidth.units import excerpt

Listed = list[Any] | dict[Any, int]


def in_order(solution: set[Any] | dict[Any, int], names: Sequence[Hashable]) -> Listed:
    """A solution that JSON can hold, with its vertices in the order of the graph."""
    return solution if isinstance(solution, dict) else [v for v in names if v in solution]


def write(solution: Listed) -> Iterator[str]:
    yield f"{len(solution)}\n"
    for name in solution:
        # A bare c would start a comment.
        word = '"c"' if name == "c" else quote(str(name))
        yield f"{word} {solution[name]}\n" if isinstance(solution, dict) else f"{word}\n"


def read(document: Document, names: Sequence[Hashable], colored: bool) -> Listed:
    """Names that the graph does not have stay strings, for the check to refuse."""
    named = {str(name): name for name in names}
    is_json = document.text.lstrip()[:1] in ("{", "[")
    found = _json(document, colored) if is_json else _text(document, colored)
    if isinstance(found, dict):
        return {named.get(word, word): color for word, color in found.items()}
    return [named.get(str(word), word) for word in found]


def _json(document: Document, colored: bool) -> Listed:
    try:
        found = json.loads(document.text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise document.error(error.lineno, f"this is not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError(f"{document.name} is nested too deeply to be a solution.") from None
    if isinstance(found, Mapping) and not isinstance(found.get("solution", 0), int):
        found = found["solution"]
    if not isinstance(found, dict if colored else list):
        wanted = "an object from vertices to colours" if colored else "a list of vertices"
        raise InputError(f"{document.name} holds no solution: expected {wanted}.")
    listed: Listed = found
    return listed


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InvalidSolution(f"{excerpt(key)} is listed twice.")
        found[key] = value
    return found


def _text(document: Document, colored: bool) -> Listed:
    lines = [line for line, words in document.rows("") if words[0] != "c"]
    if not lines:
        raise InputError(f"{document.name} is empty.")
    top, *lines = lines
    promised = document.natural(top, document.lines[top - 1].strip(), "the number of vertices")
    if promised != len(lines):
        raise document.error(top, f"it announces {promised} vertices, but {len(lines)} follow")
    pairs = []
    for line in lines:
        try:
            name, rest = unquote(document.lines[line - 1])
        except Flaw as flaw:
            raise document.error(line, str(flaw)) from None
        if not is_natural(rest.strip()) if colored else rest.strip():
            wanted = "a vertex and its colour" if colored else "one vertex"
            raise document.error(
                line, f"expected {wanted}, not {excerpt(document.lines[line - 1])}"
            )
        pairs.append((name, int(rest) if colored else 0))
    return _without_repeats(pairs) if colored else [name for name, _ in pairs]
