"""Vertex weights as tables take them: costs, which are whole numbers from 0 on and minimised."""

import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import starmap

from cliquewidth import _native
from cliquewidth.instances.weights import Weights
from cliquewidth.tables.program import entry_bytes


@dataclass(frozen=True)
class Objective:
    """Vertex v loses `losses[v] * amounts[c]` with colour c, and pays the excess over its best."""

    amounts: tuple[int, ...]
    losses: Sequence[int]

    @classmethod
    def free(cls, colors: int, vertices: int) -> "Objective":
        return cls((0,) * colors, [0] * vertices)

    @classmethod
    def of(cls, weights: Weights) -> "Objective":
        losses = weights.scaled.integers
        unit = (math.gcd(*losses) or 1) * (-1 if weights.maximize else 1)
        return cls(weights.amounts, losses if unit == 1 else [loss // unit for loss in losses])

    def on(self, vertices: Sequence[int]) -> "Objective":
        return replace(self, losses=[self.losses[v] for v in vertices])

    @property
    def entry_bytes(self) -> int:
        return entry_bytes(sum(map(abs, self.losses)) * (max(self.amounts) - min(self.amounts)))

    @property
    def highest(self) -> int:
        return max(map(abs, self.losses), default=0) * (max(self.amounts) - min(self.amounts))

    @property
    def least(self) -> int:
        """The total loss if every vertex takes its best colour. Costs are counted from there."""
        gains = sum(loss for loss in self.losses if loss < 0)
        return gains * max(self.amounts) + (sum(self.losses) - gains) * min(self.amounts)

    def cost(self, coloring: Sequence[int]) -> int:
        amounts = map(self.amounts.__getitem__, coloring)
        total: int = sum(starmap(operator.mul, zip(self.losses, amounts, strict=True)))
        return total - self.least

    def native(self) -> _native.Objective:
        kind: dict[int, int] = {}
        kinds = [kind.setdefault(loss, len(kind)) for loss in self.losses]
        prices = [price for loss in kind for price in self._row(loss)]
        return _native.Objective(len(self.amounts), kinds, prices)

    def _row(self, loss: int) -> list[int]:
        best = min(self.amounts) if loss > 0 else max(self.amounts)
        return [loss * (amount - best) for amount in self.amounts]
