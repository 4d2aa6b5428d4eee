"""The columns that hold the ends and the weight of an edge, as the user says or the table shows."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.choices import position
from cliquewidth.formats.tabular import ends
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.objections import objection
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.tabular.titles import Pair, both, called
from cliquewidth.formats.words import cell_at, is_failed_formula, number_in
from cliquewidth.runtime.units import counted

_CODES = {"id", "geoid", "code"}  # Numbers under such titles are names.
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
        return [cell_at(self.titles, i) for i in (self.source, self.target)]

    def describe(self, survey: Survey, weighted: bool) -> str:
        said = f"ends from {both(survey.titles, (self.source, self.target))}"
        if weighted and self.weight is not None:
            said += f", edge weights from {called(survey.titles, self.weight)}"
        unused = survey.widest - 2 - weighted - (self.direction is not None)
        return said + (f", {counted(unused, 'column')} unused" if unused > 0 else "")


def of(survey: Survey, are_edges: bool = False, first_two: bool = False) -> Layout:
    """`are_edges` lets the first two columns win a close case. `first_two` asks no evidence."""
    document, titles = survey.document, survey.titles
    width = max(len(titles), survey.widest)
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
            cells = {cell_at(row, i).lower() for row in rows}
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
    title = cell_at(titles, after)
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


def announce(place: str, titles: Sequence[str], pair: Pair) -> None:
    """Warn of ends that are neither the first two columns, nor titled as ends."""
    if pair != (0, 1) and not {pair, pair[::-1]} & vocabulary.paired(titles).keys():
        warn(f"{place}: taking the ends from {both(titles, pair)}.")
