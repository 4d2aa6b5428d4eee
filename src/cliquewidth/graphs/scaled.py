"""Numbers as exact integers over a common denominator.

A float counts as the decimal that it prints as, so 0.1 + 0.2 ties with 0.3.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.runtime.units import excerpt

Value: TypeAlias = int | float | Fraction

# The engine's widest costs have 128 bits, and need two of them for themselves.
_MAX_TOTAL = 2**126
_MAX_EXPONENT = 400
# Compiled rules, bounds and searches take weights whose sizes add up to less than this.
MOST_WEIGHT = 2**124


@dataclass(frozen=True)
class Scaled:
    """Number i is `integers[i] / scale`."""

    integers: Sequence[int]
    scale: int = 1
    any_float: bool = False
    # Is a whole sum an int? Else it is a fraction if any number is.
    tidy: bool = False

    @classmethod
    def of(cls, weights: Sequence[Any], owner: Callable[[int], str]) -> "Scaled":
        """`owner(i)` says in an error what has weight i."""
        if set(map(type, weights)) <= {int} and sum(map(abs, weights)) < _MAX_TOTAL:
            return cls(list(weights))
        ratios = []
        for i, weight in enumerate(weights):
            if (ratio := _ratio(weight)) is None:
                raise InputError(
                    f"The weight of {owner(i)} is {excerpt(weight)}, not a finite number."
                )
            ratios.append(ratio)
        scale = math.lcm(*{below for _, below in ratios})
        integers = [above * (scale // below) for above, below in ratios]
        total = sum(map(abs, integers))
        if total >= _MAX_TOTAL * (math.gcd(*integers) or 1) or total > scale * 10**308:
            raise InputError(
                "The weights span too many digits to be added exactly: from the first digit of "
                "their sum to the last digit of any, the limit is 37. Round them."
            )
        return cls(integers, scale, _any_float(weights))

    def value(self, total: int) -> Value:
        """What a sum of the integers stands for."""
        if self.any_float:
            return total / self.scale
        is_whole = self.scale == 1 or (self.tidy and total % self.scale == 0)
        return total // self.scale if is_whole else Fraction(total, self.scale)


def exact_array(integers: Sequence[int], factor: int = 1) -> NDArray[Any]:
    """Of 64 bits if those hold `factor` times any sum of them, and else of Python's integers."""
    small = (1 + sum(map(abs, integers))) * factor < 2**62
    return np.array(integers, np.int64 if small else object)


def add_exactly(weights: Sequence[Any]) -> Any:
    """Their sum, or the first of them that is no finite number."""
    total = Fraction(0)
    for weight in weights:
        if (ratio := _ratio(weight)) is None:
            return weight
        total += Fraction(*ratio)
    if _any_float(weights):
        return float(total) if abs(total) < 10**308 else math.inf
    return int(total) if total.denominator == 1 else total


def least(weights: Sequence[Any]) -> Any:
    """Or the first of them that is no finite number."""
    return min(weights, key=lambda x: Fraction(*r) if (r := _ratio(x)) else -math.inf)


def greatest(weights: Sequence[Any]) -> Any:
    return max(weights, key=lambda x: Fraction(*r) if (r := _ratio(x)) else math.inf)


def _any_float(weights: Sequence[Any]) -> bool:
    return not all(issubclass(kind, Rational | Decimal) for kind in set(map(type, weights)))


def _ratio(value: object) -> tuple[int, int] | None:
    if type(value) is not float:
        if isinstance(value, int | Integral):
            return int(value), 1
        if isinstance(value, Rational):
            return int(value.numerator), int(value.denominator)
        if not isinstance(value, Real | Decimal):
            return None
    elif value.is_integer() and abs(value) < 2**53:
        return int(value), 1
    decimal = Decimal(str(value))
    usable = decimal.is_finite() and abs(decimal.adjusted()) < _MAX_EXPONENT
    return decimal.as_integer_ratio() if usable else None
