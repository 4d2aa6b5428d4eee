"""TNTP road networks: `<KEY> value` lines, then a link a row, which starts with its two nodes.

`~` starts a comment, and one of those has the titles of the columns. A link has many numbers, so it
has a weight only if one is asked for. The first nodes are zones, where trips start and end.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import numbered, tntp_titles
from cliquewidth.formats.choices import position
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Numbers, Row
from cliquewidth.formats.tabular.decimals import numbers_of
from cliquewidth.formats.words import are_plain_numbers, is_natural
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.multigraph import Caveat, Multigraph
from cliquewidth.runtime.units import counted, excerpt

_KEY = re.compile(r'(?m)^[ \t"]*<([^<>\n]*)>[ \t,;"]*([^\s,;"]*).*')
_COMMENT = re.compile(r'(?m)^[ \t"]*~(.*)')
_NODES, _LINKS, _ZONES = (f"NUMBER OF {what}" for what in ("NODES", "LINKS", "ZONES"))
_THROUGH = "FIRST THRU NODE"
# Keys that are notes, or that bear only on the flow of traffic.
_HARMLESS = re.compile(
    r"END OF METADATA|ORIGINAL HEADER|NUMBER OF .*|.* (FACTOR|UNITS?)|TOTAL OD FLOW|SCENARIO|UNITS?"
    r"|(NETWORK )?NAME|AUTHOR|COMMENTS?|CREATOR|DATE|DESCRIPTION|LOCATION|NOTES?|SOURCE|VERSION"
)
_SHAPE = "a link, which starts with the numbers of two nodes"


def read(document: Document) -> Multigraph:
    keys, end = _metadata(document)
    n = document.vertex_count(*keys[_NODES])
    text = re.sub(r"(?m);[ \t]*$", "", _COMMENT.sub("", document.text[end:]))
    columns = Columns(replace(document, text=text, first=document.line_at(end)))
    if columns.separator == "\t":
        columns.separator = None  # Tabs and blanks only line the numbers up.
    rows = list(columns.rows())
    document.make_room(n, 4 * len(rows))
    # Some files give the titles no `~`.
    bare = rows.pop(0)[0] if rows and not is_natural(rows[0][1][0]) else None
    names, ends = _nodes(document, rows, keys[_NODES][0], n)
    numbered.check_count(document, keys[_LINKS][0], document.edge_count(*keys[_LINKS]), ends)

    above = document.text[: document.end_of(rows[0][0] - 1) if rows else None]
    headings = [next(document.lines(bare - 1))[1]] if bare else _COMMENT.findall(above)
    cells = list(zip_longest(*_aligned(columns.document, rows), fillvalue=""))
    titles, written = tntp_titles.of(headings, len(cells))
    data = {
        title: numbers_of(column, columns.separator)
        for title, column in zip(titles[2:], cells[2:], strict=True)
    }
    weights = None
    if (asked := document.choices.weight) is not None:
        j = position(document.name, asked, written if asked in written else titles, len(cells))
        if "" in cells[j]:
            raise document.error(rows[cells[j].index("")][0], f"this link has no {titles[j]}")
        weights = numbers_of(cells[j], columns.separator)
    zones = document.natural(*keys.get(_ZONES, (0, "0")), "the number of zones")
    through = document.natural(*keys.get(_THROUGH, (0, "1")), "the first through node")
    # Any number up to 1 says that all nodes may be passed, also where they count from 0.
    closed = [through > 1 and name < through for name in names]
    attributes = [
        {"zone": shut or zones >= n or name < min(names[0], 1) + zones, "thru_node": not shut}
        for name, shut in zip(names, closed, strict=True)
    ]
    links = list(zip(*data.values(), strict=True)) if data else None
    return Multigraph(
        names,
        ends,
        attributes,
        weights,
        data if document.choices.attributes else {},
        directed=None if is_symmetric(ends, links) else True,
        place=document.name,
        caveats=_caveats(document.name, ends, closed, through),
    )


def _metadata(document: Document) -> tuple[dict[str, tuple[int, str]], int]:
    """The line and the value of each key that counts, and the offset after the last key."""
    keys: dict[str, tuple[int, str]] = {}
    end, line = 0, document.first
    for found in _KEY.finditer(document.text):
        key = " ".join(found[1].upper().split())
        line = line + document.text.count("\n", end, found.end())
        end = found.end()
        if key in (_NODES, _LINKS, _ZONES, _THROUGH):
            if found[2] and keys.setdefault(key, (line, found[2]))[1] != found[2]:
                raise document.error(line, f"<{key}> has another value in line {keys[key][0]}")
        elif not _HARMLESS.fullmatch(key):
            raise document.error(
                line,
                f"the key {excerpt(key)} is not understood, and could change the graph. If it is "
                "only a note, put ~ before it",
            )
    if _NODES not in keys or _LINKS not in keys:
        raise InputError(
            f"{document.name} lacks <{_NODES}> or <{_LINKS}>. Of the TNTP files, only the network "
            "holds a graph. Its name ends in _net.tntp."
        )
    return keys, end


def _nodes(document: Document, rows: list[Row], top: int, n: int) -> tuple[Sequence[int], Numbers]:
    """They are 1..n, or 0..n-1, or else the n numbers that the links name."""
    for line, words in rows:
        if len(words) < 2 or not are_plain_numbers(words[:2]):
            raise document.unexpected(line, _SHAPE)
    listed = [int(word) for _, words in rows for word in words[:2]]
    first = min([1, *listed])
    names = (
        range(first, first + n) if max(listed, default=0) < first + n else [*dict.fromkeys(listed)]
    )
    if len(names) != n:
        cause = f"the header promises {n} nodes, but the links name {len(names)} others"
        raise document.error(top, cause)
    number = {name: v for v, name in enumerate(names)}
    return names, np.array([number[name] for name in listed], np.int64).reshape(-1, 2)


def _aligned(body: Document, rows: list[Row]) -> list[list[str]]:
    """A row that is short has an empty cell, and its tabs may tell which."""
    width = max((len(words) for _, words in rows), default=0)
    short = {line for line, words in rows if len(words) < width}
    tabbed = {line: text.strip().split("\t") for line, text in body.lines() if line in short}
    return [
        [cell.strip() for cell in cells] if len(cells := tabbed.get(line, [])) == width else words
        for line, words in rows
    ]


def _caveats(name: str, ends: Numbers, closed: list[bool], through: int) -> list[Caveat]:
    """A zone with one neighbour cannot be passed through anyway."""
    pairs = np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]]), axis=0)
    degrees = np.bincount(pairs.ravel(), minlength=len(closed))
    if not (count := int((degrees[np.flatnonzero(closed)] > 1).sum())):
        return []
    message = (
        f"{name} lets no traffic pass through a zone below node {through}, but a tree, tour or "
        f"path here may pass through {counted(count, 'such zone')}. Their attribute "
        '"thru_node" is False.'
    )
    return [Caveat(("trees", "routes"), message)]
