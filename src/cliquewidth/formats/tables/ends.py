"""Which two columns of a table hold the ends of its edges.

Each pair of columns gets a score, roughly the logarithm of the odds that it is the one. Ends share
their values, and they make fewer loops and repeated edges than two unrelated columns would. Custom
puts them first, or right after a column that numbers the rows. The figures below were set on random
graphs in many layouts, as tests/formats/tables/test_layouts.py writes them.
"""

import math
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, pairwise

from cliquewidth.formats.tables import titles as vocabulary
from cliquewidth.formats.tables.titles import MOST_COLUMNS, Pair
from cliquewidth.formats.words import number_in

# A larger lead refuses more tables, and a smaller one guesses more often.
_CLEAR_LEAD = 2.0
_CUSTOMARY, _SIDE_BY_SIDE, _PAIRED_TITLES = 3.5, 0.5, 6.0
# Small numbers meet by chance. Words and long numbers do not.
_SAME_VALUES, _SAME_WORDS = 6.0, 4.0
_NOT_SIMPLE, _MOST_FOR_SIMPLE, _MOST_FOR_ORDER = -2.5, 8.0, 4.0
_MOST_RIVALS, _MOST_CELLS = 12, 200_000
_TIME = re.compile(
    r"(1[89]|20)[0-9]{2}|[0-9]{1,4}([-/.])[0-9]{1,2}\2[0-9]{1,4}\b.*|[0-9]+:[0-9]{2}.*"
)
_COUNTER = re.compile(r"(\D*)([0-9]{1,18})")


class _Column:
    def __init__(self, cells: list[str], in_order: int) -> None:
        self.cells, self.counts = cells, Counter(filter(None, cells))
        numbers = {cell: number_in(cell) for cell in self.counts}
        self.numbers = [x for cell in cells if (x := numbers.get(cell)) is not None]
        self.is_text = 2 * len(self.numbers) <= self.counts.total()
        self.is_real = not self.is_text and any(x % 1 for x in self.numbers)
        self.is_filled = 2 * self.counts.total() > len(cells) and cells[0][:1] != "{"
        self.is_flag = not self.is_text and set(self.numbers) <= {-1, 0, 1}
        self.never_repeats = len(self.counts) == len(cells) > 2
        self._start = cells[:in_order]

    @cached_property
    def counts_up(self) -> bool:
        """As 0, 1, 2 or L1, L2, L3 do. Some rows of a long table may have been taken out."""
        found = [m for cell in self._start if (m := _COUNTER.fullmatch(cell))]
        if len(found) < max(2, len(self._start)) or len({m[1] for m in found}) > 1:
            return False
        steps = [int(b[2]) - int(a[2]) for a, b in pairwise(found)]
        return min(steps) > 0 and (max(steps) == 1 or len(steps) > 10)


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
    width = min(max(map(len, rows)), MOST_COLUMNS)
    most = _MOST_CELLS // max(width, 1) ** 2 + 200
    rows = rows[:most]
    sample = [*rows, *further[:: len(further) // most + 1]]
    columns = [
        _Column([row[i] if i < len(row) else "" for row in sample], len(rows))
        for i in range(max(width, 2))
    ]
    if width <= 2:
        unfit = any(map(vocabulary.is_measure, titles[:2])) or _are_measured(*columns)
        listing = titles and (not titles[0] or vocabulary.is_detail(titles[0]))
        return ([], False) if unfit or (listing and not _shared(*columns)) else ([(0, 1)], True)
    fit = [i for i, column in enumerate(columns) if _may_be_end(column, titles, i)]
    pairs = named or [(i, j) for i, j in combinations(fit, 2) if _may_pair(columns, i, j)]
    scores = {pair: _custom(columns, fit, *pair) + _evidence(columns, *pair) for pair in pairs}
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
    titled = close[0] in paired or close[0][::-1] in paired
    if not named and (third := _third_end(columns, fit, *close[0])) is not None:
        return [close[0], (min(close[0][0], third), max(close[0][0], third))], False
    sure = titled or _stands_alone(columns, fit, *close[0], bool(titles))
    return (close, True) if sure else (ranked[:2], False)


def _are_times(rows: Sequence[Sequence[str]], pair: Pair) -> bool:
    """Years and dates go from one to another too."""
    cells = [row[i] for row in rows for i in pair if i < len(row) and row[i]]
    return bool(cells) and all(map(_TIME.fullmatch, cells))


def _third_end(columns: Sequence[_Column], fit: Sequence[int], i: int, j: int) -> int | None:
    """A further column that names the same vertices."""
    names = columns[i].counts.keys() | columns[j].counts.keys()
    for k in fit:
        known = sum(n for name, n in columns[k].counts.items() if name in names)
        if k not in (i, j) and columns[k].is_text and 2 * known >= columns[k].counts.total():
            return k
    return None


def _may_be_end(column: _Column, titles: Sequence[str], i: int) -> bool:
    if i >= len(titles):
        return column.is_filled
    if not titles[i] or vocabulary.is_measure(titles[i]):
        return column.is_filled and not titles[i] and i > 0
    return column.is_filled and (vocabulary.is_id(titles[i]) or not vocabulary.is_detail(titles[i]))


def _shared(a: _Column, b: _Column) -> float:
    """The part of their values that both have."""
    both = len(a.counts.keys() & b.counts.keys())
    return both and both / (len(a.counts) + len(b.counts) - both)


def _are_measured(a: _Column, b: _Column) -> bool:
    """Names such as 1.2 do occur, but then in both columns."""
    return (a.is_real or b.is_real) and len(a.cells) > 2 and not _shared(a, b)


def _may_pair(columns: Sequence[_Column], i: int, j: int) -> bool:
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


def _custom(columns: Sequence[_Column], fit: Sequence[int], i: int, j: int) -> float:
    """What speaks for the pair by where it stands."""
    a, b, first = columns[i], columns[j], columns[fit[0]] if fit else columns[0]
    if a.counts_up and not b.counts_up and len(a.cells) > 2 and not _are_parents(a, b):
        # A few rows count up by chance.
        return _CUSTOMARY - 1 if len(a.cells) < 5 and [i, j] == fit[:2] else -_SIDE_BY_SIDE
    if [i, j] == fit[:2] and j == i + 1:
        return _CUSTOMARY
    if [i, j] == fit[1:3] and first.counts_up and (len(a.cells) > 2 or not _shared(first, a)):
        return _CUSTOMARY - 1
    return _SIDE_BY_SIDE * (j == i + 1)


def _are_parents(children: _Column, parents: _Column) -> bool:
    """A column that counts up may be an end, if the other gives each its parent or successor."""
    parent = dict(zip(children.cells, parents.cells, strict=True))
    if len(parents.counts.keys() - parent.keys()) > 1:
        return False
    if parents.never_repeats:
        return True
    for _ in range(len(parent).bit_length()):
        parent = {child: parent.get(above, above) for child, above in parent.items()}
    return parent.keys().isdisjoint(parent.values())


def _evidence(columns: Sequence[_Column], i: int, j: int) -> float:
    a, b = columns[i], columns[j]
    rows, shared = len(a.cells), _shared(a, b)
    pairs = Counter(zip(a.cells, b.cells, strict=True))
    loops = sum(n for (u, v), n in pairs.items() if u == v)
    alike = math.prod(sum(math.comb(n, 2) for n in c.counts.values()) for c in (a, b))
    repeats = sum(math.comb(n, 2) for n in pairs.values())
    score = _rarity(loops, _chance_loops(a, b)) + _rarity(
        repeats, alike / max(math.comb(rows, 2), 1)
    )
    if a.is_text or b.is_text:
        return score + (_SAME_WORDS + _SAME_VALUES * shared if shared else 0)
    lows, highs = sorted(min(c.numbers) for c in (a, b)), sorted(max(c.numbers) for c in (a, b))
    span = highs[1] - lows[0] + 1
    score += _SAME_VALUES * (shared + max(0, highs[0] - lows[1] + 1) / span) / 2
    if shared > 0.1 and span > 20 * (len(a.counts) + len(b.counts)):
        score += _SAME_WORDS
    return score + (0 if a.counts_up or loops else _orderliness(a.numbers, b.numbers))


def _chance_loops(a: _Column, b: _Column) -> float:
    return sum(n * b.counts[value] for value, n in a.counts.items()) / len(a.cells)


def _rarity(seen: int, expected: float) -> float:
    """Of loops or repeats: what it says that there are so few, by Poisson's law."""
    fewer = expected - seen - seen * math.log(expected / (seen or 1)) if seen < expected else 0
    return min(fewer, _MOST_FOR_SIMPLE) + (_NOT_SIMPLE if seen else 0)


def _orderliness(first: Sequence[float], second: Sequence[float]) -> float:
    """Many programs write the smaller end first, or last."""
    if len(first) == len(second):
        for low, high in (first, second), (second, first):
            if all(x < y for x, y in zip(low, high, strict=True)):
                ordered, rows = sorted(high), len(high)
                chance = 1 - sum(bisect_right(ordered, x) for x in low) / rows**2
                return min(-rows * math.log(chance) / 2, _MOST_FOR_ORDER)
    return 0


def _describes(columns: Sequence[_Column], other: Pair, pair: Pair) -> bool:
    """Does `other` only say something of each vertex in `pair`, such as its name or its class?"""
    if set(other) & set(pair) or _shared(*(columns[i] for i in pair)) < 0.2:
        return False
    names, said = (columns[i].cells + columns[j].cells for i, j in (pair, other))
    return len(set(zip(names, said, strict=True))) == len(set(names))


def _stands_alone(
    columns: Sequence[_Column], fit: Sequence[int], i: int, j: int, titled: bool
) -> bool:
    """Is the best pair good, and not just better than the others?"""
    a, b = columns[i], columns[j]
    if [i, j] != fit[:2]:
        # Two columns of names, such as people and clubs, may come before two of years.
        sides = all(columns[k].is_text and not columns[k].counts_up for k in fit[:2])
        if not _shared(a, b) or (sides and not a.is_text):
            return False
        # Two small numbers, such as a grade and a level, meet in every way.
        rows, loops = len(a.cells), sum(map(str.__eq__, a.cells, b.cells))
        simple = len(set(zip(a.cells, b.cells, strict=True))) > 0.9 * rows
        return a.is_text or (loops <= rows / 100 and (simple or _chance_loops(a, b) > 5))
    if _shared(a, b):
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
