"""Exact counts of a whole model: in all, by size and by cost."""

import operator
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import zip_longest
from typing import Any

from cliquewidth.runtime.control import Control
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.levels import BYTES_PER_LEVEL, Levels, too_many_levels
from cliquewidth.semirings.modular import multiply_polynomials, product
from cliquewidth.semirings.polynomials import Polynomial
from cliquewidth.solving.evaluation import cases, evaluate
from cliquewidth.solving.problem import Case, Model
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal

# A polynomial takes about as long as levels do if there is one for so many sizes.
_SIZES_PER_LEVEL = 16


def count_solutions(model: Model[Any], optimal: bool, control: Control) -> int:
    if model.methods.branching and not optimal:
        return sum(count_by_size(model, control))
    if optimal and model.space.ranks_by_size:
        return sum(count_by_cost(model, 1, control).values())
    goal: Goal = "ranked" if optimal else "count"
    return sum(count_case(case, optimal, control) for case in cases(model, goal, control, optimal))


def count_case(case: Case, optimal: bool, control: Control) -> int:
    def ways(part: Model[Any]) -> Sequence[Computation[int]]:
        return part.space.counters(optimal, control) or [Count(part.space, optimal)]

    parts = evaluate(case, "ranked" if optimal else "count", ways, control)
    return product((count for _, count in parts), operator.mul, 1)


def count_by_size(model: Model[Any], control: Control) -> list[int]:
    total: list[int] = []
    known: dict[Hashable, list[int]] = {}
    for case in cases(model, "count", control):
        if case.shape not in known:
            parts = evaluate(case, "count", lambda part: [Polynomial(part.space)], control)
            known[case.shape] = product((sizes for _, sizes in parts), multiply_polynomials, [1])
        if sizes := known[case.shape]:
            total = [
                a + b for a, b in zip_longest(total, [0] * len(case.chosen) + sizes, fillvalue=0)
            ]
    return total


def count_by_cost(model: Model[Any], levels: int | None, control: Control) -> dict[int, int]:
    """For so many of the lowest costs, or for all, in ascending order."""
    space, total = model.space, Counter[int]()
    many = levels is None or levels * _SIZES_PER_LEVEL > space.largest
    if space.ranks_by_size or (space.cost_per_size and many):
        sizes = count_by_size(model, control)
        total.update({space.cost_of_size(size): n for size, n in enumerate(sizes) if n})
        return dict(sorted(total.items())[:levels])
    for case in cases(model, "ranked", control):
        for _, found in evaluate(
            case, "ranked", lambda p: [Levels(p.space, levels)], control, True
        ):
            total.update({case.cost + cost: count for cost, count in found.items()})
        if levels is not None and len(total) > 2 * levels:
            total = Counter(dict(sorted(total.items())[:levels]))
        if len(total) * BYTES_PER_LEVEL > control.memory:
            raise too_many_levels(len(total), control)
    return dict(sorted(total.items())[:levels])
