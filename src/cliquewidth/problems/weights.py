"""Vertex weights as exact integers over a common denominator."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

from cliquewidth.errors import InputError
from cliquewidth.graph import Graph
from cliquewidth.instance import Instance, names_of
from cliquewidth.units import excerpt

Value: TypeAlias = int | float | Fraction
Weight: TypeAlias = str | Mapping[Any, Any] | None

# The engine's widest costs have 128 bits, and need two of them for themselves.
_MAX_TOTAL = 2**126
_MAX_EXPONENT = 400


@dataclass(frozen=True)
class Weights:
    """A vertex v of the `chosen` colour adds `scaled[v] / scale` to the value."""

    chosen: int
    maximize: bool
    scaled: Sequence[int]
    scale: int = 1
    any_float: bool = False

    def value(self, coloring: Sequence[int]) -> Value:
        total = sum(w for w, c in zip(self.scaled, coloring, strict=True) if c == self.chosen)
        if self.any_float:
            return total / self.scale
        return total if self.scale == 1 else Fraction(total, self.scale)


def read_weights(instance: Instance, weight: Weight, chosen: int, maximize: bool) -> Weights:
    """A float counts as the decimal that it prints as, so 0.1 + 0.2 ties with 0.3."""
    names = names_of(instance)
    if weight is None:
        return Weights(chosen, maximize, [1] * len(names))
    given = _given(instance, weight)
    exact = [_exact(name, value) for name, value in zip(names, given, strict=True)]
    scale = math.lcm(*{value.denominator for value in exact})
    scaled = [value.numerator * (scale // value.denominator) for value in exact]
    total = sum(map(abs, scaled))
    if total >= _MAX_TOTAL * (math.gcd(*scaled) or 1) or total > scale * 10**308:
        raise InputError(
            "The weights span too many digits to be added exactly: from the first digit of "
            "their sum to the last digit of any, the limit is 37. Round them."
        )
    any_float = not all(isinstance(value, Rational | Decimal) for value in given)
    return Weights(chosen, maximize, scaled, scale, any_float)


def _given(instance: Instance, weight: str | Mapping[Any, Any]) -> list[Any]:
    """As in NetworkX, a vertex without a weight has weight 1. If all lack one, it is a slip."""
    names = names_of(instance)
    if isinstance(weight, Mapping):
        if names and not any(name in weight for name in names):
            raise InputError("No key of the weights is a vertex of the graph.")
        return [weight.get(name, 1) for name in names]
    if not isinstance(instance, Graph):
        raise InputError("An expression has no attributes. Pass weight={vertex: weight, ...}.")
    if names and not any(weight in data for data in instance.attributes):
        raise InputError(f"No vertex has the attribute {excerpt(weight)} to take as its weight.")
    return [data.get(weight, 1) for data in instance.attributes]


def _exact(name: Hashable, value: object) -> int | Fraction:
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Real | Decimal):
        decimal = Decimal(str(value))
        if decimal.is_finite() and abs(decimal.adjusted()) < _MAX_EXPONENT:
            return Fraction(decimal)
    raise InputError(f"The weight of {excerpt(name)} is {excerpt(value)}, not a finite number.")
