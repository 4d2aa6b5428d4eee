"""MATPOWER cases: the buses of `mpc.bus` are the vertices, and the rows of `mpc.branch` the edges.

A case is a MATLAB function. Only the numbers that it writes out are read, and nothing is run. A
branch has a weight only if one is asked for.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.choices import position
from cliquewidth.formats.document import Document, Row
from cliquewidth.formats.words import as_number, as_weights
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import counted, excerpt

_TITLES = (
    *("fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC"),
    *("ratio", "angle", "status", "angmin", "angmax"),
)
_STATUS = _TITLES.index("status")
_COMMENT = re.compile(r"(?m)^[ \t]*%\{[ \t]*\n(?s:.*?)(?:^[ \t]*%\}|\Z)|[%#].*")
_START = r"(?im)(?:^|;)[ \t]*+(?:\w+\.)?"
# Some cases convert units after the matrices, which leaves the graph as it is.
_UNITS = re.compile(
    r"\(\s*:\s*,[\s\[]*((BR_[RXB]|RATE_[ABC]|[PQ]D|V(M|A|MAX|MIN)|[3-9])[\s,]*)+\]?\s*\)"
)


def read(document: Document) -> Multigraph:
    text = _COMMENT.sub(lambda found: "\n" * found[0].count("\n"), document.text)
    code, weight = replace(document, text=text), document.choices.weight
    column = None if weight is None else position(document.name, weight, _TITLES, len(_TITLES))
    number: dict[int, int] = {}
    for line, words in _matrix(code, "bus"):
        if (bus := _bus(document, line, words[0])) in number:
            raise document.error(line, f"bus {bus} is listed twice")
        number[bus] = len(number)
    ends, weights, idle = [], [], 0
    for line, words in _matrix(code, "branch", exactly=column is not None):
        if len(words) <= max(1, column or 0):
            raise document.unexpected(line, "a branch `FBUS TBUS R X ...`")
        buses = [_bus(document, line, word) for word in words[:2]]
        if unknown := [bus for bus in buses if bus not in number]:
            raise document.error(line, f"bus {unknown[0]} is not in the matrix of buses")
        if (status := as_number(words[_STATUS]) if words[_STATUS:] else 1) is None:
            raise document.unexpected(line, "a branch whose status is 0 or 1")
        if status:
            ends.append(sorted(number[bus] for bus in buses))
            weights.append(words[column or 0])
        idle += not status
    document.make_room(len(number), len(ends))
    if idle:
        warn(f"{document.name}: leaving out {counted(idle, 'branch', 'branches')} with status 0.")
    if re.search(_START + r"dcline\s*=\s*\[\s*\d", text):
        warn(f"{document.name}: leaving out its DC lines, which are no branches.")
    return Multigraph(
        list(number),
        np.array(ends, np.int64),
        place=document.name,
        weights=None if column is None else as_weights(weights),
    )


def _bus(document: Document, line: int, word: str) -> int:
    if (number := as_number(word)) is None or number % 1 or number < 0:
        raise document.error(line, f"a bus must be a whole number, not {excerpt(word)}")
    return int(number)


def _matrix(code: Document, name: str, exactly: bool = False) -> Iterator[Row]:
    """Its rows. `exactly` also refuses a change of units."""
    settings = list(re.finditer(rf"{_START}{name}[ \t]*+(\([^=\n]*\))?[ \t]*=(?!=)\s*", code.text))
    if not settings:
        raise InputError(f"{code.name} has no `mpc.{name} = [...]`, which a MATPOWER case needs.")
    first, *later = settings
    changes = [found for found in later if exactly or not _UNITS.fullmatch(found[1] or "")]
    written = re.compile(r"\[([^\[\]]*+)\][ \t]*(?:[;,\n]|\Z)").match(code.text, first.end())
    if changes or first[1] or not written:
        raise code.error(
            code.line_at((changes[0] if changes else first).end()),
            f"mpc.{name} is computed here or cut short, and no code is run. Save the case with "
            "savecase",
        )
    held, width = "", 0
    for line, text in enumerate(written[1].split("\n"), code.line_at(first.end())):
        text, continued, _ = (held + text).partition("...")
        held = f"{text} " if continued else ""
        for row in [] if continued else text.split(";"):
            if words := row.replace(",", " ").split():
                if len(words) != (width := width or len(words)):
                    raise code.error(line, f"this row has {len(words)} columns, and not {width}")
                yield line, words
