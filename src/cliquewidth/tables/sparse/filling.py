"""A second guess from a trial that was cut off, for tables that were still filling up.

On a dense graph, the first table already has most of the terminals, and few of their states. Each
further vertex multiplies those. So the power of their bound that the tables have reached says
little. They are taken to go on growing, by less at each vertex.
"""

import math

import numpy as np
from numpy.typing import NDArray

from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.recurrence import Floats

# A table is filling up if its last vertex has so many edges, and has multiplied it by the second
# number. With fewer edges, the guess might refuse a count that can be done.
_DENSE, _STEEP = 16, 8
# The logarithm of each factor is this share of the one before. On complete graphs that are too
# large to count their cycles, the true share is higher.
_DAMPING = 0.75


def while_filling(given: Plan, prepared: Plan, sizes: NDArray[np.int64]) -> Floats:
    """The logarithms of the sizes to come, or 0. Both go by the steps of the prepared plan."""
    found, closed, joins = np.zeros(len(sizes)), given.native.vertices(), given.native.join_counts()
    if given.groups.any() or joins.max() < _DENSE:
        return found
    step_of = {v: step for step, v in enumerate(prepared.native.vertices().tolist())}
    own = np.array([step_of.get(v, 0) for v in closed.tolist()])
    known = np.where(closed >= 0, sizes[own], -1)
    below = given.lefts[step := int(known.argmax())]
    before = 1 if below < 0 else known[below]
    if joins[step] < _DENSE or not 0 < _STEEP * before <= known[step]:
        return found
    size, rise, least_joins = math.log(known[step]), math.log(known[step] / before), joins[step] / 2
    above = {side[s]: s for side in (given.lefts, given.rights) for s in range(len(given))}
    while (step := above.get(step, -1)) >= 0:
        if closed[step] >= 0:
            if known[step] >= 0 or joins[step] < least_joins:
                break
            rise *= _DAMPING
            found[own[step]] = size = size + rise
    return found
