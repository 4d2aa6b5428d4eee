"""Matrices as text: of adjacencies, of distances, or between two kinds of thing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.formats import numbered
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Numbers
from cliquewidth.formats.tabular.decimals import Numerals
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.squares import AN_EDGE, Shape, columns_by_label, entry, shape_of
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import as_names, is_failed_formula, is_remark, number_in, unguarded
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.matrices import about_zeros
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import counted, excerpt


def read(document: Document, of_distances: bool = False) -> Multigraph:
    if not (shape := shape_of(survey := Survey.of(Columns(document)), forced=True)):
        wanted = "a matrix has as many rows as columns of numbers"
        for line, row in survey.rows[1:]:
            for cell in (cell for cell in row[1:] if entry(cell) is None):
                raise document.error(line, f"{wanted}, and {excerpt(cell)} is no number")
        rows, columns = len(survey.rows), survey.widest
        has = (
            f", and this has {counted(rows, 'row')} of {counted(columns, 'cell')}" * survey.is_whole
        )
        raise InputError(f"{document.name}: {wanted}{has}.")
    return _of_distances(shape) if of_distances else graph(shape)


def has_doubtful_gaps(shape: Shape) -> bool:
    """Among larger numbers, -1 often stands for no edge."""
    cells = {cell for row in shape.body.cells for cell in row[shape.labels :]}
    values = {entry(cell) or 0 for cell in cells}
    return {value for value in values if value < 0} == {-1} and max(values) > 1


def graph(shape: Shape) -> Multigraph:
    """An entry that is zero or empty is no edge. A triangle stands for the symmetric matrix."""
    found, zeros = _entries(shape, with_zeros=False)
    side = _triangle(found.ends)
    written = (sum(zeros) if side is None else zeros[side]) + int((~found.loops).sum())
    one_way = side is None and not is_symmetric(found.ends, found.weights)
    return replace(
        found,
        weights=None if set(found.weights or ()) <= {1} else found.weights,
        directed=one_way or None,
        reading="an adjacency matrix" if side is None else "a triangle of an adjacency matrix",
        caveats=about_zeros(found, written, "give the format as distance-matrix"),
        is_matrix=True,
    )


def _of_distances(shape: Shape) -> Multigraph:
    """Each number off the diagonal is an edge."""
    document, (found, _) = shape.body.document, _entries(shape, with_zeros=True)
    loops = found.loops
    diagonal = set(compress(found.weights or (), loops.tolist()))
    if len(diagonal) > 1 and _triangle(found.ends) is not None:
        raise InputError(
            f"{document.name}: the triangle seems to lack its diagonal. Give each vertex a row, "
            "with 0 as its distance from itself."
        )
    found = found.select(np.flatnonzero(~loops))
    weights = found.weights or []
    for weight in (weight for weight in weights if isinstance(weight, str)):
        raise InputError(
            f"{document.name}: {excerpt(weight)} may have a decimal mark or one between thousands. "
            "Write the distances without the latter."
        )
    if -1 in weights and min(weights) == -1:
        raise InputError(
            f"{document.name}: -1 is no distance. Where there is no edge, leave the cell empty."
        )
    side, said = _triangle(found.ends[np.flatnonzero(weights)]), document.choices.directed
    if side is not None and _triangle(found.ends) is None and not said:
        if said is None and shape.size > 2:
            raise InputError(
                f"{document.name}: one triangle of the matrix is all 0. If it stands for the "
                "other, give directed=False (--no-directed). If the ways back cost nothing, give "
                "directed=True (--directed)."
            )
        found = found.select(np.flatnonzero((found.ends[:, 0] < found.ends[:, 1]) == side))
    one_way = _triangle(found.ends) is None and not is_symmetric(found.ends, found.weights)
    return replace(found, directed=one_way or None, reading="distances", purpose="routes")


def _triangle(ends: Numbers) -> bool | None:
    """True if all entries off the diagonal are above it, False if all are below, and else None."""
    above, below = (ends[:, 0] < ends[:, 1]).any(), (ends[:, 0] > ends[:, 1]).any()
    return None if above == below else bool(above)


def _entries(shape: Shape, with_zeros: bool) -> tuple[Multigraph, list[int]]:
    """Also tells how many zeros are written below the diagonal, and how many above."""
    body, size, _, before, _ = shape
    document, labels, zeros = body.document, [], list[NDArray[np.bool]]()
    edges = numbered.Edges(document, document.vertex_count(body.line, size))
    numerals, nought = Numerals(body.columns.separator), set[str]()
    known: dict[str, bool] = {}  # Is a cell an edge?
    for i, (line, cells) in enumerate(body.all_rows()):
        row = cells[before:]
        for cell in sorted(set(row).difference(known)):
            if (value := entry(cell)) is None:
                raise document.error(line, f"{excerpt(cell)} in the matrix is no number")
            known[cell] = bool(value)
            if not value and number_in(cell) == 0:
                nought.add(cell)
                known[cell] = with_zeros
        if i >= size or len(row) > size:
            raise document.unexpected(line, f"the numbers of a {size} by {size} matrix")
        if not body.columns.separator and len(row) not in (size, i, i + 1):
            raise document.error(line, f"this row of the matrix has {len(row)} of {size} entries")
        if with_zeros and (marks := AN_EDGE.intersection(map(str.lower, row[:i] + row[i + 1 :]))):
            raise document.error(line, f"{excerpt(min(marks))} is no distance")
        columns = [j for j, cell in enumerate(row) if known[cell]]
        numerals.add(["1" if row[j].lower() in AN_EDGE else row[j] for j in columns])
        edges.add(np.full(len(columns), i), np.array(columns, np.int64))
        zeros.append(np.fromiter(map(nought.__contains__, row), bool, len(row)))
        labels.append((line, [*cells, *[""] * before][:before]))
    if len(labels) < size:
        raise document.error(body.line, f"the matrix has {len(labels)} of its {size} rows")
    names, rows = _names(shape, labels)
    document.check_names(names)
    if is_remark(names[-1]):
        raise document.error(
            labels[-1][0],
            f"{excerpt(names[-1])} seems to be no vertex. Take out its row and its column",
        )
    ends = edges.ends
    ends[:, 0] = rows[ends[:, 0]]
    sides = [(own[:i].sum(), own[i + 1 :].sum()) for own, i in zip(zeros, rows, strict=True)]
    weights = list(chain.from_iterable(numerals.batches()))
    named = as_names(list(map(unguarded, names)))
    return Multigraph(named, ends, weights=weights, place=document.name), np.sum(sides, 0).tolist()


def _names(shape: Shape, labels: Sequence[tuple[int, list[str]]]) -> tuple[list[str], Numbers]:
    """Those of the columns, and the column that each row belongs to."""
    document, in_order = shape.body.document, np.arange(shape.size)
    numbers = list(map(str, range(shape.size)))
    options = [[cells[k] for _, cells in labels] for k in range(shape.labels)] or [numbers]
    heads = next((own for own in options if len(set(own) - {""}) == shape.size), options[0])
    if shape.titles and shape.labels:
        if (column := columns_by_label(shape.titles, heads)).keys() == set(heads):
            return list(column), np.array([column[head] for head in heads])
        if heads != numbers:
            raise InputError(
                f"{document.name}: the labels of the matrix's rows are not those of its columns."
            )
    names, seen = list(shape.titles or heads), set()
    for (line, _), name in zip(labels, names, strict=True):
        if not name or name in seen or is_failed_formula(name):
            cause = f"the label {excerpt(name)} of another" if name in seen else "no label"
            raise document.error(line, f"this row of the matrix has {cause}")
        seen.add(name)
    return names, in_order


def projected(survey: Survey) -> Multigraph | None:
    """The graph on the columns of a table of crosses, or of 0 and 1, with labels on both sides."""
    if not survey.rows:
        return None
    titles, body = survey.cells[0], survey.below(1)
    marks = {entry(cell) for row in body.cells for cell in row[1:]}
    if len(titles) < 3 or not marks <= {0, 1} or survey.document.choices.header is False:
        return None
    if len(set(titles[1:]) - {""}) < len(titles) - 1 or set(titles[1:]) <= {"0", "1"}:
        return None

    def lists() -> Iterator[list[str]]:
        yield from ([f"column {j}", title] for j, title in enumerate(titles[1:]))
        for line, (_, *cells) in body.all_rows():
            if len(cells) >= len(titles) or not {0, 1}.issuperset(map(entry, cells)):
                raise survey.document.unexpected(line, "a cross, a 0 or a 1 below each title")
            yield [f"row {line}", *(titles[j] for j, cell in enumerate(cells, 1) if entry(cell))]

    graph = Listed.of_lists(survey.document, lists()).projected()
    return replace(graph, reading="the columns, adjacent if they are marked in one row")
