"""A file of vertex weights: a name and a number in each row, perhaps below titles."""

from collections.abc import Hashable, Sequence

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular.decimals import numbers_of
from cliquewidth.formats.words import unguarded
from cliquewidth.runtime.units import counted, excerpt


def read(document: Document, names: Sequence[Hashable]) -> dict[Hashable, int | float]:
    named, columns = {str(name): name for name in names}, Columns(document)
    weights: dict[Hashable, int | float] = {}
    rows = list(columns.rows())
    words = [cells[1] if len(cells) == 2 else "" for _, cells in rows]
    for (line, cells), weight in zip(rows, numbers_of(words, columns.separator), strict=True):
        word = cells[0] if cells[0] in named else unguarded(cells[0])
        if not isinstance(weight, int | float):
            if not weights and word not in named:
                continue
            raise document.unexpected(line, "a vertex and its weight")
        if word not in named:
            raise document.error(line, f"{excerpt(word)} is not a vertex of the graph")
        if named[word] in weights:
            raise document.error(line, f"{excerpt(word)} is listed twice")
        weights[named[word]] = weight
    if names and not weights:
        raise InputError(f"{document.name} has no row with a vertex and its weight.")
    if missing := len(names) - len(weights):
        warn(f"{document.name} leaves out {counted(missing, 'vertex', 'vertices')}. Each weighs 1.")
    return weights
