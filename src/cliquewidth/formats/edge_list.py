"""Edge lists: two names a row, perhaps below titles, or below the numbers of vertices and edges.

Those numbers are a first row `n m`, or in the comments of SNAP and KONECT. The weight of an edge is
in the column titled "weight", or else in the one after its ends if that holds numbers.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, count, islice, takewhile
from typing import NamedTuple

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import numbered
from cliquewidth.formats.columns import Columns, line_of
from cliquewidth.formats.document import Document, Numbers, Row
from cliquewidth.formats.words import (
    are_plain_numbers,
    as_names,
    as_weights,
    filled,
    is_natural,
    look_alikes,
    unguarded,
)
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.units import counted, excerpt

_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_WEIGHT_IN_DICT = re.compile(r"""[{ ]['"]weight['"]: *(?:np\.\w+\()?([^,})]+)""")
_ENDING = r"[ _.]?(node|vertex|bus|station)?[ _.]?(id|name)?"
_TITLES = [
    (re.compile(first + _ENDING), re.compile(second + _ENDING))
    for first, second in [
        (
            "(source|src|from|origin|start|head|tail)",
            "(target|dst|dest|destination|to|end|head|tail)",
        ),
        ("(node|vertex|id|protein|gene)[ _]?[1a]", "(node|vertex|id|protein|gene)[ _]?[2b]"),
    ]
]
_SNAP = re.compile(r"#\s*nodes:\s*([0-9]+)\s+edges:\s*([0-9]+)", re.IGNORECASE)
_KONECT = re.compile(r"%\s*(sym|asym|bip|directed|undirected|bipartite)\b", re.IGNORECASE)
_KONECT_SIZE = re.compile(r"%\s*([0-9]+)\s+([0-9]+)\s+([0-9]+)")
_MOST_HEADING_ROWS, _SAMPLE = 10, 2000
_SETTLE = "If it is an edge, give the format as edges"


class _Layout(NamedTuple):
    heading: int = 0  # Its last line.
    places: tuple[int, int, int | None] = (0, 1, 2)  # The columns of the ends and the weight.


class _Listed:
    """The rows below a line. Vertices are numbered as they first occur."""

    def __init__(self, columns: Columns, layout: _Layout) -> None:
        self.document = document = columns.document
        self.edges = numbered.Edges(document, 0)
        self.all_weighted = True
        number: defaultdict[str, int] = defaultdict(count().__next__)
        source, target, weight = layout.places
        texts = document.lines()
        for lines, cells in columns.tables(max(source, target, weight or 0) + 1, layout.heading):
            names = list(chain.from_iterable(zip(cells[source], cells[target], strict=True)))
            if "" in names:
                raise document.unexpected(lines[names.index("") // 2], "the two ends of an edge")
            ends = np.fromiter(map(number.__getitem__, names), np.int64, len(names))
            words = cells[weight] if weight is not None else [""] * len(lines)
            self.all_weighted &= all(words)
            if "{" in (joined := "".join(words)):
                whole = (next(text for i, text in texts if i == line) for line in lines)
                words = ["".join(_WEIGHT_IN_DICT.findall(text)[:1]) for text in whole]
            elif "," in joined:
                words = list(map(columns.decimal, words))
            self.edges.vertices = len(number)
            self.edges.add(ends[::2], ends[1::2], as_weights(words))
        self.names = list(number)
        document.check_names(self.names)

    def prepend(self, pair: Sequence[str]) -> None:
        """Put an edge before all others."""
        number = {name: v for v, name in enumerate(dict.fromkeys([*pair, *self.names]))}
        ends = np.array([number[name] for name in self.names], np.int64)[self.edges.ends]
        ends = np.vstack([[number[name] for name in pair], ends])
        weights = [None, *self.edges.weights]
        self.names, self.edges = list(number), numbered.Edges(self.document, len(number))
        self.edges.add(ends[:, 0], ends[:, 1], weights)

    def numbering(self, n: int) -> range | None:
        """The numbers of n vertices that include the names; empty if those are all there are."""
        if are_plain_numbers(self.names):
            first = 0 if "0" in self.names else 1
            if max(map(int, self.names), default=-1) < first + n:
                return range(first, first + n)
        return range(0) if len(self.names) == n else None

    def graph(self, numbers: range | None = None, directed: bool = False) -> Graph:
        place, missing = self.document.name, self.edges.weights.count(None)
        if 0 < missing < len(self.edges) and filled(self.edges.weights):
            warn(f"{place} has {counted(missing, 'edge')} without a weight. Each weighs 1.")
        if not "".join(self.names).encode().isdigit() and (pair := look_alikes(self.names)):
            warn(f"{place}: taking {' and '.join(map(excerpt, pair))} as two vertices.")
        if numbers:
            ends = np.array(list(map(int, self.names)), np.int64)[self.edges.ends] - numbers.start
            return self.renumbered(numbers, ends, directed)
        plain = list(map(unguarded, self.names))
        names = as_names(plain if len(set(plain)) == len(plain) else self.names)
        return self.edges.graph(directed=directed, names=names)

    def renumbered(self, numbers: range, ends: Numbers, directed: bool = False) -> Graph:
        place, weights = self.document.name, filled(self.edges.weights)
        return Graph.simplified(numbers, ends, place=place, directed=directed, weights=weights)


def read(document: Document) -> Graph:
    """Decide whether the first row is `n m` or an edge, and say so where both make sense."""
    columns, sample, layout = _survey(document)
    _check_shape(columns, sample, layout)
    line, first = sample[0] if sample else (0, [])
    if layout.heading or len(first) != 2 or not all(map(is_natural, first)) or _announced(document):
        return _plain(columns, layout)
    n, m = map(int, first)
    rest = _Listed(columns, _Layout(line))
    listed, names = len(rest.edges), rest.names
    if listed and rest.all_weighted and len(names) <= n:
        return _counted(rest, line, first)
    if m == listed and (numbers := rest.numbering(n)) is not None:
        if first[1] in names or m in numbers or m <= 1:
            warn(
                f"{document.name}: taking line {line} as the numbers of vertices and edges. "
                f"{_SETTLE}."
            )
        return _counted(rest, line, first)
    if listed and m > n and all(is_natural(name) and int(name) <= n for name in names):
        # The second number is then no vertex of any other row, and above all of them.
        if m == 2 * listed or m < listed:
            warn(f"{document.name}: taking line {line} as a header. {_SETTLE}.")
            return _counted(rest, line, first)
        raise document.error(
            line,
            f"this looks like a header that promises {m} edges, but {listed} follow. {_SETTLE}",
        )
    if listed and first[0] not in names and first[1] not in names and m >= listed >= n / 2 > 2:
        warn(
            f"{document.name}: taking line {line} as an edge. If it has the numbers of vertices "
            "and edges, give the format as counted-edges."
        )
    rest.prepend(first)
    return rest.graph()


def read_plain(document: Document) -> Graph:
    columns, _, layout = _survey(document)
    return _plain(columns, layout)


def read_counted(document: Document) -> Graph:
    columns, sample, _ = _survey(document)
    line, header = sample[0] if sample else (1, [])
    if len(header) != 2:
        raise document.error(line, "expected the header `VERTICES EDGES`")
    return _counted(_Listed(columns, _Layout(line)), line, header)


def _survey(document: Document) -> tuple[Columns, list[Row], _Layout]:
    """The first rows, and what they say about the rest."""
    columns = Columns(document)
    sample = list(islice(columns.rows(), _SAMPLE))
    if not sample and not _announced(document):
        raise InputError(f"{document.name} is empty but for comments.")
    if sample and (mark := columns.separator):
        pattern = re.compile(rf"\n[#%][^\s#%][^\n{re.escape(mark)}]*+{re.escape(mark)}")
        for found in pattern.finditer(document.text):
            if (line := document.text.count("\n", 0, found.end()) + 1) > sample[0][0]:
                warn(
                    f"{document.name}: taking line {line} and those like it as comments. "
                    "If it is an edge, put its first name in quotes."
                )
                break
    for i in reversed(range(min(len(sample), _MOST_HEADING_ROWS))):
        line, words = sample[i]
        titles = [word.lower() for word in words]
        ends = _titled_ends(titles)
        if _are_titles(words, ends, sample[i + 1 :]):
            if not ends and "weight" in titles[:2]:
                raise document.error(
                    line, "a weight is no end of an edge. Title the ends source and target"
                )
            if i or not ends:
                warn(f"{document.name}: taking all up to line {line} as a heading.")
            source, target = ends or (0, 1)
            weight = titles.index("weight") if "weight" in titles else max(source, target) + 1
            unfit = "".join(titles[weight : weight + 1]) in (
                "id",
                "key",
                "year",
                "time",
                "timestamp",
            )
            return (
                columns,
                sample[i + 1 :],
                _Layout(line, (source, target, None if unfit else weight)),
            )
    return columns, sample, _Layout()


def _titled_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    for first, second in _TITLES:
        for i in (i for i, title in enumerate(titles[:100]) if first.fullmatch(title)):
            for j in (j for j, title in enumerate(titles[:100]) if second.fullmatch(title)):
                if i != j:
                    return i, j
    return None


def _are_titles(words: list[str], ends: tuple[int, int] | None, below: Sequence[Row]) -> bool:
    """Titles are the usual ones, or words above a column of numbers. They name no vertex below."""

    def heads_numbers(column: int) -> bool:
        cells = (cell for _, row in below for cell in row[column : column + 1] or [""])
        return all(map(_NUMBER.fullmatch, cells))

    titled = ends or (
        len(below) > 1
        and not any(map(_NUMBER.fullmatch, words))
        and any(map(heads_numbers, range(len(words))))
    )
    if not titled:
        return False
    places = ends or (0, 1)
    names = {row[i] for _, row in below for i in places if i < len(row)}
    return names.isdisjoint(words[i] for i in places if i < len(words))


def _check_shape(columns: Columns, sample: Sequence[Row], layout: _Layout) -> None:
    """Other tables must not pass for edges with further columns."""
    document, rows = columns.document, [words for _, words in sample]
    k = len(rows)
    if k > 2 and {len(row) for row in rows} in ({k}, {k + 1}):
        cells = [row[-k:] for row in rows]
        if all(_NUMBER.fullmatch(row[i]) and not row[i].strip("0.") for i, row in enumerate(cells)):
            raise document.error(
                sample[0][0],
                "this looks like an adjacency matrix, which is read from Matrix Market and Pajek "
                "files only. If the rows are edges, give the format as edges",
            )
    if layout.heading or not rows:
        return
    widths = [len(list(takewhile(lambda word: word[:1] not in ("#", "%", "{"), r))) for r in rows]
    if (
        widths[1:]
        and min(widths) > 1
        and len(set(widths[len(rows[0]) == 2 and all(map(is_natural, rows[0])) :])) > 1
        and (max(widths) > 3 or columns.separator is None)
    ):
        line = sample[widths.index(max(widths))][0]
        warn(
            f"{document.name}: line {line} has more columns than others. Taking only the first two "
            "of each row as vertices. A name with blanks needs quotes."
        )
    elif columns.separator and k > 1 and all(re.fullmatch(r"\D+", word) for word in rows[0]):
        others = {word for row in rows[1:] for word in row[:2]}
        if others.isdisjoint(rows[0][:2]) and len(others) <= k:
            warn(
                f"{document.name}: taking line {sample[0][0]} as an edge. If it holds the titles "
                "of the columns, call them source and target."
            )


def _comments(document: Document) -> list[tuple[int, str]]:
    lines = ((line, text.strip()) for line, text in document.lines() if text.strip())
    return list(takewhile(lambda pair: pair[1][0] in "#%", islice(lines, 50)))


def _announced(document: Document) -> bool:
    return any(_SNAP.match(text) or _KONECT.match(text) for _, text in _comments(document))


def _plain(columns: Columns, layout: _Layout) -> Graph:
    document, listed = columns.document, _Listed(columns, layout)
    kind, size = "", None
    for line, text in _comments(document):
        if found := _KONECT.match(text):
            kind = found[1].lower()
        elif text.lower().startswith("# directed graph"):
            kind = "directed"
        elif found := _SNAP.match(text):
            size = line, found[2], found[1], found[1]
        elif kind and (found := _KONECT_SIZE.fullmatch(text)):
            size = line, found[1], found[2], found[3]
    directed, sides = kind in ("asym", "directed"), (0, 0)
    if size:
        line = size[0]
        sides = document.vertex_count(line, size[2]), document.vertex_count(line, size[3])
    if kind.startswith("bip"):
        numbers, ends = _two_sides(listed, *sides)
        if size:
            numbered.check_count(document, line, document.edge_count(line, size[1]), ends)
        return listed.renumbered(numbers, ends)
    if not size:
        return listed.graph(directed=directed)
    numbered.check_count(document, line, document.edge_count(line, size[1]), listed.edges.ends)
    n, named = max(sides), len(listed.names)
    if (known := range(0) if n == named else listed.numbering(n)) is None:
        warn(
            f"{document.name}, line {line}: the header has {counted(n, 'vertex', 'vertices')}, "
            f"but the edges name {named:,}. Taking those alone."
        )
    return listed.graph(known, directed)


def _two_sides(listed: _Listed, left: int, right: int) -> tuple[range, Numbers]:
    """KONECT numbers each side of a bipartite graph from 1."""
    document = listed.document
    if not are_plain_numbers(listed.names) or "0" in listed.names:
        raise InputError(f"{document.name} is bipartite, so its sides must be numbered from 1.")
    ends = np.array(list(map(int, listed.names)), np.int64)[listed.edges.ends]
    left, right = np.maximum(ends.max(axis=0, initial=0), [left, right]).tolist()
    document.make_room(left + right, len(ends))
    warn(f"{document.name} is bipartite. Vertex i of its second column is named {left} + i.")
    return range(1, left + right + 1), ends + np.array([-1, left - 1])


def _counted(listed: _Listed, line: int, header: Sequence[str]) -> Graph:
    document = listed.document
    n, promised = document.vertex_count(line, header[0]), document.edge_count(line, header[1])
    numbered.check_count(document, line, promised, listed.edges.ends)
    if (numbers := listed.numbering(n)) is None:
        raise document.error(
            line, f"the header promises {n} vertices, but the edges name {len(listed.names)}"
        )
    return listed.graph(numbers)


def write(graph: Graph) -> Iterator[str]:
    yield f"# Nodes: {len(graph.names)} Edges: {len(graph.edges)}\n"
    yield from _written(graph, "\t")


def write_csv(graph: Graph) -> Iterator[str]:
    yield "source,target\n" if graph.weights is None else "source,target,weight\n"
    yield from _written(graph, ",")


def _written(graph: Graph, separator: str) -> Iterator[str]:
    if not (degrees := graph.degrees).all():
        name = excerpt(graph.names[int(degrees.argmin())])
        raise InputError(f"A list of edges would lose {name}, which has none. Write gml or dimacs.")
    for name in map(str, graph.names):
        if not name or name != name.strip() or not name.replace("\n", "").isprintable():
            raise InputError(f"A list of edges cannot hold the name {excerpt(name)}. Write gml.")
    cells = [line_of([name])[:-1] for name in graph.names]
    for i, (u, v) in enumerate(graph.pairs()):
        weight = "" if graph.weights is None else f"{separator}{graph.weights[i]}"
        yield f"{cells[u]}{separator}{cells[v]}{weight}\n"
