"""The weights of items as *costs*: whole numbers from 0 on, of which less is better."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, starmap
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.forms import Rows
from cliquewidth.graphs.scaled import MOST_WEIGHT, Scaled, exact_array


class ByColor(NamedTuple):
    """A number for each item and colour. Item v has `rows[kinds[v]]`, or else the only row."""

    kinds: Sequence[int]
    rows: Sequence[Sequence[int]]

    def firsts(self) -> list[int]:
        """Where the row of each item starts, if they all stand in one list."""
        starts = np.cumsum([0, *map(len, self.rows)])
        return cast(list[int], starts[np.asarray(self.kinds, int)].tolist())

    def total(self, pick: Callable[[Sequence[int]], int]) -> int:
        """The sum over all items of what is picked from their rows."""
        counts = np.bincount(np.asarray(self.kinds, int), minlength=len(self.rows)).tolist()
        return sum(map(operator.mul, counts, map(pick, self.rows)))

    def native(self) -> _native.Objective:
        return _native.Objective(self.firsts(), list(chain.from_iterable(self.rows)))


@dataclass(frozen=True)
class Objective:
    """Item v loses `losses[v] * amounts[c]` with colour c, and pays the excess over its best."""

    amounts: tuple[int, ...]
    losses: Sequence[int]
    # What a loss of 1 adds to the user's value, and the value without any, as integers of `scale`.
    unit: int | Fraction = 1
    scale: Scaled = Scaled(())  # noqa: RUF009
    constant: int = 0
    # If solutions consist of edges that are no items: what each loses, which is 1, 0 or -1.
    per_edge: int | None = None
    # For counts, of each vertex: does it count for -1 in colour 1, and add nothing to the size?
    negative: Sequence[bool] = ()

    @classmethod
    def free(cls, colors: int, vertices: int) -> "Objective":
        return cls((0,) * colors, [0] * vertices)

    @classmethod
    def of(cls, weights: Scaled, amounts: tuple[int, ...], maximize: bool) -> "Objective":
        """Each item adds its weight to the value, times the amount of its colour."""
        losses = weights.integers
        unit = (math.gcd(*losses) or 1) * (-1 if maximize else 1)
        losses = losses if unit == 1 else [loss // unit for loss in losses]
        return cls(amounts, losses, unit, replace(weights, integers=()))

    @classmethod
    def of_edges(cls, vertices: int, loss: int) -> "Objective":
        """The value is the number of edges, or that of the vertices if an edge loses nothing."""
        return cls(
            (0, 1), [0] * vertices, loss or 1, constant=0 if loss else vertices, per_edge=loss
        )

    def on(self, items: Sequence[int]) -> "Objective":
        negative = self.negative and [self.negative[v] for v in items]
        return replace(self, losses=[self.losses[v] for v in items], negative=negative)

    @property
    def dearest(self) -> int:
        """The cost if every vertex takes its worst colour."""
        return sum(map(abs, self.losses)) * (max(self.amounts) - min(self.amounts))

    @property
    def highest(self) -> int:
        return max(map(abs, self.losses), default=0) * (max(self.amounts) - min(self.amounts))

    @cached_property
    def least(self) -> int:
        """The total loss if every vertex takes its best colour. Costs are counted from there."""
        gains = sum(loss for loss in self.losses if loss < 0)
        return gains * max(self.amounts) + (sum(self.losses) - gains) * min(self.amounts)

    @cached_property
    def _array(self) -> NDArray[Any]:
        return exact_array(self.losses, 1 + max(self.amounts))

    def cost_of_some(self, items: NDArray[Any], colors: NDArray[Any]) -> int:
        losses, amounts = self._array[items], np.array(self.amounts, self._array.dtype)
        best = amounts[np.where(losses > 0, amounts.argmin(), amounts.argmax())]
        return int((losses * (amounts[colors] - best)).sum())

    def costs(self, rows: Rows) -> list[int]:
        totals = np.array(self.amounts, self._array.dtype)[rows] @ self._array
        return [total - self.least for total in totals.tolist()]

    def cost(self, coloring: Sequence[int]) -> int:
        if not any(self.losses):
            return 0
        amounts = map(self.amounts.__getitem__, coloring)
        total: int = sum(starmap(operator.mul, zip(self.losses, amounts, strict=True)))
        return total - self.least

    def gains(self, color: int) -> list[int] | None:
        """With two colours: what each vertex saves in this one. None beyond `MOST_WEIGHT`."""
        step = self.amounts[1 - color] - self.amounts[color]
        gains = list(self.losses) if step == 1 else [step * loss for loss in self.losses]
        return gains if sum(map(abs, gains)) < MOST_WEIGHT else None

    def matrix(self) -> NDArray[Any]:
        """The cost of each vertex in each colour. Huge ones stay Python's integers."""
        losses = np.outer(self._array, np.array(self.amounts, self._array.dtype))
        costs: NDArray[Any] = losses - losses.min(axis=1, keepdims=True)
        return costs

    def native(self) -> _native.Objective:
        kind: dict[int, int] = {}
        kinds = [kind.setdefault(loss, len(kind)) for loss in self.losses]
        return ByColor(kinds, list(map(self._row, kind))).native()

    def _row(self, loss: int) -> list[int]:
        best = min(self.amounts) if loss > 0 else max(self.amounts)
        return [loss * (amount - best) for amount in self.amounts]


@dataclass(frozen=True)
class Prices(Objective):
    """Each item has a price of its own for each colour, and no amounts."""

    table: ByColor = ByColor((), ())  # noqa: RUF009

    @classmethod
    def of_table(cls, table: ByColor, **value: Any) -> "Prices":
        """`value` has the unit, the scale and the constant."""
        return cls((0,) * max(map(len, table.rows)), [0] * len(table.kinds), table=table, **value)

    @cached_property
    def dearest(self) -> int:
        return self.table.total(max)

    @cached_property
    def _flat(self) -> tuple[NDArray[Any], NDArray[Any]]:
        prices = list(chain.from_iterable(self.table.rows))
        is_small = max(self.dearest, max(prices)) < 2**62 // len(self.amounts)
        return np.array(self.table.firsts()), np.array(prices, np.int64 if is_small else object)

    def of_some(self, items: Any, colors: Any) -> NDArray[Any]:
        firsts, prices = self._flat
        return cast(NDArray[Any], prices[firsts[items] + colors])

    def costs(self, rows: Rows) -> list[int]:
        return cast(list[int], self.of_some(slice(None), rows).sum(axis=1).tolist())

    def cost(self, coloring: Sequence[int]) -> int:
        return int(self.of_some(slice(None), np.asarray(coloring)).sum())

    def native(self) -> _native.Objective:
        return self.table.native()
