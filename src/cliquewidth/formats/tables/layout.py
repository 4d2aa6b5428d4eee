"""The columns that hold the ends and the weight of an edge, as the user says or the table shows."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.choices import position
from cliquewidth.formats.tables import ends
from cliquewidth.formats.tables import titles as vocabulary
from cliquewidth.formats.tables.profiles import Profile, linked, profiles
from cliquewidth.formats.tables.survey import Survey
from cliquewidth.formats.tables.titles import Pair
from cliquewidth.formats.words import is_failed_formula, number_in
from cliquewidth.runtime.units import counted, excerpt

_CODES = {"id", "geoid", "code"}  # Numbers under such titles are names.
_FEWEST_TO_JUDGE = 5
# The titles of columns that say whether an edge is directed, and their words.
DIRECTIONS = {
    "type": {"directed": True, "arc": True, "undirected": False, "mutual": False},
    "directed": {"true": True, "false": False},
}


class Layout(NamedTuple):
    source: int = 0
    target: int = 1
    weight: int | None = 2
    titles: Sequence[str] = ()
    direction: int | None = None  # The column that says whether an edge is directed.

    @property
    def is_two_sided(self) -> bool:
        """Do the two columns hold different kinds of thing?"""
        return bool(vocabulary.two_kinds(self.sides))

    @property
    def sides(self) -> list[str]:
        """The titles of the ends."""
        return ["".join(self.titles[i : i + 1]) for i in (self.source, self.target)]

    def describe(self, survey: Survey, weighted: bool) -> str:
        said = f"ends from {both(survey.titles, (self.source, self.target))}"
        if weighted and self.weight is not None:
            said += f", edge weights from {called(survey.titles, self.weight)}"
        unused = (
            max(map(len, survey.cells), default=0) - 2 - weighted - (self.direction is not None)
        )
        return said + (f", {counted(unused, 'column')} unused" if unused > 0 else "")


def of(survey: Survey, are_edges: bool = False, first_two: bool = False) -> Layout:
    """`are_edges` lets the first two columns win a close case. `first_two` asks no evidence."""
    document, titles = survey.document, survey.titles
    width = max(map(len, [titles, *survey.cells]))
    choices = document.choices
    if choices.columns:
        source, target = (position(document.name, c, titles, width) for c in choices.columns)
        if source == target:
            raise InputError(f"{document.name}: the two ends need two different columns.")
    else:
        source, target = (0, 1) if first_two else _ends(survey, are_edges)
    weight: int | None
    if choices.project and choices.weight not in (None, "weight"):
        raise InputError(f"{document.name}: an edge of a projection weighs what its ends share.")
    if choices.weight is None or choices.weight == "weight" or survey.has_dicts:
        weight = weight_column(titles, survey.cells, (source, target))
    elif (weight := position(document.name, choices.weight, titles, width)) in (source, target):
        raise InputError(f"{document.name}: the column of the weights holds an end of the edges.")
    return Layout(source, target, weight, titles, direction_column(titles, survey.cells))


def direction_column(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> int | None:
    """The one that says whether an edge is directed, as Gephi's "Type" does."""
    for i, title in enumerate(titles):
        if words := DIRECTIONS.get(title.lower()):
            cells = {"".join(row[i : i + 1]).lower() for row in rows}
            # Among other kinds of link, "arc" and "mutual" are no directions.
            if cells & (words.keys() - {"arc", "mutual"}):
                return i
    return None


def are_directed(title: str, cells: Iterable[str]) -> list[bool | None]:
    """As each cell of that column says, or None where it does not."""
    return [DIRECTIONS[title.lower()].get(cell.lower()) for cell in cells]


def weight_column(titles: Sequence[str], rows: Sequence[Sequence[str]], pair: Pair) -> int | None:
    """The one titled "weight", or else the one after the ends, or else the only one that fits."""
    lowered = [title.lower() for title in titles]
    if "weight" in lowered and lowered.index("weight") not in pair:
        return lowered.index("weight")
    after = max(pair) + 1
    measures = [i for i, title in enumerate(titles) if vocabulary.is_measure(title)]
    other = measures[0] if len(measures) == 1 and measures[0] not in pair else None
    title = "".join(titles[after : after + 1])
    if other is not None and vocabulary.is_coordinate(title) and len(title) > 1:
        return other
    if vocabulary.is_detail(title) or not _CODES.isdisjoint(vocabulary.words_of(title)):
        return other
    if not titles and pair != (0, 1) and max(map(len, rows), default=0) > 4:
        return None
    cells = (row[after] for row in rows if after < len(row))
    numbers = (number_in(cell) is not None or is_failed_formula(cell) for cell in cells)
    return after if other is None or any(numbers) else other


def _ends(survey: Survey, are_edges: bool) -> Pair:
    titles = survey.titles
    further = survey.further() if survey.width > 2 else ()
    pairs, sure = ends.plausible(titles, survey.cells, further)
    if are_edges and not sure and not titles and pairs[:1] in ([], [(0, 1)]):
        return 0, 1
    if not (sure and are_edges) and (cause := objection(titles, survey.cells, pairs, sure)):
        raise survey.document.error(survey.heading or survey.line, cause)
    announce(survey.document.name, titles, pairs[0])
    return pairs[0]


def objection(
    titles: Sequence[str], rows: Sequence[Sequence[str]], pairs: Sequence[Pair], sure: bool
) -> str | None:
    """Why the first of the plausible pairs is not taken for the ends, with the ways out."""
    paired = vocabulary.paired(titles)
    if sure and (not rows or paired.get(pairs[0])):
        return None
    width = min(max(2, len(titles), *map(len, rows)), vocabulary.MOST_COLUMNS)
    columns, pair = profiles(rows, width), pairs[0] if pairs else (0, 1)
    a, b = (columns[i] for i in pair)
    apart = not (linked(a, b) or linked(b, a))
    kinds = vocabulary.two_kinds(titles)
    placed = [title for title in titles if vocabulary.is_coordinate(title)]
    if len(placed) == len(titles) > 2:
        return "all columns hold coordinates. An edge needs the names of its ends"
    if sure and vocabulary.two_kinds([titles[i] for i in pair if i < len(titles)]):
        return None
    if kinds and (apart or not sure) and not any(paired.values()):
        return (
            f"{both(titles, kinds)} hold two kinds of thing. For the graph on both, "
            f"{naming(kinds)}. {projecting(titles, kinds)}"
        )
    others = (
        "A table of vertices goes beside a file of edges, as vertices (--vertices). If the rows "
        f"are edges, {naming(None)}"
    )
    if (apart or not pairs) and _may_be_points(columns, pair, bool(pairs)):
        return (
            "the rows seem to hold coordinates, and no edges. If so, give the format as x-y, or as "
            f"lat-lon for a latitude and then a longitude, or put such titles on top. {others}"
        )
    if sure and not _is_about_vertices(titles, columns, pair, apart):
        return None
    may_be_ends = (
        linked(columns[i], columns[j]) or linked(columns[j], columns[i]) for i, j in pairs
    )
    if pairs and not sure and (any(may_be_ends) or not columns[0].never_repeats):
        return f"{_doubt(titles, rows[0], pairs)}. If they are edges, {naming(pair)}"
    cause = "no two columns look like the ends of edges, and this is no square matrix"
    if any(map(vocabulary.is_measure, titles[:2])):
        cause = "a weight is no end of an edge"
    return f"{cause}. {others}"


def _may_be_points(columns: Sequence[Profile], pair: Pair, has_ends: bool) -> bool:
    a, b = (columns[i] for i in pair)
    if sum(column.is_real for column in columns) > 1:
        return not has_ends or a.never_repeats or b.never_repeats
    # Whole coordinates would be edges that share no end, between numbers that are far apart.
    numbers = {*a.numbers, *b.numbers}
    whole = (
        len(columns) <= 3 and len(numbers) > 1.8 * len(a.cells) and len(a.cells) >= _FEWEST_TO_JUDGE
    )
    return whole and max(numbers) - min(numbers) > 4 * len(numbers)


def _is_about_vertices(
    titles: Sequence[str], columns: Sequence[Profile], pair: Pair, apart: bool
) -> bool:
    """Does the second column only say something about the vertex in the first?"""
    a, b = (columns[i] for i in pair)
    once = len(a.counts) == len(a.cells) > 1
    if len(titles) <= pair[1]:
        return apart and once and a.is_text != b.is_text and len(a.cells) >= _FEWEST_TO_JUDGE
    first, second = (titles[i] for i in pair)
    if pair in vocabulary.paired(titles) or vocabulary.is_relative(second):
        return False
    if a.is_real and b.is_real:
        return True
    if once and vocabulary.is_attribute(second) and (apart or not b.is_text):
        return True
    return apart and once and (vocabulary.is_name(first) or len(a.cells) >= _FEWEST_TO_JUDGE)


def projecting(titles: Sequence[str], pair: Pair) -> str:
    """The advice for each of the two projections."""
    i, j = pair
    return (
        f"For the graph on {called(titles, j)}, with an edge between two that share one of "
        f"{called(titles, i)}, give columns=({i}, {j}), project=True or --columns {i + 1},{j + 1} "
        "--project. For the other way round, swap the columns"
    )


def naming(pair: Pair | None) -> str:
    """The advice to give the columns. It has an example only if those may be the right ones."""
    if pair is None:
        return "give the columns of their ends, with columns (--columns)"
    i, j = pair
    return f"give the columns of the ends, as in columns=({i}, {j}) or --columns {i + 1},{j + 1}"


def announce(place: str, titles: Sequence[str], pair: Pair) -> None:
    """Warn of ends that are neither the first two columns, nor titled as ends."""
    if pair != (0, 1) and not {pair, pair[::-1]} & vocabulary.paired(titles).keys():
        warn(f"{place}: taking the ends from {both(titles, pair)}.")


def _doubt(titles: Sequence[str], row: Sequence[str], pairs: Sequence[Pair]) -> str:
    """The meanings that are left, each with the edge that it makes of a row."""
    cells = [*row, *[""] * vocabulary.MOST_COLUMNS]
    shown = [
        f"{both(titles, (i, j))} ({excerpt(cells[i])} -- {excerpt(cells[j])})" for i, j in pairs[:3]
    ]
    if len(shown) > 1:
        return f"the ends may be in {' or in '.join(shown)}"
    return f"the ends may be in {shown[0]}, or this may be no table of edges"


def both(titles: Sequence[str], pair: Pair) -> str:
    if any(i < len(titles) and titles[i] for i in pair):
        return " and ".join(called(titles, i) for i in pair)
    return f"columns {pair[0] + 1} and {pair[1] + 1}"


def called(titles: Sequence[str], i: int) -> str:
    if i < len(titles) and titles[i]:
        return json.dumps(titles[i][:60], ensure_ascii=False)
    return f"column {i + 1}"
