"""Which two columns of a table hold the ends of its edges.

Each pair of columns gets a score, roughly the logarithm of the odds that it is the one. Ends share
their values, and they make fewer loops and repeated edges than two unrelated columns would. Custom
puts them first, or right after a column that numbers the rows. The figures below were set on random
graphs in many layouts, as tests/formats/tabular/test_layouts.py writes them.
"""

import re
from collections.abc import Sequence
from itertools import combinations

from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.profiles import (
    Profile,
    are_parents,
    chance_loops,
    evidence,
    is_star,
    is_whole_graph,
    overlap,
)
from cliquewidth.formats.tabular.titles import MOST_COLUMNS, Pair
from cliquewidth.formats.words import cell_at

# A larger lead refuses more tables, and a smaller one guesses more often.
_CLEAR_LEAD = 2.0
_CUSTOMARY, _SIDE_BY_SIDE, _PAIRED_TITLES, _STAR = 3.5, 0.5, 6.0, 5.0
_MOST_RIVALS, _MOST_CELLS = 12, 200_000
_TIME = re.compile(
    r"(1[89]|20)[0-9]{2}|[0-9]{1,4}([-/.])[0-9]{1,2}\2[0-9]{1,4}\b.*|[0-9]+:[0-9]{2}.*"
)


def plausible(
    titles: Sequence[str], rows: Sequence[Sequence[str]], further: Sequence[Sequence[str]] = ()
) -> tuple[list[Pair], bool]:
    """The pairs that may be the ends, best first, and whether the first clearly is.

    `rows` are the first of the table, and `further` come from all over the rest.
    """
    paired = vocabulary.paired(titles)
    if len(titles) > 3:
        paired = {
            pair: sure
            for pair, sure in paired.items()
            if (sure and titles[pair[0]].lower() != "from") or not _are_times(rows, pair)
        }
    named = [pair for pair, sure in paired.items() if sure]
    usual = [p for p in named if [titles[i].lower() for i in p] == ["source", "target"]]
    if len(usual) == 1 or len(named) == 1 or not rows:
        return (usual or named or [(0, 1)])[:1], True
    width = min(max(*map(len, rows), *(max(pair) + 1 for pair in named), 0), MOST_COLUMNS)
    most = _MOST_CELLS // max(width, 1) ** 2 + 200
    rows = rows[:most]
    sample = [*rows, *further[:: len(further) // most + 1]]
    columns = [
        Profile([cell_at(row, i) for row in sample], len(rows)) for i in range(max(width, 2))
    ]
    if width <= 2:
        unfit = any(map(vocabulary.is_measure, titles[:2])) or _are_measured(*columns)
        listing = titles and (not titles[0] or vocabulary.is_detail(titles[0]))
        return ([], False) if unfit or (listing and not overlap(*columns)) else ([(0, 1)], True)
    fit = [i for i, column in enumerate(columns) if _may_be_end(column, titles, i)]
    pairs = named or [(i, j) for i, j in combinations(fit, 2) if _may_pair(columns, i, j)]
    scores = {pair: _score(columns, fit, *pair) for pair in pairs}
    for pair in pairs:
        scores[pair] += _PAIRED_TITLES * (pair in paired or pair[::-1] in paired)
    ranked = sorted(pairs, key=lambda pair: -scores[pair])[:_MOST_RIVALS]
    for pair in sorted(ranked):
        if pair in ranked:
            described = [other for other in ranked if _describes(columns, other, pair)]
            scores[pair] = max(scores[other] for other in [pair, *described])
            ranked = [other for other in ranked if other not in described]
    ranked.sort(key=lambda pair: -scores[pair])
    close = [pair for pair in ranked if scores[pair] > scores[ranked[0]] - _CLEAR_LEAD]
    if len(close) != 1:
        return close, False
    titled = bool(named) or close[0] in paired or close[0][::-1] in paired
    if not named and (third := _third_end(columns, fit, *close[0])) is not None:
        return [close[0], (min(close[0][0], third), max(close[0][0], third))], False
    if not titled and close[0][0] == fit[0] and _may_number_rows(columns, fit, close[0][1]):
        return list(dict.fromkeys([close[0], (fit[1], fit[2])])), False
    sure = titled or _stands_alone(columns, fit, *close[0], bool(titles))
    return (close, True) if sure else (ranked[:2], False)


def _are_times(rows: Sequence[Sequence[str]], pair: Pair) -> bool:
    """Years and dates go from one to another too."""
    cells = [row[i] for row in rows for i in pair if i < len(row) and row[i]]
    return bool(cells) and all(map(_TIME.fullmatch, cells))


def _may_number_rows(columns: Sequence[Profile], fit: Sequence[int], partner: int) -> bool:
    """Could the first column be no end, because it counts up and two others make a good graph?"""
    if len(fit) < 3 or not (first := columns[fit[0]]).counts_up or len(first.cells) < 3:
        return False
    a, b = columns[fit[1]], columns[fit[2]]
    if b.is_real or a.is_text != b.is_text or len(b.counts) == 1:
        return False
    is_end = columns[partner].counts_up or are_parents(first, columns[partner])
    return not is_end or is_whole_graph(a, b)


def _third_end(columns: Sequence[Profile], fit: Sequence[int], i: int, j: int) -> int | None:
    """A further column that names the same vertices."""
    names = columns[i].counts.keys() | columns[j].counts.keys()
    for k in fit:
        known = sum(n for name, n in columns[k].counts.items() if name in names)
        if k not in (i, j) and columns[k].is_text and 2 * known >= columns[k].counts.total():
            return k
    return None


def _may_be_end(column: Profile, titles: Sequence[str], i: int) -> bool:
    if i >= len(titles):
        return column.is_filled
    if not titles[i] or vocabulary.is_measure(titles[i]):
        return column.is_filled and not titles[i] and i > 0
    return column.is_filled and (vocabulary.is_id(titles[i]) or not vocabulary.is_detail(titles[i]))


def _are_measured(a: Profile, b: Profile) -> bool:
    """Names such as 1.2 do occur, but then in both columns."""
    return (a.is_real or b.is_real) and len(a.cells) > 2 and not overlap(a, b)


def _may_pair(columns: Sequence[Profile], i: int, j: int) -> bool:
    a, b = columns[i], columns[j]
    if a.is_real or b.is_real:
        return (i, j) == (0, 1) and a.is_real == b.is_real and not _are_measured(a, b)
    if (
        len(a.cells) > 2
        and all(c.is_flag or c.is_text for c in (a, b))
        and (a.is_flag or b.is_flag)
    ):
        return False
    return len(a.cells) < 5 or 3 * sum(map(str.__eq__, a.cells, b.cells)) < 2 * len(a.cells)


def _score(columns: Sequence[Profile], fit: Sequence[int], i: int, j: int) -> float:
    a, b = columns[i], columns[j]
    # A later column of ones is a weight, and no hub.
    star = is_star(a, b) and not a.is_text and (j < 2 or b.counts.keys() != {"1"})
    return _custom(columns, fit, i, j) + (_STAR if star else 0) + evidence(a, b)


def _custom(columns: Sequence[Profile], fit: Sequence[int], i: int, j: int) -> float:
    """What speaks for the pair by where it stands."""
    a, b, first = columns[i], columns[j], columns[fit[0]] if fit else columns[0]
    if a.counts_up and not b.counts_up and len(a.cells) > 2 and not are_parents(a, b):
        # A few rows count up by chance.
        return _CUSTOMARY - 1 if len(a.cells) < 5 and [i, j] == fit[:2] else -_SIDE_BY_SIDE
    if [i, j] == fit[:2] and j == i + 1:
        return _CUSTOMARY
    if [i, j] == fit[1:3] and first.counts_up and (len(a.cells) > 2 or not overlap(first, a)):
        return _CUSTOMARY - 1
    return _SIDE_BY_SIDE * (j == i + 1)


def _describes(columns: Sequence[Profile], other: Pair, pair: Pair) -> bool:
    """Does `other` only say something of each vertex in `pair`, such as its name or its class?"""
    if set(other) & set(pair) or overlap(*(columns[i] for i in pair)) < 0.2:
        return False
    names, said = (columns[i].cells + columns[j].cells for i, j in (pair, other))
    return len(set(zip(names, said, strict=True))) == len(set(names))


def _stands_alone(
    columns: Sequence[Profile], fit: Sequence[int], i: int, j: int, titled: bool
) -> bool:
    """Is the best pair good, and not just better than the others?"""
    a, b = columns[i], columns[j]
    if [i, j] != fit[:2]:
        # Two columns of names, such as people and clubs, may come before two of years.
        sides = all(columns[k].is_text and not columns[k].counts_up for k in fit[:2])
        if not overlap(a, b) or (sides and not a.is_text):
            return False
        # Two small numbers, such as a grade and a level, meet in every way.
        rows, loops = len(a.cells), sum(map(str.__eq__, a.cells, b.cells))
        simple = len(set(zip(a.cells, b.cells, strict=True))) > 0.9 * rows
        return a.is_text or (loops <= rows / 100 and (simple or chance_loops(a, b) > 5))
    if overlap(a, b) or (is_star(a, b) and not a.is_text):
        return True
    # The two sides of a bipartite graph, unless this is a table about vertices.
    if a.is_text != b.is_text and (a.never_repeats or b.never_repeats):
        return False
    rivals = [columns[k] for k in fit[2:] if columns[k].is_text == b.is_text]
    if rivals and a.counts_up and len(a.cells) > 2:
        return False
    if titled and a.never_repeats and b.never_repeats and (a.counts_up or len(a.cells) > 5):
        return False
    fewest = (
        0
        if len(a.counts) == len(b.counts) == len(a.cells) > 1
        else min(len(a.counts), len(b.counts))
    )
    return not any(rival.is_text and len(rival.counts) > fewest for rival in rivals)
