"""Relabels that turn some labels into given unions of them, without a label to spare.

Not all such changes can be made. From a, b and c, three labels cannot become a+b, b+c and a+c: the
last relabel would leave one label empty, or inside another.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import permutations
from operator import or_

from cliquewidth.expressions.operations import Operation
from cliquewidth.runtime.control import Control

_WORK_PER_STATE = 3000


def relabel_sequence(
    given: Sequence[int], wanted: Sequence[int], control: Control
) -> tuple[list[int], list[Operation]] | None:
    """Both have a set of vertices, as bits, for each label. The answer has the name, from 1, that
    each given label must have, and the relabels after which label i + 1 holds wanted[i]. None if
    none do.

    A relabel is a series of two kinds of step: one label is added to another, or is emptied.
    """

    def is_hopeful(state: Sequence[int]) -> bool:
        return all(own == _union_within(state, own) for own in wanted)

    start, goal = tuple(given), sorted(wanted)
    steps: dict[tuple[int, ...], list[tuple[int, int | None]]] = {start: []}
    seen, stack = {tuple(sorted(start))}, [start]
    while stack:
        state = stack.pop()
        if sorted(state) == goal:
            places = list(range(len(wanted)))
            names = [1 + places.pop([wanted[p] for p in places].index(own)) for own in state]
            moves = (
                (names[i],) if j is None else (names[i], names[i], names[j])
                for i, j in steps[state]
            )
            return names, [("r", labels) for labels in moves]
        control.monitor.spend(_WORK_PER_STATE * len(state) ** 2)
        following = []
        for i, j in [*permutations(range(len(state)), 2), *((i, None) for i in range(len(state)))]:
            changed = list(state)
            changed[i if j is None else j] = 0 if j is None else state[i] | state[j]
            fits = j is None or any(not changed[j] & ~own for own in wanted)
            if fits and (key := tuple(sorted(changed))) not in seen and is_hopeful(changed):
                seen.add(key)
                steps[tuple(changed)] = [*steps[state], (i, j)]
                following.append(tuple(changed))
        stack += sorted(following, key=lambda sets: len(set(sets).intersection(wanted)))
    return None


def _union_within(sets: Sequence[int], whole: int) -> int:
    return reduce(or_, (own for own in sets if not own & ~whole), 0)
