"""The number of edges of an expression, without listing them.

Two vertices meet at exactly one union, and their label sets there decide whether some later join
links them. So it is enough to count the vertices of each label set, however often joins repeat.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

from cliquewidth.expressions.futures import futures
from cliquewidth.expressions.operations import Operation
from cliquewidth.runtime.control import check_time, watched

_MANY_CLASSES = 100


def count_edges(operations: Sequence[Operation], counted: Iterable[bool]) -> int:
    """Between the vertices of a clique- or multi-expression that are counted, in their order."""
    marks = iter(counted)
    stack: list[dict[frozenset[int], int]] = []
    edges = 0
    for (code, labels), future in zip(watched(operations), futures(operations), strict=True):
        if code == "v":
            stack.append({frozenset(labels): int(next(marks))})
        elif code == "r":
            moved: Counter[frozenset[int]] = Counter()
            for held, number in stack[-1].items():
                moved[held - {labels[0]} | {*labels[1:]} if labels[0] in held else held] += number
            stack[-1] = moved
        elif code == "u":
            small = stack.pop()
            if len(small) > len(stack[-1]):
                small, stack[-1] = stack[-1], small
            large = stack[-1]
            for held, number in small.items():
                if len(large) > _MANY_CLASSES:
                    check_time()
                if reach := {other for label in held for other in future.get(label, ())}:
                    edges += number * sum(m for at, m in large.items() if not reach.isdisjoint(at))
            for held, number in small.items():
                large[held] = large.get(held, 0) + number
    return edges
