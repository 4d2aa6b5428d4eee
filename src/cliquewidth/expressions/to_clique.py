"""A multi-k-expression as a clique-expression with at most 2^k labels: one for each set of labels.

Only sets that occur get a label, and only labels that will still be joined count towards a set.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, product

from cliquewidth.expressions.compact import compact
from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import Operation

# A letter, and for each of its arguments the labels to choose from. It stands for every choice.
_Batch = tuple[str, tuple[Sequence[int], ...]]


def to_clique(flat: Flat) -> Flat:
    """The flat form must have no open vertex."""
    operations: list[Operation] = [
        (code, labels) for code, choices in _batches(flat) for labels in product(*choices)
    ]
    return compact(flat._replace(operations=operations))


def size_as_clique(flat: Flat, most: int) -> int:
    """The number of operations that `to_clique` goes through. It stops counting above `most`."""
    size = 0
    for code, choices in _batches(flat):
        size += len(choices[0]) * len(choices[1]) if code == "j" else 1
        if size > most:
            break
    return size


def _batches(flat: Flat) -> Iterator[_Batch]:
    number: defaultdict[frozenset[int], int] = defaultdict(count(1).__next__)
    stack: list[dict[frozenset[int], int]] = []
    for (code, labels), active in zip(flat.operations, _active(flat.operations), strict=True):
        if code == "v":
            held = frozenset(label for label in labels if label in active)
            stack.append({held: number[held]})
            yield "v", ([number[held]],)
            continue
        if code == "u":
            small, large = sorted((stack.pop(), stack.pop()), key=len)
            large |= small
            stack.append(large)
            yield "u", ()
            continue
        sets = stack[-1]
        if code == "j":
            yield "j", tuple([i for held, i in sets.items() if end in held] for end in labels)
            lost, gained = {label for label in labels if label not in active}, set()
        else:
            lost, gained = {labels[0]}, {label for label in labels[1:] if label in active}
        # A set that results is left as it is by the same change, so the order does not matter.
        for held in [held for held in sets if not lost.isdisjoint(held)]:
            if (changed := held - lost | gained) != held:
                sets[changed] = number[changed]
                yield "r", ([sets.pop(held)], [number[changed]])


def _active(operations: Sequence[Operation]) -> list[frozenset[int]]:
    """After each operation, the labels whose vertices a later join will use."""
    found = []
    stack: list[frozenset[int]] = [frozenset()]
    for code, labels in reversed(operations):
        found.append(after := stack.pop())
        if code == "u":
            stack += [after, after]
        elif code == "j":
            stack.append(after.union(labels))
        elif code == "r":
            stack.append(
                after - {labels[0]} if after.isdisjoint(labels[1:]) else after | {labels[0]}
            )
    return found[::-1]
