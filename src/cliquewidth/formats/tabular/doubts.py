"""Signs that rows which pass for edges are something else. Most end in a refusal."""

import re

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.tabular import layout, neighbors, objections
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.tabular.titles import both, called
from cliquewidth.formats.words import are_plain_numbers, cell_at, number_in
from cliquewidth.graphs.multigraph import Caveat, Multigraph
from cliquewidth.runtime.units import excerpt

_WITH_WEIGHT = re.compile(r"([^:=(]+?) ?[:=(] ?[-+]?[0-9.]+\)?")
_TERMINALS = ("source", "sink", "start", "goal", "target", "root", "depot")
# Titles of columns about directions, and the cells that leave both ways open.
_ONE_WAY = {
    **dict.fromkeys(("oneway", "einbahn"), ("0", "no", "false", "b")),
    **dict.fromkeys(("twoway", "bidirectional"), ("1", "yes", "true")),
    **dict.fromkeys(("direction", "dir"), ("both", "two-way", "undirected")),
    "reversecost": (),
}


def check_rows(survey: Survey) -> None:
    """A single row of words may be the titles of a table that has lost its rows."""
    row, said = survey.cells[0], survey.document.choices.header is not None
    if len(survey.rows) > 1 or len(row) < 3 or said or vocabulary.name_ends(row):
        return
    worded = all(number_in(cell) is None for cell in row)
    if worded and (len(row) > 3 or not row[0] or vocabulary.is_known(row[0])):
        raise survey.document.error(
            survey.line,
            "these seem to be titles, and no row follows them. If this is an edge, give the format "
            "as edges, or for a vertex with its neighbours as adjacency-list",
        )


def check_widths(survey: Survey) -> None:
    """Rows of unequal length are edges only if what some of them lack cannot be a vertex."""
    widths = set(map(len, survey.cells))
    if len(widths) < 2 or max(widths) <= max(2, len(survey.titles)):
        return
    ends = {cell for row in survey.cells for cell in row[:2]}
    later = [cell for row in survey.cells for cell in row[2:] if cell]
    numbers = sum(number_in(cell) is not None for cell in later)
    if all(number_in(cell) is not None for cell in ends):
        like_ends = len(widths) > 2 and all(map(str.isdigit, later))
    else:
        like_ends = numbers < len(later) and not survey.columns.separator
        like_ends |= len(widths) > 2 and 2 * sum(cell in ends for cell in later) > len(later)
    if like_ends:
        line = survey.rows[max(range(len(survey.rows)), key=lambda i: len(survey.cells[i]))][0]
        raise survey.document.error(
            line,
            "this row has more columns than others. Put a name with blanks in quotes, or give the "
            "format as edges, adjacency-list or sif",
        )


def check_ends(survey: Survey, places: layout.Layout) -> None:
    """A cell that holds several vertices, or a vertex with a weight, is no end."""
    heads = {row[0] for row in survey.cells}
    joined = (
        _WITH_WEIGHT.fullmatch(cell)
        for row in survey.cells
        for cell in row[1:2]
        if cell not in heads
    )
    if places.target == 1 and 3 * sum(bool(x and x[1] in heads) for x in joined) > len(survey.rows):
        raise survey.document.error(
            survey.line, "the second column seems to hold a name with a weight. Make it two columns"
        )
    named = vocabulary.name_ends(survey.titles)
    for column in range(1, min(survey.width, vocabulary.MOST_COLUMNS)):
        if (column == places.target or not named) and neighbors.mark_within_cells(survey, column):
            raise survey.document.error(
                survey.line,
                f"column {column + 1} seems to hold several vertices in a cell. If so, keep only "
                "it and the first, and give the format as adjacency-list. If not, give the "
                "columns of the ends",
            )


def check_borders(survey: Survey, listed: Listed) -> None:
    """A first row such as `9 vertices`, or a last one such as `-1 -1`, is no edge."""
    ends, weights, names = listed.edges.ends, listed.edges.weights, listed.names
    if len(listed.lone) == 1 and not any(map(vocabulary.is_list, survey.titles)):
        ((line, name),) = listed.lone.items()
        if next(survey.columns.rows(line), None) is None:
            raise survey.document.error(
                line,
                "only the last row has no second end, so the file may have been cut short. If "
                f"{excerpt(name)} is a vertex without edges, give the format as edges",
            )
    if len(ends) < 3:
        return
    uses = np.bincount(ends.ravel())
    for i, which in (0, "first"), (-1, "last"):
        pair = ends[i].tolist()
        own = [names[v] for v in pair if uses[v] == pair.count(v)]
        words = [name for name in own if name.isalpha() and len(name) > 2]
        odd = bool(words) and words[0].lower() not in _TERMINALS
        odd = odd and all(name.isdigit() or name in own for name in names)
        if len(own) == 2 and i:
            odd |= own[0] == own[1] and own[0] in ("0", "-1")
            odd |= isinstance(weights[i], str) and set(map(type, weights[:i])) <= {int, float}
        if odd:
            row = excerpt(" ".join(names[v] for v in pair))
            raise InputError(
                f"{survey.document.name}: the {which} row, {row}, is unlike the others. Take it "
                "out, or if it is an edge, give the format as edges."
            )


def about_sides(survey: Survey, places: layout.Layout, listed: Listed, told: bool) -> list[Caveat]:
    """What to say if the ends may not be of one kind. `told` is whether rows were called edges."""
    name, pair, ends = survey.document.name, (places.source, places.target), listed.edges.ends
    if places.is_two_sided and not told:
        message = (
            f"{name}: {both(survey.titles, pair)} hold two kinds of thing, so two colours "
            f"would do. {objections.projecting(survey.titles, pair)}. To colour both, give "
            "only the columns."
        )
        return [Caveat(["colors"], message, refuses=True)]
    if places.is_two_sided or not (survey.titles or survey.is_whole):
        return []
    if not are_plain_numbers(listed.names):
        return []
    if not survey.titles:
        leaves = int((np.bincount(ends.ravel()) == 1).sum())
        gaps = max(map(int, listed.names), default=0) > len(listed.names)
        if told or not (survey.width <= 3 and gaps and leaves > 4):
            return []
        message = f"{name} is read as edges. If its rows are coordinates, give the format as x-y."
        return [Caveat(["routes"], message)]
    stems = [vocabulary.words_of(title)[:-1] for title in places.sides]
    ids = all(stems) and stems[0] != stems[1] and all(map(vocabulary.is_name, places.sides))
    alike = vocabulary.paired(places.sides) or any(map(vocabulary.is_relative, places.sides))
    if not alike and (ids or (ends[:, 0] == ends[:, 1]).any()):
        for v in np.intersect1d(ends[:, 0], ends[:, 1])[:1].tolist():
            warn(
                f"{name}: taking {listed.names[v]} in {both(survey.titles, pair)} as one "
                "vertex. If the columns hold two kinds of thing, put a letter before those of one, "
                "or give project=True (--project) for the graph on the second."
            )
    return []


def about_columns(survey: Survey, places: layout.Layout, graph: Multigraph) -> list[Caveat]:
    """What to say if a column that is not heeded may take a row's edge away, or one way of it."""
    name, caveats = survey.document.name, []
    for i, title in enumerate(survey.titles if survey.document.choices.directed is None else ()):
        said = {cell_at(row, i).lower() for row in survey.cells}
        words = "".join(vocabulary.words_of(title))
        if words in _ONE_WAY and not said <= {"", *_ONE_WAY[words]} and not graph.has_directions:
            message = (
                f"{name}: {called(survey.titles, i)} may make edges lead one way, and is "
                "not heeded. List each open way as a row, and give directed=True (--directed). "
                "If all edges lead both ways, give directed=False (--no-directed)."
            )
            caveats.append(Caveat(["routes"], message, refuses=True))
    if (
        survey.titles
        and places.weight is not None
        and graph.weights
        and set(graph.weights) == {0, 1}
    ):
        message = (
            f"{name}: {called(survey.titles, places.weight)} holds only 0 and 1, and a row "
            "with 0 is an edge too. If it is none, take it out."
        )
        caveats.append(Caveat(["vertices", "colors"], message))
    return caveats
