"""Branch-and-bound on bitsets, for domination in a dense graph, where a few vertices suffice.

It asks whether k sets cover all elements, for one k after the other. Some set holds the element
that the fewest hold, which gives the branches. A set is out if it and the best others together
cover too little. The last set is found by intersecting the holders of what is left.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.exact.two_threads import in_two_threads
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import density, low_density
from cliquewidth.model.constraints.needs import Needs, who_serves
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# The most vertices. The least density at which it is tried, and at which it leads.
_LARGEST, _DENSE, _LEADING = 10_000, 0.04, 0.15


_DOMINATION, _TOTAL = {(0, 1)}, {(0, 1), (1, 1)}


def _suits(instance: Instance) -> bool:
    if not instance.is_just(Needs) or instance.colors != 2 or instance.included:
        return False
    is_small = instance.vertices <= _LARGEST and density(instance) >= _DENSE
    return is_small and set(instance.rule.needs) in (_DOMINATION, _TOTAL) and _unit(instance) > 0


def _unit(instance: Instance) -> int:
    """What each vertex costs that may be in the set, or 0 if they differ."""
    losses, barred = instance.objective.losses, set(instance.excluded)
    costs = {loss for v, loss in enumerate(losses) if v not in barred}
    return costs.pop() if len(costs) == 1 and instance.objective.amounts == (0, 1) else 0


@subsolver(_suits, share=1, fades=False, leads=lambda instance: low_density(instance) >= _LEADING)
def cover_search(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    n, unit, (pairs, is_needy) = instance.vertices, _unit(instance), who_serves(instance)
    pairs[:, 0] = (np.cumsum(is_needy) - 1)[pairs[:, 0]]
    elements, offset = int(is_needy.sum()), instance.cost([0] * n)
    while (size := max(-(int(offset - best.bound) // unit), 0)) <= n:
        search = _native.cover_search(elements, n, pairs)
        for covers, _ in in_two_threads(search, partial(int, -size - 1), instance.turn, control):
            for cover in covers:
                witness = np.isin(np.arange(n), cover).astype(int).tolist()
                best.offer(witness, instance.cost(witness))
                return best.prove(offset + unit * size, "branch-and-bound")
            yield
            if best.bound > offset + unit * size:
                break
        else:
            best.prove(offset + unit * (size + 1), "branch-and-bound")
    best.prove(math.inf, "branch-and-bound")
