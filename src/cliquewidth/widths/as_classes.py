"""A plan as a clique-expression, or as a fuse-expression if it has terminals.

A vertex may hold only one label there, so the closed vertices are labelled by their class: the set
of groups that they lie in. Each terminal has a label of its own.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count, product

from cliquewidth.expressions.compact import compact
from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import UNION, Operation
from cliquewidth.runtime.control import check_time
from cliquewidth.tables.plans.plan import Plan

_Classes = dict[frozenset[int], int]


def as_classes(plan: Plan, names: Sequence[Hashable], drop_finished: bool = False) -> Flat:
    """With `drop_finished`, vertices in no group lose their label, as in a multi-expression."""
    return compact(_Writer(plan, names, drop_finished).write())


class _Writer:
    """Vertex v has the label v + 1 while it is open. The classes of each step get new labels."""

    def __init__(self, plan: Plan, names: Sequence[Hashable], drop_finished: bool) -> None:
        self.plan, self.names, self.drop_finished = plan, names, drop_finished
        self.lefts, self.rights = plan.lefts.tolist(), plan.rights.tolist()
        self.vertices, self.groups = plan.native.vertices().tolist(), [*plan.groups.tolist(), 0]
        self.operations: list[Operation] = []
        self.subjects: list[int] = []
        self.opened: set[int] = set()
        self.labels = count(len(names) + 1)

    def write(self) -> Flat:
        done: list[tuple[_Classes, set[int]]] = []  # The classes and the terminals of each operand.
        # A step, how many of its operands are written, and its classes so far.
        stack: list[tuple[int, int, _Classes]] = [(len(self.plan) - 1, 0, {})] if self.names else []
        while stack:
            check_time()
            step, written, classes = stack.pop()
            left, right = self.lefts[step], self.rights[step]
            if written and right >= 0:
                first = 0 if written == 1 else self.groups[left]
                self._regroup(step, done[-1][0], first, classes)
            if (operand := (left, right, -1)[written]) >= 0:
                stack += [(step, written + 1, classes), (operand, 0, {})]
            elif right >= 0:
                self.operations.append(UNION)
                done[-2:] = [(classes, done[-2][1] | done[-1][1])]
            else:
                before, terminals = done.pop() if left >= 0 else ({}, set())
                self._join_and_close(step, before, terminals)
                self._regroup(step, before, 0, classes)
                done.append((classes, terminals))
        return Flat(self.operations, self.subjects, self.names)

    def _join_and_close(self, step: int, classes: _Classes, terminals: set[int]) -> None:
        vertex, joins = self.vertices[step], self.plan.native.joins(step)
        met = {~end for join in joins for end in join if end < 0} | ({vertex} - {-1})
        for i, v in enumerate(sorted(met - terminals)):
            if v != vertex:
                self.opened.add(v)
            self.operations.append(("t" if v in self.opened else "v", (v + 1,)))
            self.subjects.append(v)
            if i or self.lefts[step] >= 0:
                self.operations.append(UNION)
        terminals |= met

        def labels(source: int) -> list[int]:
            return [-source] if source < 0 else [i for held, i in classes.items() if source in held]

        pairs = {pair for a, b in joins for pair in product(labels(a), labels(b))}
        self.operations += [("j", pair) for pair in sorted(pairs)]
        if vertex in self.opened:
            self.operations.append(("x", (vertex + 1,)))
            self.subjects.append(vertex)
        if vertex >= 0:
            terminals.remove(vertex)
            classes[frozenset([~vertex])] = vertex + 1

    def _regroup(self, step: int, before: _Classes, first: int, after: _Classes) -> None:
        targets = defaultdict(list)
        for group, sources in enumerate(self.plan.native.sources(step)):
            for source in sources:
                targets[source].append(group)
        for held, label in before.items():
            groups = frozenset(group for source in held for group in targets[source + first])
            if not groups and self.drop_finished:
                self.operations.append(("r", (label,)))
                continue
            if groups not in after:
                after[groups] = next(self.labels)
            self.operations.append(("r", (label, after[groups])))
