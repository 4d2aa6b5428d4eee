"""The flat form: one language for all four kinds of expression, without fuses and glues.

A vertex that comes from several leaves is *open* from its first leaf until all its copies have met
in one label. Until then, a label that holds a copy holds nothing else: whatever shares its label
would be fused with it, or would forbid the glue. So the flat form needs only these operations:

    v labels    a vertex that has just this leaf
    t label     a copy of an open vertex
    x label     the open vertex in this label is complete, and is an ordinary vertex from now on
    u           union, in which copies of a vertex are the same vertex
    j i j       join
    r i ...     relabel

Joins that make no edge (a side is empty, or both are the same vertex) and relabels that move
nothing are left out.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.expressions.validation import Vertices
from cliquewidth.graphs.bicliques import Bicliques
from cliquewidth.runtime.control import watched


class Flat(NamedTuple):
    operations: Sequence[Operation]
    subjects: Sequence[int]  # The vertex of each `v`, `t` and `x`, in turn.
    names: Sequence[Hashable]


class Flattened(NamedTuple):
    flat: Flat
    bicliques: Bicliques
    labels: dict[int, int]  # For each label in use at the end, its set of the bicliques.


def flatten(postfix: Postfix, vertices: Vertices) -> Flattened:
    n = len(vertices.names)
    operations: list[Operation] = []
    subjects: list[int] = []
    firsts: list[int] = []
    seconds: list[int] = []
    lefts: list[int] = []
    rights: list[int] = []
    # In how many labels, over all operands, each vertex has or will have a copy.
    copies = [0] * n
    for vertex in vertices.of_leaf:
        copies[vertex] += 1

    def add(operand: dict[int, int], label: int, members: int) -> None:
        """An operand maps each label in use to a set of the bicliques."""
        if (held := operand.get(label)) is None:
            operand[label] = members
        elif held != members:
            operand[label] = n + len(firsts)
            firsts.append(held)
            seconds.append(members)
        elif members < n and copies[members] > 1:
            copies[members] -= 1
            if copies[members] == 1:
                operations.append(("x", (label,)))
                subjects.append(members)

    stack: list[dict[int, int]] = []
    leaves = iter(vertices.of_leaf)
    for operation in watched(postfix.operations):
        code, labels = operation
        if code == "v":
            subjects.append(vertex := next(leaves))
            operations.append(operation if copies[vertex] == 1 else ("t", labels))
            stack.append({labels[0]: vertex} if len(labels) == 1 else dict.fromkeys(labels, vertex))
        elif code in "ug":
            operations.append(UNION)
            small = stack.pop()
            if len(small) > len(stack[-1]):
                small, stack[-1] = stack[-1], small
            for label, members in small.items():
                add(stack[-1], label, members)
        elif code == "f" or labels[0] not in (top := stack[-1]):
            continue
        elif code == "j":
            if (left := top[labels[0]]) != (right := top.get(labels[1], left)):
                operations.append(operation)
                lefts.append(left)
                rights.append(right)
        elif labels[1:] != labels[:1]:
            operations.append(operation)
            members = top.pop(labels[0])
            for target in labels[1:]:
                add(top, target, members)
    return Flattened(
        Flat(operations, subjects, vertices.names),
        Bicliques(n, firsts, seconds, lefts, rights),
        stack[0] if stack else {},
    )
