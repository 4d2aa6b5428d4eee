"""A plan of groups as a multi-expression.

A step forms all its groups at once, but an expression relabels one label after another, and must
not write to a label that is still to be read. So the groups are named from the root down: each
gets a label that no relabel before its own writes to.
"""

from collections.abc import Hashable, Sequence

from cliquewidth.engine.plan import Plan
from cliquewidth.expressions.operations import UNION, Operation, Program


def as_multi_expression(plan: Plan, names: Sequence[Hashable]) -> Program:
    lefts, rights = plan.lefts.tolist(), plan.rights.tolist()
    vertices, groups = plan.native.vertices().tolist(), [*plan.groups.tolist(), 0]
    backwards: list[Operation] = []
    titles: list[Hashable] = []
    # A step to write with the labels of its groups, and the operations that follow it.
    stack: list[tuple[int, list[int], list[Operation]]] = [(len(plan) - 1, [], [])] * bool(names)
    while stack:
        step, labels, following = stack.pop()
        backwards += reversed(following)
        left, right, vertex = lefts[step], rights[step], vertices[step]
        own = groups[left] + groups[right]
        targets: list[list[int]] = [[] for _ in range(own + 1)]
        for label, sources in zip(labels, plan.native.sources(step), strict=True):
            for source in sources:
                targets[own if source < 0 else source].append(label)
        joins = [(own if a < 0 else a, own if b < 0 else b) for a, b in plan.native.joins(step)]

        if right >= 0:
            backwards.append(UNION)
            stack.append((left, *_name(targets[: groups[left]])))
            stack.append((right, *_name(targets[groups[left] : own])))
            continue
        named, relabels = _name(targets if joins and vertex >= 0 else targets[:own])
        after: list[Operation] = [("j", (named[a], named[b])) for a, b in joins]
        if vertex >= 0:
            titles.append(names[vertex])
            leaf: list[Operation] = [("v", tuple(named[own:] or sorted(targets[own])))]
            leaf += [UNION] * (left >= 0)
            backwards += reversed(leaf + after + relabels if joins else leaf)
        after = [] if joins and vertex >= 0 else after + relabels
        if left >= 0:
            stack.append((left, named[:own], after))
    width = max((label for _, labels in backwards for label in labels), default=1)
    return Program("multi", width, backwards[::-1], titles[::-1])


def _name(targets: list[list[int]]) -> tuple[list[int], list[Operation]]:
    """A label for each group, and the relabels that take each to its targets."""
    order: list[tuple[int, set[int]]] = []
    written: set[int] = set()
    waiting = list(range(len(targets)))
    while waiting:
        # Each label written to is lost to all later groups, so those that take few go first.
        group = min(waiting, key=lambda g: sum(label not in written for label in targets[g]))
        waiting.remove(group)
        order.append((group, written))
        written = written.union(targets[group])

    labels = [0] * len(targets)
    taken: set[int] = set()
    for group, barred in reversed(order):
        free = (x for x in (*targets[group], *range(1, len(barred) + len(taken) + 2)))
        labels[group] = next(x for x in free if x not in barred and x not in taken)
        taken.add(labels[group])
    relabels: list[Operation] = [
        ("r", (labels[group], *sorted(targets[group])))
        for group, _ in order
        if targets[group] != [labels[group]]
    ]
    return labels, relabels
