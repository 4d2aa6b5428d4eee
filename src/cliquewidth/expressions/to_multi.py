"""Any k-expression as a multi-expression, with one more label if it fuses or glues.

This is the paper's construction ("Relation Between Fusion-Width and Multi-Clique-Width"). The
copies of an open vertex are left out. Their label instead collects the vertices that they are
joined to, and the one vertex is brought in under a spare label once it is complete.
"""

from collections import defaultdict

from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import UNION, Operation, Postfix, widest_label
from cliquewidth.runtime.control import watched


def to_multi(flat: Flat) -> Postfix:
    spare = widest_label(flat.operations) + 1
    operations: list[Operation] = []
    order: list[int] = []
    subjects = iter(flat.subjects)
    # For each operand: the open vertex of each label that has one, and whether it has any other.
    opened: list[dict[int, int]] = []
    started: list[bool] = []
    # Edges between open vertices wait until the first of their ends is complete.
    waiting: defaultdict[int, set[int]] = defaultdict(set)

    for operation in watched(flat.operations):
        code, labels = operation
        if code in "vt":
            vertex = next(subjects)
            opened.append({labels[0]: vertex} if code == "t" else {})
            started.append(code == "v")
            if code == "v":
                operations.append(operation)
                order.append(vertex)
        elif code == "u":
            right, right_started = opened.pop(), started.pop()
            opened[-1] |= right
            if right_started and started[-1]:
                operations.append(UNION)
            started[-1] |= right_started
        elif code == "x":
            order.append(vertex := next(subjects))
            label, top = labels[0], opened[-1]
            del top[label]
            neighbors = waiting.pop(vertex, ())
            others = sorted(i for i, other in top.items() if other in neighbors)
            if started[-1]:
                operations += [("v", (spare, *others)), UNION, ("j", (label, spare))]
                operations += [("r", (label,)), ("r", (spare, label))]
            else:
                operations.append(("v", (label, *others)))
            started[-1] = True
        elif code == "r":
            if labels[0] in opened[-1]:
                opened[-1][labels[1]] = opened[-1].pop(labels[0])
            if started[-1]:
                operations.append(operation)
        else:
            i, j = sorted(labels, key=opened[-1].__contains__)
            if i in opened[-1]:
                waiting[opened[-1][i]].add(opened[-1][j])
                waiting[opened[-1][j]].add(opened[-1][i])
            else:
                operations.append(("r", (i, i, j)) if j in opened[-1] else operation)
    return Postfix("multi", widest_label(operations), operations, [flat.names[v] for v in order])
