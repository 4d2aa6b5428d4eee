"""The edge lists of SNAP and KONECT, whose comments give the kind and the size of the graph."""

import re

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import numbered
from cliquewidth.formats.document import Numbers
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import are_plain_numbers, as_number
from cliquewidth.graphs.codes import codes_of
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import counted

_SNAP = re.compile(r"#\s*nodes:\s*([0-9]+)\s+edges:\s*([0-9]+)", re.IGNORECASE)
_KONECT = re.compile(r"%\s*(sym|asym|bip|directed|undirected|bipartite)\b\s*(\w*)", re.IGNORECASE)
_KONECT_SIZE = re.compile(r"%\s*([0-9]+)\s+([0-9]+)\s+([0-9]+)")


def applies(survey: Survey) -> bool:
    return any(_SNAP.match(text) or _KONECT.match(text) for _, text in survey.comments())


def graph(survey: Survey, listed: Listed) -> Multigraph:
    """The graph of the edges, held against whatever the comments say."""
    document, kind, dynamic, line, size = survey.document, "", False, 0, None
    for number, text in survey.comments():
        if found := _KONECT.match(text):
            kind, dynamic = found[1].lower(), found[2].lower() == "dynamic"
        elif text.lower().startswith("# directed graph"):
            kind = "directed"
        elif found := _SNAP.match(text):
            line, size = number, (found[2], found[1], found[1])
        elif kind and (found := _KONECT_SIZE.fullmatch(text)):
            line, size = number, (found[1], found[2], found[3])
    directed, bipartite, sides = kind in ("asym", "directed"), kind.startswith("bip"), (0, 0)
    if size:
        sides = document.vertex_count(line, size[1]), document.vertex_count(line, size[2])
        ends = _two_sides(listed, *sides)[1] if bipartite else listed.edges.ends
        numbered.check_count(document, line, document.edge_count(line, size[0]), ends)
    if dynamic:
        _replay(survey, listed, ordered=directed or bipartite)
    if bipartite:
        numbers, ends, left = _two_sides(listed, *sides)
        warn(f"{document.name} is bipartite. Vertex i of its second column is named {left} + i.")
        return listed.renumbered(numbers, ends)
    if not size:
        return listed.graph(directed=directed)
    n, named = max(sides), len(listed.names)
    if (known := range(0) if n == named else listed.numbering(n)) is None:
        warn(
            f"{document.name}, line {line}: the header has {counted(n, 'vertex', 'vertices')}, "
            f"but the edges name {named:,}. Taking those alone."
        )
    return listed.graph(known, directed)


def _two_sides(listed: Listed, left: int, right: int) -> tuple[range, Numbers, int]:
    """KONECT numbers each side of a bipartite graph from 1."""
    document = listed.document
    if not are_plain_numbers(listed.names) or "0" in listed.names:
        raise InputError(f"{document.name} is bipartite, so its sides must be numbered from 1.")
    ends = np.array(list(map(int, listed.names)), np.int64)[listed.edges.ends]
    left, right = np.maximum(ends.max(axis=0, initial=0), [left, right]).tolist()
    document.make_room(left + right, len(ends))
    return range(1, left + right + 1), ends + np.array([-1, left - 1]), left


def _replay(survey: Survey, listed: Listed, ordered: bool) -> None:
    """In a dynamic network +1 adds an edge and -1 removes it, at the time in the fourth column."""
    times, added = [], []
    for line, cells in survey.all_rows():
        if line in listed.lone:
            continue
        change = as_number(cells[2]) if cells[2:] else 1
        time = as_number(cells[3]) if cells[3:] else 0
        if change not in (1, -1) or time is None:
            raise survey.document.unexpected(line, "`U V +1 TIME` or `U V -1 TIME`, as in KONECT")
        times.append(time)
        added.append(change == 1)
    ends = listed.edges.ends if ordered else np.sort(listed.edges.ends)
    codes = codes_of(ends).tolist()
    last = {codes[i]: i for i in sorted(range(len(times)), key=times.__getitem__)}
    listed.keep(np.array(sorted(i for i in last.values() if added[i]), np.int64))
    listed.edges.weights = [None] * len(listed.edges)
    if removed := len(last) - len(listed.edges):
        warn(
            f"{survey.document.name} changes in time. Taking its last state, without the "
            f"{counted(removed, 'edge')} that it removes."
        )
