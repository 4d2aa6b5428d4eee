"""Edge lists below the numbers of their vertices and edges, which may look like one more edge."""

from collections.abc import Sequence
from dataclasses import replace

from cliquewidth.errors import warn
from cliquewidth.formats import numbered
from cliquewidth.formats.tabular import doubts, layout
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import is_natural
from cliquewidth.graphs.multigraph import Multigraph

_SETTLE = "If it is an edge, give the format as edges, or header=False (--no-header)"
_UNCLEAR = (
    f"this may be an edge or not. {_SETTLE}. If it has the numbers of vertices and edges, give the "
    "format as counted-edges"
)
# With fewer rows, a first edge equals their number too often by chance.
_FEWEST_TO_TRUST = 5


def leading(survey: Survey) -> int:
    """How many rows on top may hold counts: `n m`, `n n m`, `n`, or `n` above `m`."""
    rows = survey.cells
    if survey.titles or not rows or not all(map(is_natural, rows[0])):
        return 0
    if survey.has_dicts and len(survey.rows[0][1]) > 2:
        return 0
    if len(rows[0]) == 1:
        return 2 if len(rows) > 2 and len(rows[1]) == 1 and is_natural(rows[1][0]) else 1
    if len(rows[0]) != 3 or rows[0][0] != rows[0][1] or len(rows) < 3:
        return int(len(rows[0]) == 2)
    n, _, m = map(int, rows[0])
    listed = len(rows) - 1 if survey.is_whole else _lines_below(survey)
    fits = all(is_natural(cell) and int(cell) <= n for row in rows[1:] for cell in row[:2])
    return int(fits and m == listed)


def _lines_below(survey: Survey) -> int:
    return survey.document.line_at(len(survey.document.text.rstrip())) - survey.line


def read(survey: Survey) -> Multigraph:
    """Decide whether the first row is `n m` or an edge, and refuse where both make sense."""
    document, line, top = survey.document, survey.line, leading(survey)
    first, rest = [cell for row in survey.cells[:top] for cell in row], survey.below(top)
    places = layout.of(rest, are_edges=True, first_two=rest.width <= 3)
    listed = Listed.of_edges(survey.columns, rest.heading, places)
    if len(first) == 1:
        return _below_one_count(listed, line, first[0])
    if top == 2 or len(first) == 3:
        return below_counts(listed, line, first[-2:])
    n, m = map(int, first)
    rows, names = len(listed.edges), listed.names
    if rows and listed.all_weighted and len(names) <= n:
        return below_counts(listed, line, first)
    if m == rows and (numbers := listed.numbering(n)) is not None:
        if not document.choices.header and (first[1] in names or m in numbers or m <= 1):
            if m < _FEWEST_TO_TRUST and n != m and sorted(first) not in map(sorted, rest.cells):
                raise document.error(line, _UNCLEAR)
            warn(
                f"{document.name}: taking line {line} as the numbers of vertices and edges. "
                f"{_SETTLE}."
            )
        return below_counts(listed, line, first)
    if document.choices.header:
        return listed.graph()
    if rows and m > n and all(is_natural(name) and int(name) <= n for name in names):
        # The second number is then no vertex of any other row, and above all of them.
        if m == 2 * rows or m < rows:
            if rows < _FEWEST_TO_TRUST or (m == n + 1 and m != 2 * rows and first[0] in names):
                raise document.error(line, _UNCLEAR)
            warn(f"{document.name}: taking line {line} as a header. {_SETTLE}.")
            return below_counts(listed, line, first)
        raise document.error(
            line, f"this looks like a header that promises {m} edges, but {rows} follow. {_SETTLE}"
        )
    if rows and first[0] not in names and first[1] not in names and m >= rows >= n / 2 > 2:
        largest = max((int(name) for name in names if is_natural(name)), default=0)
        if m == rows or m > largest:
            raise document.error(line, _UNCLEAR)
    if survey.width == 2:
        places = layout.of(survey)
    listed.prepend(first)
    doubts.check_borders(survey, listed)
    return replace(listed.graph(), caveats=doubts.about_sides(survey, places, listed, False))


def below_counts(listed: Listed, line: int, header: Sequence[str]) -> Multigraph:
    """The graph of the edges, held against the numbers of vertices and edges in that line."""
    document = listed.document
    n, promised = document.vertex_count(line, header[0]), document.edge_count(line, header[1])
    numbered.check_count(document, line, promised, listed.edges.ends)
    if (numbers := listed.numbering(n)) is None:
        raise document.error(
            line, f"the header promises {n} vertices, but the edges name {len(listed.names)}"
        )
    return listed.graph(numbers)


def _below_one_count(listed: Listed, line: int, word: str) -> Multigraph:
    """It counts the vertices or the edges. Where it could be either, the graphs must agree."""
    document, n = listed.document, listed.document.vertex_count(line, word)
    numbers, of_edges = listed.numbering(n), n == len(listed.edges)
    if len(listed.names) == n or (of_edges and numbers is None):
        return listed.graph(numbers)
    if numbers is None or of_edges or not listed.names:
        raise document.error(
            line,
            f"it is not clear what {n} counts, above {len(listed.edges)} edges between "
            f"{len(listed.names)} vertices. Write the header as `VERTICES EDGES`",
        )
    warn(f"{document.name}: taking line {line} as the number of vertices.")
    return listed.graph(numbers)
