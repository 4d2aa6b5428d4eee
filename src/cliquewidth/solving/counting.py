"""Counts of a whole model: the product over its parts, or the sum over its cases."""

import math
import operator
from collections.abc import Hashable, Sequence
from itertools import zip_longest
from typing import Any

from cliquewidth.runtime.control import Control
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.modular import multiply_polynomials, product
from cliquewidth.semirings.polynomials import Polynomial
from cliquewidth.solving.pipeline import evaluate, optimize, reduce
from cliquewidth.solving.problem import Infeasible, Model
from cliquewidth.tables.program import Computation


def count_solutions(model: Model[Any], optimal: bool, control: Control) -> int:
    def ways(part: Model[Any]) -> Sequence[Computation[int]]:
        return part.space.counters(optimal, control) or [Count(part.space, optimal)]

    if (branching := model.problem._methods.branching) is None:
        parts = evaluate(model, "best" if optimal else "all", ways, control)
        return product((count for _, count in parts), operator.mul, 1) if parts else 0
    if not optimal:
        return sum(count_by_size(model, control))
    if (least := optimize(model, control, "tables").cost) == math.inf:
        return 0
    return sum(
        count_solutions(case.kernel.model, True, control)
        for case in branching(model, lambda: least + 1, control)
        if case.cost + optimize(case.kernel.model, control, "tables").cost == least
    )


def count_by_size(model: Model[Any], control: Control) -> list[int]:
    if (branching := model.problem._methods.branching) is None:
        parts = evaluate(model, "all", lambda part: [Polynomial(part.space)], control)
        return product((sizes for _, sizes in parts), multiply_polynomials, [1]) if parts else []
    try:
        model = reduce(model, "all", control).model
    except Infeasible:
        return []
    total: list[int] = []
    known: dict[Hashable, list[int]] = {}
    for case in branching(model, lambda: math.inf, control):
        if case.shape not in known:
            known[case.shape] = count_by_size(case.kernel.model, control)
        sizes = [0] * case.size + known[case.shape]
        total = [a + b for a, b in zip_longest(total, sizes, fillvalue=0)]
    return total
