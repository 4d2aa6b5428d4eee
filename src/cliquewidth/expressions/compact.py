"""The fewest labels for a flat form in which no vertex holds two.

Labels are named anew from the root down, where the labels in use are known. A relabel into an empty
label then vanishes, as both get the same name. So does one between copies of an open vertex, which
thereby keeps one label from its leaves on: that is what a glue needs.
"""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import Operation
from cliquewidth.runtime.control import watched


class _Union(NamedTuple):
    small_is_right: bool
    shared: list[int]
    only_small: list[int]


def compact(flat: Flat) -> Flat:
    """The result has as many labels as are ever in use at once. A relabel may also drop a label."""
    unions, merges, final = _survey(flat.operations)
    backwards: list[Operation] = []
    known: dict[Operation, Operation] = {}
    # For each label in use: its new name, and whether it holds an open vertex.
    stack = [{label: (name, False) for name, label in enumerate(sorted(final), 1)}]
    for code, labels in watched(flat.operations[::-1]):
        names = stack[-1]
        if code == "u":
            union = unions.pop()
            small = {label: names[label] for label in union.shared}
            small |= {label: names.pop(label) for label in union.only_small}
            stack[-1:] = [names, small] if union.small_is_right else [small, names]
            renamed: tuple[int, ...] = ()
        elif code == "r":
            source, *target = labels
            merge = merges.pop()
            if target and not merge:
                names[source] = names.pop(target[0])
                continue
            if target and names[target[0]][1]:
                names[source] = names[target[0]]
                continue
            taken = {name for name, _ in names.values()}
            names[source] = (next(name for name in count(1) if name not in taken), False)
            renamed = tuple(names[label][0] for label in labels)
        else:
            renamed = tuple(names[label][0] for label in labels)
            if code == "x":
                names[labels[0]] = (renamed[0], True)
            elif code in "vt":
                stack.pop()
        backwards.append(known.setdefault((code, renamed), (code, renamed)))
    return flat._replace(operations=backwards[::-1])


def _survey(operations: Sequence[Operation]) -> tuple[list[_Union], list[bool], set[int]]:
    """The labels on each side of each union, whether each relabel's target is in use, and the
    labels at the end."""
    unions: list[_Union] = []
    merges: list[bool] = []
    stack: list[set[int]] = []
    for code, labels in watched(operations):
        if code in "vt":
            stack.append(set(labels))
        elif code == "u":
            small = stack.pop()
            if not (small_is_right := len(small) <= len(stack[-1])):
                small, stack[-1] = stack[-1], small
            unions.append(_Union(small_is_right, [*small & stack[-1]], [*small - stack[-1]]))
            stack[-1] |= small
        elif code == "r":
            stack[-1].remove(labels[0])
            merges.append(not stack[-1].isdisjoint(labels[1:]))
            stack[-1].update(labels[1:])
    return unions, merges, stack[0] if stack else set()
