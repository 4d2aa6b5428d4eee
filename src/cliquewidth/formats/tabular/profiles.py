"""The values of a column, and what those of two columns say about them as the ends of edges."""

import math
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from cliquewidth.formats.words import cell_at, number_in

# Small numbers meet by chance. Words and long numbers do not.
_SAME_VALUES, _SAME_WORDS = 6.0, 4.0
_NOT_SIMPLE, _MOST_FOR_SIMPLE, _MOST_FOR_ORDER = -2.5, 8.0, 4.0
_COUNTER = re.compile(r"(\D*)([0-9]{1,18})")


class Profile:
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


def profiles(rows: Sequence[Sequence[str]], width: int) -> list[Profile]:
    """Of the first columns. Short rows are filled with empty cells."""
    cells = ([cell_at(row, i) for row in rows] for i in range(width))
    return [Profile(column or [""], len(rows)) for column in cells]


def linked(a: Profile, b: Profile) -> float:
    """The part of the rows whose cell in `b` is that of another row in `a`, and not their own."""
    pairs = [(u, v) for u, v in zip(a.cells, b.cells, strict=True) if v]
    return sum(u != v and v in a.counts for u, v in pairs) / max(len(pairs), 1)


def overlap(a: Profile, b: Profile) -> float:
    """The part of their values that both have."""
    both = len(a.counts.keys() & b.counts.keys())
    return both and both / (len(a.counts) + len(b.counts) - both)


def are_parents(children: Profile, parents: Profile) -> bool:
    """A column that counts up may be an end, if the other gives each its parent or successor."""
    parent = dict(zip(children.cells, parents.cells, strict=True))
    if len(parents.counts.keys() - parent.keys()) > 1:
        return False
    if parents.never_repeats:
        return all(parent.get(above) != child for child, above in parent.items())
    for _ in range(len(parent).bit_length()):
        parent = {child: parent.get(above, above) for child, above in parent.items()}
    return parent.keys().isdisjoint(parent.values())


def is_whole_graph(a: Profile, b: Profile) -> bool:
    """Simple, connected, and with each of the numbers from 0 or 1 on as a vertex."""
    edges = {frozenset(pair) for pair in zip(a.cells, b.cells, strict=True)}
    numbers = {*a.numbers, *b.numbers}
    if len(edges) < len(a.cells) or min(map(len, edges)) < 2 or not numbers:
        return False
    part = {name: {name} for edge in edges for name in edge}
    for u, v in edges:
        if part[u] is not part[v]:
            small, large = sorted((part[u], part[v]), key=len)
            large |= small
            part.update(dict.fromkeys(small, large))
    return len(part[a.cells[0]]) == len(part) >= max(numbers)


def is_star(a: Profile, b: Profile) -> bool:
    """Its ends share no value, but the hub has a number that the others leave out."""
    hub, leaves = sorted((a, b), key=lambda column: len(column.counts))
    if len(hub.counts) > 1 or not leaves.never_repeats or overlap(a, b):
        return False
    numbers = {*hub.numbers, *leaves.numbers}
    return a.is_text == b.is_text and (a.is_text or max(numbers) - min(numbers) < len(numbers))


def chance_loops(a: Profile, b: Profile) -> float:
    return sum(n * b.counts[value] for value, n in a.counts.items()) / len(a.cells)


def evidence(a: Profile, b: Profile) -> float:
    """What their values say for two columns as ends, roughly as the logarithm of the odds."""
    rows, shared = len(a.cells), overlap(a, b)
    pairs = Counter(zip(a.cells, b.cells, strict=True))
    loops = sum(n for (u, v), n in pairs.items() if u == v)
    alike = math.prod(sum(math.comb(n, 2) for n in c.counts.values()) for c in (a, b))
    repeats = sum(math.comb(n, 2) for n in pairs.values())
    score = _rarity(loops, chance_loops(a, b)) + _rarity(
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
