"""GAL: `n` or `0 n FILE KEY`, then for each region `id k`, and a line of its k neighbours."""

from collections.abc import Iterator
from itertools import islice

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.document import Document, Row
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.words import is_natural
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import counted, excerpt

_SAMPLE = 50


def recognizes(document: Document) -> bool:
    rows = _rows(document)
    if not (size := _size(next(rows, (0, []))[1])):
        return False
    try:
        lists = list(islice(_lists(document, rows), _SAMPLE))
    except InputError:
        return False
    return len({names[0] for names in lists}) == len(lists) == min(int(size), _SAMPLE) > 1


def read(document: Document) -> Multigraph:
    rows = _rows(document)
    top, words = next(rows, (1, []))
    if not _size(words) and not any(map(is_natural, words[:1])):
        warn(f"{document.name}: taking line {top} as a heading.")
        top, words = next(rows, (top, []))
    if not (size := _size(words)):
        raise document.error(top, "expected the header of GAL, `REGIONS` or `0 REGIONS FILE KEY`")
    n, lists = document.vertex_count(top, size), list(_lists(document, rows))
    regions = {names[0] for names in lists}
    if not len(regions) == len(lists) == n:
        raise document.error(
            top,
            f"the header promises {n} regions, but {len(lists)} follow, {len(regions)} distinct",
        )
    listed = Listed.of_lists(document, [*([names[0]] for names in lists), *lists])
    if len(listed.names) > n:
        raise InputError(f"{document.name}: the neighbour {excerpt(listed.names[n])} is no region.")
    ends = listed.edges.ends
    return listed.graph(directed=not is_symmetric(ends))


def _rows(document: Document) -> Iterator[Row]:
    for line, text in document.lines():
        if words := text.replace(",", " ").replace(";", " ").replace('"', "").split():
            yield line, words


def _size(words: list[str]) -> str | None:
    size = words[0] if len(words) == 1 else words[1] if words[:1] == ["0"] else ""
    return size if is_natural(size) else None


def _lists(document: Document, rows: Iterator[Row]) -> Iterator[list[str]]:
    for line, words in rows:
        if len(words) != 2 or not is_natural(words[1]):
            raise document.unexpected(line, "a region and the number of its neighbours")
        line, around = next(rows, (line, [])) if (count := int(words[1])) else (line, [])
        if len(around) != count:
            wanted = counted(count, "neighbour")
            raise document.error(line, f"{excerpt(words[0])} has {wanted}, not {len(around)}")
        yield [words[0], *around]
