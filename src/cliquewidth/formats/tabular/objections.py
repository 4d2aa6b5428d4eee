"""Why a table is not taken for edges, and the options that would settle it."""

from collections.abc import Sequence

from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.profiles import Profile, linked, profiles
from cliquewidth.formats.tabular.titles import Pair, both, called
from cliquewidth.runtime.units import excerpt

_FEWEST_TO_JUDGE = 5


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


def _doubt(titles: Sequence[str], row: Sequence[str], pairs: Sequence[Pair]) -> str:
    """The meanings that are left, each with the edge that it makes of a row."""
    cells = [*row, *[""] * vocabulary.MOST_COLUMNS]
    shown = [
        f"{both(titles, (i, j))} ({excerpt(cells[i])} -- {excerpt(cells[j])})" for i, j in pairs[:3]
    ]
    if len(shown) > 1:
        return f"the ends may be in {' or in '.join(shown)}"
    return f"the ends may be in {shown[0]}, or this may be no table of edges"
