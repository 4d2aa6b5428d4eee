"""The columns that hold the ends and the weight of an edge, as the user says or the table shows."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.choices import position
from cliquewidth.formats.tables import ends
from cliquewidth.formats.tables import titles as vocabulary
from cliquewidth.formats.tables.survey import Survey
from cliquewidth.formats.tables.titles import Pair
from cliquewidth.formats.words import number_in
from cliquewidth.runtime.units import counted, excerpt

_CODES = {"id", "geoid", "code"}  # Numbers under such titles are names.
_SETTLE = "Give the columns of the ends, as in columns=({}, {}) or --columns {},{}"


class Layout(NamedTuple):
    source: int = 0
    target: int = 1
    weight: int | None = 2

    def describe(self, survey: Survey, weighted: bool) -> str:
        said = f"ends from {both(survey.titles, (self.source, self.target))}"
        if weighted and self.weight is not None:
            said += f", edge weights from {_called(survey.titles, self.weight)}"
        unused = max(map(len, survey.cells), default=0) - 2 - weighted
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
    if choices.weight is None or survey.has_dicts or (choices.weight == "weight" and not titles):
        return Layout(source, target, weight_column(titles, survey.cells, (source, target)))
    if (weight := position(document.name, choices.weight, titles, width)) in (source, target):
        raise InputError(f"{document.name}: the column of the weights holds an end of the edges.")
    return Layout(source, target, weight)


def weight_column(titles: Sequence[str], rows: Sequence[Sequence[str]], pair: Pair) -> int | None:
    """The one titled "weight", or else the one after the ends, or else the only one that fits."""
    lowered = [title.lower() for title in titles]
    if "weight" in lowered and lowered.index("weight") not in pair:
        return lowered.index("weight")
    after = max(pair) + 1
    measures = [i for i, title in enumerate(titles) if vocabulary.is_measure(title)]
    other = measures[0] if len(measures) == 1 and measures[0] not in pair else None
    title = "".join(titles[after : after + 1])
    if vocabulary.is_detail(title) or not _CODES.isdisjoint(vocabulary.words_of(title)):
        return other
    if not titles and pair != (0, 1) and max(map(len, rows), default=0) > 4:
        return None
    numbers = (number_in(row[after]) is not None for row in rows if after < len(row))
    return after if other is None or any(numbers) else other


def _ends(survey: Survey, are_edges: bool) -> Pair:
    titles = survey.titles
    further = survey.further() if survey.width > 2 else ()
    pairs, sure = ends.plausible(titles, survey.cells, further)
    if sure:
        announce(survey.document.name, titles, pairs[0])
        return pairs[0]
    if are_edges and not titles and pairs[:1] in ([], [(0, 1)]):
        return 0, 1
    i, j = pairs[0] if pairs else (0, 1)
    settle, line = _SETTLE.format(i, j, i + 1, j + 1), survey.heading or survey.line
    if not pairs and any(map(vocabulary.is_measure, titles[:2])):
        raise survey.document.error(line, f"a weight is no end of an edge. {settle}")
    raise survey.document.error(line, f"{doubt(titles, survey.cells[0], pairs)}. {settle}")


def announce(place: str, titles: Sequence[str], pair: Pair) -> None:
    """Warn of ends that are neither the first two columns, nor titled as ends."""
    if pair != (0, 1) and not {pair, pair[::-1]} & vocabulary.paired(titles).keys():
        warn(f"{place}: taking the ends from {both(titles, pair)}.")


def doubt(titles: Sequence[str], row: Sequence[str], pairs: Sequence[Pair]) -> str:
    """The meanings that are left, each with the edge that it makes of a row."""
    cells = [*row, *[""] * vocabulary.MOST_COLUMNS]
    shown = [
        f"{both(titles, (i, j))} ({excerpt(cells[i])} -- {excerpt(cells[j])})" for i, j in pairs[:3]
    ]
    if len(shown) > 1:
        return f"the ends may be in {' or in '.join(shown)}"
    if shown:
        return f"the ends may be in {shown[0]}, or this may be no table of edges"
    return "no two columns look like the ends of edges, and this is no square matrix"


def both(titles: Sequence[str], pair: Pair) -> str:
    if any(i < len(titles) and titles[i] for i in pair):
        return " and ".join(_called(titles, i) for i in pair)
    return f"columns {pair[0] + 1} and {pair[1] + 1}"


def _called(titles: Sequence[str], i: int) -> str:
    if i < len(titles) and titles[i]:
        return json.dumps(titles[i][:60], ensure_ascii=False)
    return f"column {i + 1}"
