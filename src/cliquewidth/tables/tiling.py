"""Loop tiling: runs of dense steps that are made tile by tile, without the tables between them.

cpp/tables/tiling.hpp explains it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.tables.plans.plan import Plan

# A smaller table stays in the cache anyway, and one with more axes fits in no memory.
_LEAST_TABLE, _MOST_AXES = 2**20, 60


class Tiling(NamedTuple):
    # For each step that has a table, the one whose operands it is made from. Negative for the rest.
    firsts: NDArray[np.int32]
    tile_bytes: NDArray[np.float64]

    @classmethod
    def of(cls, plan: Plan, states: int, entry_bytes: int) -> "Tiling | None":
        """None if there are plainly none, or the plan is hopeless."""
        widest = int(plan.terminals.max())
        if widest > _MOST_AXES or entry_bytes * states**widest < _LEAST_TABLE:
            return None
        firsts, axes = _native.find_tiling(plan.native, states, entry_bytes)
        return cls(firsts, entry_bytes * np.power(float(states), axes))
