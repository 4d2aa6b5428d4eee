"""Which labels a later join will link, worked out from the root down."""

from collections.abc import Sequence
from typing import TypeAlias

from cliquewidth.expressions.operations import Operation

# For each label, those that it will be joined to.
Future: TypeAlias = dict[int, frozenset[int]]


def futures(operations: Sequence[Operation]) -> list[Future]:
    """The future right after each operation of a flat form. They share memory: change none."""
    found: list[Future] = []
    stack: list[Future] = [{}]
    for code, labels in reversed(operations):
        found.append(after := stack[-1])
        if code in "vt":
            stack.pop()
        elif code == "u":
            stack.append(after)
        elif code == "j" and labels[1] not in after.get(labels[0], ()):
            stack[-1] = before = dict(after)
            for i, j in (labels, labels[::-1]):
                before[i] = after.get(i, frozenset()) | {j}
        elif code == "r":
            stack[-1] = _before_relabel(after, labels[0], labels[1:])
    return found[::-1]


def _before_relabel(after: Future, source: int, targets: Sequence[int]) -> Future:
    before = dict(after)
    for other in before.pop(source, frozenset()) - {source}:
        before[other] -= {source}
    reach = frozenset(other for target in targets for other in after.get(target, ())) - {source}
    for other in reach:
        before[other] |= {source}
    if reach:
        before[source] = reach
    return before
