"""The number of edges of an expression, without listing them.

Two vertices meet at exactly one union, and their label sets there decide whether some later join
links them. So it is enough to count the vertices of each label set, however often joins repeat.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from cliquewidth.expressions.operations import Operation

# For each label, those that it will be joined to.
_Future = dict[int, frozenset[int]]


def count_edges(operations: Sequence[Operation]) -> int:
    """The operations must be those of a clique- or multi-expression."""
    futures = list(_futures(operations))
    stack: list[dict[frozenset[int], int]] = []
    edges = 0
    for code, labels in operations:
        if code == "v":
            stack.append({frozenset(labels): 1})
        elif code == "r":
            moved: Counter[frozenset[int]] = Counter()
            for held, number in stack[-1].items():
                moved[held - {labels[0]} | {*labels[1:]} if labels[0] in held else held] += number
            stack[-1] = moved
        elif code == "u":
            future, small = futures.pop(), stack.pop()
            if len(small) > len(stack[-1]):
                small, stack[-1] = stack[-1], small
            large = stack[-1]
            for held, number in small.items():
                if reach := {other for label in held for other in future.get(label, ())}:
                    edges += number * sum(m for at, m in large.items() if not reach.isdisjoint(at))
            for held, number in small.items():
                large[held] = large.get(held, 0) + number
    return edges


def _futures(operations: Sequence[Operation]) -> Iterator[_Future]:
    """The future of each union, from the last to the first."""
    stack: list[_Future] = [{}]
    for code, labels in reversed(operations):
        after = stack[-1]
        if code == "v":
            stack.pop()
        elif code == "u":
            stack.append(after)
            yield after
        elif code == "j":
            stack[-1] = before = dict(after)
            for i, j in (labels, labels[::-1]):
                before[i] = after.get(i, frozenset()) | {j}
        else:
            source, targets = labels[0], labels[1:]
            stack[-1] = before = dict(after)
            for other in before.pop(source, ()):
                if other != source:
                    before[other] -= {source}
            reach = {other for target in targets for other in after.get(target, ())}
            # Two vertices that both hold the source label are linked if its targets are.
            reach = reach - {source} | ({source} if reach.intersection(targets) else set())
            for other in reach:
                before[other] = before.get(other, frozenset()) | {source}
            before[source] = frozenset(reach)
