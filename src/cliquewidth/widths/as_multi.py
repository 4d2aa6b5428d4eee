"""A plan of groups as a multi-expression, written from the root down."""

from collections.abc import Hashable, Sequence

from cliquewidth.expressions.operations import UNION, Operation, Postfix, widest_label
from cliquewidth.expressions.relabeling import name_groups
from cliquewidth.runtime.control import check_time
from cliquewidth.tables.plans.plan import Plan


def as_multi_expression(plan: Plan, names: Sequence[Hashable]) -> Postfix:
    lefts, rights = plan.lefts.tolist(), plan.rights.tolist()
    vertices, groups = plan.native.vertices().tolist(), [*plan.groups.tolist(), 0]
    backwards: list[Operation] = []
    titles: list[Hashable] = []
    # A step to write with the labels of its groups, and the operations that follow it.
    stack: list[tuple[int, list[int], list[Operation]]] = [(len(plan) - 1, [], [])] if names else []
    while stack:
        check_time()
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
            stack.append((left, *name_groups(targets[: groups[left]])))
            stack.append((right, *name_groups(targets[groups[left] : own])))
            continue
        named, relabels = name_groups(targets if joins and vertex >= 0 else targets[:own])
        after: list[Operation] = [("j", (named[a], named[b])) for a, b in joins]
        if vertex >= 0:
            titles.append(names[vertex])
            leaf: list[Operation] = [("v", tuple(named[own:] or sorted(targets[own])))]
            leaf += [UNION] * (left >= 0)
            backwards += reversed(leaf + after + relabels if joins else leaf)
        after = [] if joins and vertex >= 0 else after + relabels
        if left >= 0:
            stack.append((left, named[:own], after))
    return Postfix("multi", widest_label(backwards), backwards[::-1], titles[::-1])
