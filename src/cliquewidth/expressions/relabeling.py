"""One relabel after another, where all labels are to change at once.

A relabel must not write to a label that is still to be read. Going from the root down, the labels
below are not named yet, so each can be given a name that no earlier relabel writes to.
"""

from collections import Counter
from itertools import chain, count, filterfalse

from cliquewidth.expressions.operations import Operation


def name_groups(targets: list[list[int]]) -> tuple[list[int], list[Operation]]:
    """A label for each group, and the relabels that take each to its targets."""
    # Most groups have one target, and have it to themselves. They bear its name from the start.
    writers = Counter(chain.from_iterable(targets))
    labels = [own[0] if len(own) == 1 == writers[own[0]] else 0 for own in targets]

    order: list[tuple[int, set[int]]] = []
    written: set[int] = set()
    waiting = [group for group, label in enumerate(labels) if not label]
    while waiting:
        # Each label written to is lost to all later groups, so those that take few go first.
        group = min(waiting, key=lambda g: sum(label not in written for label in targets[g]))
        waiting.remove(group)
        order.append((group, written))
        written = written.union(targets[group])

    taken = set(labels)
    for group, barred in reversed(order):
        free = filterfalse(taken.__contains__, chain(targets[group], count(1)))
        labels[group] = next(filterfalse(barred.__contains__, free))
        taken.add(labels[group])
    relabels: list[Operation] = [
        ("r", (labels[group], *sorted(targets[group])))
        for group, _ in order
        if targets[group] != [labels[group]]
    ]
    return labels, relabels
