"""The chance that a random set is a solution, if each item is in it with a chance of its own."""

import math
import operator
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import ByColor, Objective
from cliquewidth.runtime.control import Control
from cliquewidth.solving.evaluation import cases, evaluate
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import Computation
from cliquewidth.tables.semirings.boltzmann import LogSum
from cliquewidth.tables.semirings.counts import WeightedCount
from cliquewidth.tables.semirings.modular import product

# In floating point, a chance becomes a cost: its negated logarithm in these units.
_UNIT = 2.0**-60
_NEVER = 10**6


def chance_of_network(
    instance: Instance, weights: ByColor, whole: int, is_exact: bool, control: Control
) -> Fraction | float:
    """A solution has the product of its weights, of which all assignments together have the
    `whole`."""
    total: Fraction | float = Fraction(0) if is_exact else 0.0
    for case in cases(instance, "all", control):
        parts = evaluate(case.part, "all", lambda p: _summing(p, weights, whole, is_exact), control)
        total += Fraction(parts[0][1], whole) if is_exact else math.exp(parts[0][1])
    return total


def chance_of_set(
    instance: Instance, chances: Sequence[Fraction | None], is_exact: bool, control: Control
) -> Fraction | float:
    """There is a chance for each item, or None for one that the others decide.

    The loss of an item says which of the distinct chances it has, so that cases and parts keep it.
    """
    kind_of: dict[Fraction | None, int] = {None: 0}
    kinds = [kind_of.setdefault(chance, len(kind_of)) for chance in chances]
    distinct = [chance or Fraction(0) for chance in kind_of]
    rules = tuple(c for c in instance.constraints if not isinstance(c, CutCosts))
    instance = replace(
        instance, objective=Objective(instance.objective.amounts, kinds), constraints=rules
    )

    def summing(program: Program) -> Computation[Any]:
        own, colors = program.instance.objective.losses, program.instance.colors
        rows = [[int(is_exact)] * colors, *(weights_of(p, colors, is_exact) for p in distinct[1:])]
        return _summing(program, ByColor(own, rows), whole_of(own), is_exact)

    def whole_of(own: Sequence[int]) -> int:
        return math.prod(distinct[kind].denominator ** n for kind, n in Counter(own).items())

    total: Fraction | float = Fraction(0) if is_exact else 0.0
    for case in cases(instance, "ranked", control):
        left, chosen = case.part.objective.losses, Counter(kinds[v] for v in case.chosen)
        absent = Counter(kinds) - Counter(left) - chosen
        factors = [(distinct[k], n) for k, n in chosen.items()] + [
            (1 - distinct[k], n) for k, n in absent.items()
        ]
        sums = [found for _, found in evaluate(case.part, "ranked", summing, control)]
        if is_exact:
            total += math.prod(p**n for p, n in factors) * Fraction(
                product(sums, operator.mul, 1), whole_of(left)
            )
        else:
            total += math.exp(math.fsum([*sums, *(-_cost(p) * _UNIT * n for p, n in factors)]))
    return total


def weights_of(chance: Fraction, colors: int, is_exact: bool) -> list[int]:
    """Those of an item in each colour: whole numbers to multiply, or else costs to add."""
    inside, outside = (
        (chance.numerator, chance.denominator - chance.numerator)
        if is_exact
        else (_cost(chance), _cost(1 - chance))
    )
    return [outside, inside, *[outside] * (colors - 2)]


def _cost(chance: Fraction) -> int:
    if chance > Fraction(1, 2):
        return round(-math.log1p(chance - 1) / _UNIT)
    return round((-math.log(chance) if float(chance) else _NEVER) / _UNIT)


def _summing(program: Program, weights: ByColor, whole: int, is_exact: bool) -> Computation[Any]:
    return WeightedCount(program, weights, whole) if is_exact else LogSum(program, _UNIT, weights)
