"""Rows of a linear program in 0 and 1, and the bound that multipliers for them prove."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Whole = TypeVar("Whole", int, NDArray[Any])

# Multipliers are rounded down to so many binary places, or to what 64 bits have room for. Rounding
# can only weaken a bound.
PLACES = 32


class DualBound(NamedTuple):
    """In units of 2^-places. A variable off its best end adds the size of its reduced cost."""

    total: int
    reduced: NDArray[Any]
    multipliers: NDArray[Any]
    places: int  # It is negative if the costs have lost their last bits.

    @property
    def value(self) -> Fraction:
        return self.total / Fraction(2) ** self.places

    @property
    def cost(self) -> int:
        """Costs are whole numbers, so it is rounded up."""
        return -shifted(-self.total, -self.places)


def shifted(integers: Whole, places: int) -> Whole:
    """Times 2^places, and rounded down."""
    moved: Whole = integers << places if places >= 0 else integers >> -places
    return moved


@dataclass(frozen=True)
class Inequalities:
    """Row i says that the sum of factor * x[column], from starts[i] on, is at least least[i]."""

    starts: NDArray[np.int32]
    columns: NDArray[np.int32]
    factors: NDArray[np.int32]
    least: NDArray[np.int32]

    @classmethod
    def of_literals(
        cls, lengths: ArrayLike, literals: ArrayLike, least: ArrayLike = 1, worth: ArrayLike = 1
    ) -> Self:
        """In each row, the literals that hold are together `worth` at least so much.

        Literal ±(v + 1) says that x[v] is 1, or 0. The rows follow each other in `literals`, and
        have these `lengths`. No row may name a variable twice.
        """
        starts = np.concatenate([[0], np.cumsum(lengths)]).astype(np.int32)
        signed = np.asarray(literals, np.int32).ravel()
        factors = np.sign(signed) * np.asarray(worth, np.int32)
        negated = np.diff(np.concatenate([[0], np.cumsum(factors.clip(max=0))])[starts])
        return cls(starts, np.abs(signed) - 1, factors, (least + negated).astype(np.int32))

    @classmethod
    def of_matrix(cls, literals: NDArray[Any], least: int = 1) -> Self:
        return cls.of_literals(np.full(len(literals), literals.shape[1]), literals, least)

    @classmethod
    def of_owners(cls, owners: NDArray[Any], literals: NDArray[Any]) -> Self:
        """Clauses, of which each literal names its own."""
        return cls.of_literals(np.bincount(owners), literals[np.argsort(owners, kind="stable")])

    @classmethod
    def of_terms(
        cls,
        owners: NDArray[Any],
        literals: NDArray[Any],
        factors: NDArray[Any],
        least: NDArray[Any],
    ) -> Self:
        """Each term names its row. A variable may come several times, and literal 0 always
        holds."""
        constants = np.bincount(owners, factors * (literals <= 0), len(least)).astype(np.int64)
        keys, places = np.unique(
            owners.astype(np.int64) << 32 | np.abs(literals), return_inverse=True
        )
        sums = np.bincount(places, factors * np.sign(literals), len(keys))
        keys, sums = keys[sums != 0], sums[sums != 0]
        starts = np.searchsorted(keys >> 32, np.arange(len(least) + 1))
        arrays = starts, (keys & 0xFFFFFFFF) - 1, sums, least - constants
        return cls(*(array.astype(np.int32) for array in arrays))

    @classmethod
    def joined(cls, blocks: Sequence["Inequalities"]) -> Self:
        def whole(arrays: Iterable[ArrayLike]) -> NDArray[np.int32]:
            return np.concatenate([np.empty(0, np.int32), *arrays], dtype=np.int32)

        return cls(
            np.cumsum(whole([[0], *(np.diff(block.starts) for block in blocks)]), dtype=np.int32),
            whole(block.columns for block in blocks),
            whole(block.factors for block in blocks),
            whole(block.least for block in blocks),
        )

    def __len__(self) -> int:
        return len(self.least)

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """The row of each term."""
        return np.repeat(np.arange(len(self)), np.diff(self.starts))

    @property
    def literals(self) -> NDArray[np.int32]:
        return ((self.columns + 1) * np.sign(self.factors)).astype(np.int32)

    def only(self, kept: NDArray[np.bool]) -> "Inequalities":
        starts = np.concatenate([[0], np.cumsum(np.diff(self.starts)[kept])]).astype(np.int32)
        terms = kept[self.rows]
        return Inequalities(starts, self.columns[terms], self.factors[terms], self.least[kept])

    def slacks(self, x: NDArray[Any]) -> NDArray[np.float64]:
        """They are exact if x is whole, as all sums are small integers."""
        sums = np.bincount(self.rows, self.factors * x[self.columns], len(self))
        return (sums - self.least).astype(np.float64)

    def dual_bound(
        self, costs: NDArray[Any], duals: NDArray[np.float64], low: NDArray[Any], high: NDArray[Any]
    ) -> DualBound:
        """On the sum of cost * x, for any x between `low` and `high` that keeps the rows.

        Any multipliers y from 0 on give one: cx = yAx + (c - yA)x, of which the first term is at
        least yb, and the second at least what it is at the best end for each variable. So the duals
        may be wrong in any way. They are rounded to integers, and all sums are exact.
        """
        duals = np.nan_to_num(duals, posinf=0).clip(0, 2.0**200)
        spread = np.bincount(self.rows, np.abs(self.factors), len(self)) + np.abs(self.least) + 1
        size = float(np.abs(costs).sum()) + float((duals * spread).sum())
        places = min(60 - int(size).bit_length(), PLACES)
        # No x is negative, so costs may be rounded down too.
        scaled = shifted(costs if places < 0 else costs.astype(np.int64), places).astype(np.int64)
        return self.bound_from(scaled, np.ldexp(duals, places).astype(np.int64), places, low, high)

    def bound_from(
        self,
        costs: NDArray[Any],
        y: NDArray[Any],
        places: int,
        low: NDArray[Any],
        high: NDArray[Any],
    ) -> DualBound:
        """The same from whole numbers in units of 2^-places, of a type that holds all sums."""
        used, positive, reduced = self.only(y > 0), y[y > 0], costs.copy()
        np.subtract.at(reduced, used.columns, used.factors * positive[used.rows])
        at_ends = reduced[np.where(reduced > 0, low, high) > 0].sum()
        return DualBound(int((positive * used.least).sum()) + int(at_ends), reduced, y, places)
