"""McKay's graph6, sparse6 and digraph6: one graph a line, six bits to a letter from ? to ~.

The number of vertices comes first. graph6 then has the upper triangle of the adjacency matrix by
columns, and digraph6 (after &) all of it by rows. sparse6 (after :) has pairs of a bit and a
vertex x: the bit moves on to the next vertex v, and x is a jump if it is above v, or else an edge.
After ; the same pairs give the edges that differ from the graph before.
"""

import re
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.formats import source
from cliquewidth.formats.document import Document, Numbers
from cliquewidth.graphs.codes import codes_of, ends_of
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.control import check_time, reserve
from cliquewidth.runtime.units import counted, excerpt

_HEADER = r"(?:>>(?:graph|sparse|digraph)6<<)?"
_LINE = re.compile(_HEADER + r"([:;&]?)([?-~]*)")
_BYTES_PER_SPARSE_LETTER = 80
# The letters of the line of a small graph, and of as many such lines as are answered at a time.
_SHORT_LINE, _RUN_LETTERS = 22, 2**16


def recognizes(start: str) -> bool:
    """A title above a table may be of the same letters, but hardly of the right length."""
    lines = [line.strip() for line in start.strip().split("\n", 10)[:10]]
    if not lines[0] or not all(matches := [_LINE.fullmatch(line) for line in lines]):
        return False
    assert matches[0]
    mark, letters = matches[0].groups()
    n, used = _order(letters)
    return lines[0][0] in ">:" or len(letters) - used == -(-_bit_count(mark, n) // 6)


def read(name: str, pieces: Iterable[str]) -> Iterator[Multigraph | _native.SmallGraphs]:
    """Each graph comes as soon as its line is complete. After the first, small ones come in
    runs."""
    document, line = Document(name, ""), 0
    last: Graph | Multigraph | None = None
    for lines in _whole_lines(name, pieces):
        start = 0
        while start < len(lines):
            end = lines.index("\n", start) + 1
            if last and end - start <= _SHORT_LINE and (run := _small_graphs(lines, start)):
                start = start + run.letters
                line = line + len(run)
                last = graph_at(run, len(run) - 1)
                yield run
                continue
            start, line, text = end, line + 1, lines[start:end].strip()
            found = _LINE.match(text)
            assert found
            if found.end() < len(text):
                letter = excerpt(text[found.end()])
                raise document.error(line, f"{letter} is none of graph6's letters, from ? to ~")
            if any(found.groups()):
                yield (last := _graph(document, line, found[1], found[2], last))


def graph_at(run: _native.SmallGraphs, place: int) -> Graph:
    small = run[place]
    return Graph(range(small.size), np.array(small.edges(), np.int32).reshape(-1, 2))


def _small_graphs(lines: str, start: int) -> _native.SmallGraphs:
    """The first letter is the number of vertices."""
    end = start + _RUN_LETTERS if "@" <= lines[start] <= "O" else start
    return _native.SmallGraphs(lines[start:end].encode(errors="surrogateescape"))


def _whole_lines(name: str, pieces: Iterable[str]) -> Iterator[str]:
    """The text in parts, each of which ends with the end of a line."""
    held, size = list[str](), 0
    for piece in pieces:
        source.check_size(name, size := size + len(piece.partition("\n")[0]))
        complete, end, rest = piece.rpartition("\n")
        if end:
            yield "".join([*held, complete, end])
            held, size = [], len(rest)
        held.append(rest)
    yield "".join([*held, "\n"])


def _order(letters: str) -> tuple[int, int]:
    """The number of vertices, and how many letters it takes."""
    start, end = (2, 8) if letters[:2] == "~~" else (1, 4) if letters[:1] == "~" else (0, 1)
    return sum((ord(c) - 63) << 6 * i for i, c in enumerate(letters[start:end][::-1])), end


def _bit_count(mark: str, n: int) -> int:
    return n * n if mark == "&" else n * (n - 1) // 2


def _graph(
    document: Document, line: int, mark: str, letters: str, last: Graph | Multigraph | None
) -> Multigraph:
    n, used = _order(letters)
    if mark == ";":
        if last is None:
            raise document.error(line, "this is a change to the graph before, and there is none")
        n, used = len(last.names), 0
    if len(letters) < used:
        raise document.error(line, "the number of vertices is cut short")
    document.vertex_count(line, n)
    sixes = np.frombuffer(letters[used:].encode(), np.uint8) - np.uint8(63)
    if mark in (":", ";"):
        reserve(len(sixes) * _BYTES_PER_SPARSE_LETTER, document.name)
        ends = _sparse_edges(_bits(sixes), n)
        if last and mark == ";":
            before = last.edges if isinstance(last, Graph) else last.ends
            ends = ends_of(np.setxor1d(codes_of(before), codes_of(ends))).astype(np.int64)
    else:
        if len(sixes) != (wanted := -(-_bit_count(mark, n) // 6)):
            vertices, needed = counted(n, "vertex", "vertices"), counted(wanted, "letter")
            raise document.error(line, f"the edges of {vertices} take {needed}, not {len(sixes)}")
        document.make_room(n, int(np.bitwise_count(sixes).sum()))
        (busy,) = sixes.nonzero()
        (ones,) = _bits(sixes[busy]).nonzero()
        places = busy[ones // 6] * 6 + ones % 6
        if len(places) and places[-1] >= _bit_count(mark, n):
            raise document.error(line, "the last letter has bits beyond the last pair of vertices")
        ends = np.stack(np.divmod(places, n or 1) if mark else _in_triangle(places, n), axis=1)
    check_time()
    place = f"{document.name}, line {line},"
    return Multigraph(range(n), ends, place=place, directed=mark == "&")


def _bits(sixes: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.unpackbits(sixes[:, None], axis=1)[:, 2:].ravel()


def _in_triangle(places: Numbers, n: int) -> tuple[Numbers, Numbers]:
    starts = np.cumsum(np.arange(n))
    before = np.searchsorted(starts, places, side="right") - 1
    return places - starts[before], before + 1


def _sparse_edges(bits: NDArray[np.uint8], n: int) -> Numbers:
    k = max(n - 1, 0).bit_length()
    pairs = bits[: len(bits) - len(bits) % (k + 1)].reshape(-1, k + 1)
    x = np.zeros(len(pairs), np.int64)
    for column in pairs.T[1:]:
        x = x << 1 | column
    # v is the steps so far, plus the most that any jump has gained on them.
    steps = np.cumsum(pairs[:, 0], dtype=np.int64)
    v = steps + np.maximum.accumulate(np.append(0, x - steps))[:-1]
    return np.stack([x, v], axis=1)[(x <= v) & (v < n)]


def write(graph: Graph) -> Iterator[str]:
    n = len(graph.names)
    source.check_size("The graph6 line", size := -(-_bit_count("", n) // 6))
    u, v = graph.edges.T.astype(np.int64)
    places, sixes = v * (v - 1) // 2 + u, np.full(size, 63, np.uint8)
    np.add.at(sixes, places // 6, (32 >> places % 6).astype(np.uint8))
    yield f"{_written_order(n)}{sixes.tobytes().decode()}\n"


def write_sparse(graph: Graph) -> Iterator[str]:
    n, at, pairs = len(graph.names), 0, []
    k = max(n - 1, 0).bit_length()
    for v, u in sorted((v, u) for u, v in graph.pairs()):
        if v > at + 1:
            pairs.append(f"1{v:0{k}b}")
        pairs.append(f"{v == at + 1:d}{u:0{k}b}")
        at = v
    bits = "".join(pairs)
    spare = -len(bits) % 6
    # Padding of ones alone would here be read as a loop at the last vertex.
    bits += ("0" if n == 1 << k and at == n - 2 and spare > k else "").ljust(spare, "1")
    letters = (chr(63 + int(bits[i : i + 6], 2)) for i in range(0, len(bits), 6))
    yield f":{_written_order(n)}{''.join(letters)}\n"


def _written_order(n: int) -> str:
    start, count = ("", 1) if n < 63 else ("~", 3) if n < 63 << 12 else ("~~", 6)
    return start + "".join(chr(63 + (n >> 6 * i & 63)) for i in reversed(range(count)))
