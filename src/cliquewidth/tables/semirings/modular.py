"""Large integers from their residues modulo primes, and products of polynomials."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from cliquewidth import _native

T = TypeVar("T")

# Primes are taken downwards from 2^31, and there are fifty million of them above 2^30.
_BITS_PER_PRIME = 30


def primes_above(bound: int) -> list[int]:
    """Distinct primes below 2^31 whose product exceeds the bound."""
    return list(_largest_primes(bound.bit_length() // _BITS_PER_PRIME + 1))


_largest_primes = lru_cache(64)(_native.largest_primes)


def from_residues(primes: Sequence[int], residues: Sequence[int]) -> list[int]:
    """The Chinese remainder theorem, for one number after another with a residue per prime."""
    modulus, count = math.prod(primes), len(primes)
    totals = [0] * (len(residues) // count)
    for i, p in enumerate(primes):
        others = modulus // p
        inverse = pow(others, -1, p)
        for row, residue in enumerate(residues[i::count]):
            totals[row] += residue * inverse % p * others
    return [total % modulus for total in totals]


def product(factors: Iterable[T], times: Callable[[T, T], T], one: T) -> T:
    """Multiplies in a balanced tree, so that large factors meet only near its root."""
    level = list(factors) or [one]
    while len(level) > 1:
        paired = [times(a, b) for a, b in zip(level[::2], level[1::2], strict=False)]
        level = paired + level[2 * len(paired) :]
    return level[0]


def without_trailing_zeros(coefficients: list[int]) -> list[int]:
    return coefficients[: max((k + 1 for k, own in enumerate(coefficients) if own), default=0)]


def multiply_polynomials(a: list[int], b: list[int]) -> list[int]:
    """For non-negative coefficients: writes each polynomial as one integer and multiplies those.

    >>> multiply_polynomials([1, 1], [1, 2, 1])
    [1, 3, 3, 1]
    """
    if not a or not b:
        return []
    size = (sum(a) * sum(b)).bit_length() // 8 + 1
    x, y = (int.from_bytes(b"".join(c.to_bytes(size) for c in p)) for p in (a, b))
    digits = (x * y).to_bytes(size * (len(a) + len(b) - 1))
    return [int.from_bytes(digits[i : i + size]) for i in range(0, len(digits), size)]
