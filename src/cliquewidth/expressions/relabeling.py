"""One relabel after another, where all labels are to change at once.

A relabel must not write to a label that is still to be read. Going from the root down, the labels
below are not named yet, so each can be given a name that no earlier relabel writes to.
"""

from cliquewidth.expressions.operations import Operation


def name_groups(targets: list[list[int]]) -> tuple[list[int], list[Operation]]:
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
        free = (*targets[group], *range(1, len(barred) + len(taken) + 2))
        labels[group] = next(x for x in free if x not in barred and x not in taken)
        taken.add(labels[group])
    relabels: list[Operation] = [
        ("r", (labels[group], *sorted(targets[group])))
        for group, _ in order
        if targets[group] != [labels[group]]
    ]
    return labels, relabels
