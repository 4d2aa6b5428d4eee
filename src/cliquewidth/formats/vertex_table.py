"""A table of vertices: a row for each, with its name and its attributes below titles."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import ATTRIBUTE_COST, LOOK_EVERY, Document
from cliquewidth.formats.tabular import heading
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.decimals import as_values
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import (
    are_plain_numbers,
    cell_at,
    folded,
    is_failed_formula,
    is_remark,
    number_in,
    unguarded,
)
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import counted, excerpt

_MOST_CAPTIONS = 20


def columns_of(survey: Survey) -> tuple[list[int], list[list[str]]]:
    """The line of each row, and the cells of each column. No row may outrun the titles."""
    document, titles = survey.document, survey.titles
    width = len(titles) or survey.widest
    lines: list[int] = []
    columns: list[list[str]] = [[] for _ in range(width)]
    for line, cells in survey.all_rows():
        if len(cells) > width or (len(cells) < width and not survey.columns.separator):
            raise document.error(
                line,
                f"this row has {counted(len(cells), 'cell')}, and the table {width} columns. Put a "
                "cell with blanks or commas in quotes",
            )
        if cells == titles:
            warn(f"{document.name}: taking line {line} as the titles again.")
            continue
        lines.append(line)
        for column, cell in zip(columns, cells + [""] * (width - len(cells)), strict=True):
            column.append(cell)
        if not len(lines) % LOOK_EVERY:
            document.make_room(len(lines), 0, ATTRIBUTE_COST + width)
    if lines and is_remark(word := next(column[-1] for column in columns if column[-1])):
        raise document.error(
            lines[-1],
            f"the last row, {excerpt(word)}, seems to be no vertex. Take it out, or if it is one, "
            "move it up",
        )
    return lines, columns


def attributes_of(columns: Mapping[str, Sequence[Any]], count: int) -> list[dict[str, Any]]:
    return [
        {title: column[i] for title, column in columns.items() if column[i] is not None}
        for i in range(count)
    ]


def joined(graph: Multigraph, document: Document, naming: int = 0) -> Multigraph:
    """With the vertices and attributes of the table, whose column `naming` names them."""
    number = {str(name): v for v, name in enumerate(graph.names)}
    survey = _below_titles(Survey.of(Columns(document, comments="")), number, naming)
    lines, columns = columns_of(survey)
    words = [word if word in number else unguarded(word) for word in columns[naming]]
    _check_names(document, lines, words, list(number))
    added = [word for word in words if word not in number]
    number |= {word: v for v, word in enumerate(added, len(number))}
    are_numbers = all(type(name) is int for name in graph.names) and are_plain_numbers(added)
    names: list[Hashable] = [*graph.names, *(map(int, added) if are_numbers else added)]
    typed = {
        title: as_values(columns[i], survey.columns.separator)
        for i, title in vocabulary.distinct(document.name, survey.titles).items()
        if i != naming
    }
    attributes = [*graph.attributes, *[{}] * (len(names) - len(graph.attributes))]
    for word, data in zip(words, attributes_of(typed, len(words)), strict=True):
        attributes[number[word]] = {**attributes[number[word]], **data}
    return replace(graph, names=names, attributes=attributes)


def _below_titles(survey: Survey, known: Mapping[str, int], naming: int) -> Survey:
    """They are the last row of words that is no vertex, before the first one that is."""
    document, rows = survey.document, survey.cells[:_MOST_CAPTIONS]
    if not rows:
        raise InputError(f"{document.name} is empty.")
    top = next((i for i, row in enumerate(rows) if len(row) > 1 or survey.width == 1), 0)
    first = cell_at(rows[top], naming)
    if survey.width == 1 and (first in known or number_in(first) is not None):
        return survey
    if survey.width == 1 and not vocabulary.is_known(first):
        raise document.error(
            survey.line, f'{excerpt(first)} may be a title or a vertex. Put the title "id" on top'
        )
    are_words = any(cell and number_in(cell) is None for cell in rows[top][1:] or rows[top])
    if not are_words or (first in known and not vocabulary.is_name(first)):
        raise document.error(
            survey.rows[top][0], "a table of vertices needs titles, which name its attributes"
        )
    return heading.titled_by(survey, top, quietly=True)


def _check_names(document: Document, lines: list[int], words: list[str], known: list[str]) -> None:
    document.check_names(words)
    seen: set[str] = set()
    for line, word in zip(lines, words, strict=True):
        if not word or is_failed_formula(word):
            raise document.unexpected(line, "a row that starts with the name of a vertex")
        if word in seen:
            raise document.error(line, f"{excerpt(word)} is listed twice")
        seen.add(word)
    if not (missing := [name for name in known if name not in seen]):
        return
    if len(missing) == len(known):
        raise InputError(
            f"{document.name} names no vertex of the graph, such as {excerpt(known[0])}, in its "
            "first column."
        )
    new = sorted(seen.difference(known))
    # A spreadsheet drops the zeros in front of a code.
    for key in (lambda name: name.lstrip("0")), folded:
        lost = {key(name): name for name in missing}
        if word := next((word for word in new if key(word) in lost), ""):
            raise InputError(
                f"The graph has {excerpt(lost[key(word)])}, and {document.name} has "
                f"{excerpt(word)}. Write the name in one way."
            )
    left_out = counted(len(missing), "vertex", "vertices")
    warn(f"{document.name} leaves out {left_out} of the graph, such as {excerpt(missing[0])}.")
