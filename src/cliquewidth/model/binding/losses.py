"""From exact losses to costs, which are whole numbers from 0 on."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.scaled import MOST_WEIGHT, Scaled
from cliquewidth.model.binding.sums import common_unit, unit_of
from cliquewidth.model.language.arithmetic import Array, Number, summable, tidied
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import brief
from cliquewidth.model.network.structure import Structure
from cliquewidth.model.objective import ByColor, Prices


def in_units(arrays: Sequence[Array]) -> tuple[Number, list[Array]]:
    """A positive unit, and the arrays as whole multiples of it."""
    unit = common_unit(list(map(unit_of, arrays))) or 1
    if unit == 1:
        return unit, list(map(tidied, arrays))
    if isinstance(unit, int) and unit < 2**62:
        return unit, [tidied(array // unit) for array in arrays]
    return unit, [tidied(array.astype(object) // unit) for array in arrays]


def worth(statement: Statement, unit: Number, constant: Number, has_floats: bool) -> dict[str, Any]:
    """The fields of an objective by which a total of k means a loss of constant + k * unit."""
    sign, scale = -1 if statement.maximize else 1, math.lcm(unit.denominator, constant.denominator)
    return {
        "unit": int(sign * unit * scale),
        "constant": int(sign * constant * scale),
        "scale": Scaled((), scale, has_floats, tidy=True),
    }


def check_span(statement: Statement, dearest: int, unit: Number, constant: Number) -> None:
    if dearest >= MOST_WEIGHT or abs(Fraction(constant)) + dearest * unit > 10**308:
        raise InputError(
            f"The objective {brief(statement.objective)} spans too many digits to be added "
            "exactly: "
            "from the first digit of its value to the last digit of any term, the limit is 37. "
            "Round the data."
        )


def prices_of(
    statement: Statement,
    structure: Structure,
    losses: Sequence[Array],
    constant: Number,
    has_floats: bool,
) -> Prices:
    """`losses` has a matrix by row and colour for each block of nodes."""
    kinds, excess, first = np.empty(structure.size, np.int64), [], 0
    for block, own in zip(structure.nodes, losses, strict=True):
        own = summable(own, 2 * len(block.rows))
        least = own.min(axis=1, keepdims=True)
        constant += least[block.rows].sum(keepdims=True).item()
        excess.append(own - least)
        kinds[block.nodes], first = first + block.rows, first + len(own)
    unit, excess = in_units(excess)
    table = ByColor(kinds.tolist(), [row for own in excess for row in own.tolist()])
    prices = Prices.of_table(table, **worth(statement, unit, constant, has_floats))
    check_span(statement, prices.dearest, unit, constant)
    return prices
