"""Solutions by their index, or at random (cpp/circuits/shares.hpp). One pass finds many."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.engine.prices import Prices
from cliquewidth.engine.space import Space
from cliquewidth.engine.workload import Entries, Estimate
from cliquewidth.runtime.control import Control

# A row for each solution, with the colour of each vertex.
Rows: TypeAlias = NDArray[np.uint16]

_SHARE_BYTES = 32


class Picking:
    """Its answer is a `Picker`. Without `optimal`, all solutions cost the same."""

    def __init__(self, space: Space, optimal: bool) -> None:
        self._prices = space.prices if optimal else Prices.free(space.colors, space.vertices)
        self.workload = space.workload(Entries(_SHARE_BYTES, traced=True, circuits=True))

    def run(self, estimate: Estimate, control: Control) -> "Picker":
        return Picker(estimate, self._prices)


@dataclass(frozen=True)
class Picker:
    estimate: Estimate
    prices: Prices

    def by_index(self, indices: Sequence[int], control: Control) -> tuple[int, Rows]:
        """The number of solutions, up to 2^62, and those with these indices modulo that."""
        job, tables = self.estimate.job(0, control), self.estimate.tables
        picks = _native.find_listed(job, tables, self.prices.native(), indices)
        return picks.total, self._rows(picks)

    def at_random(self, count: int, control: Control) -> Rows | None:
        """None if there is no solution."""
        job, tables = self.estimate.job(0, control), self.estimate.tables
        prices = self.prices.native()
        rows = np.empty((0, len(self.prices.losses)), np.uint16)
        while True:
            picks = _native.find_sample(job, tables, prices, count - len(rows), control.next_seed())
            if picks.cost is None:
                return None
            if len(rows := np.concatenate([rows, self._rows(picks)])) == count:
                return rows

    def _rows(self, picks: _native.Picks) -> Rows:
        return picks.colors().reshape(picks.rows, len(self.prices.losses))
