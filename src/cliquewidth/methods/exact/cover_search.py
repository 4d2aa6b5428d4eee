"""Branch-and-bound on bitsets, for domination in a dense graph, where a few vertices suffice.

It asks whether k sets cover all elements, for one k after the other. Some set holds the element
that the fewest hold, which gives the branches. A set is out if it and the best others together
cover too little. The last set is found by intersecting the holders of what is left.
"""

import math
from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.exact.two_threads import in_two_threads
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import density
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.encoding import encoded
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# The most vertices. The least density at which it is tried, and at which it leads.
_LARGEST, _DENSE, _LEADING = 10_000, 0.04, 0.15


def _suits(instance: Instance) -> bool:
    is_small = instance.vertices <= _LARGEST and density(instance) >= _DENSE
    return instance.is_just(Needs) and instance.colors == 2 and is_small and _unit(instance) > 0


def _unit(instance: Instance) -> int:
    """What each vertex costs that may be in the set, or 0 if they differ."""
    losses, barred = instance.objective.losses, set(instance.excluded)
    costs = {loss for v, loss in enumerate(losses) if v not in barred}
    return costs.pop() if len(costs) == 1 and instance.objective.amounts == (0, 1) else 0


@subsolver(_suits, share=6, fades=False, leads=lambda instance: density(instance) >= _LEADING)
def cover_search(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (encoding := encoded(instance)) is None:
        return
    rows, n, unit = encoding.listed, instance.vertices, _unit(instance)
    # A clause that is no element of a cover must bar one vertex.
    is_negative = np.bincount(rows.rows, rows.factors < 0, len(rows)) > 0
    if (np.diff(rows.starts)[is_negative] > 1).any():
        return
    barred, rows = rows.only(is_negative).columns, rows.only(~is_negative)
    if (np.delete(encoding.costs, barred) != unit).any():
        return
    pairs = np.stack([rows.rows, rows.columns], 1)[~np.isin(rows.columns, barred)].astype(np.int32)
    while (size := max(-(int(encoding.offset - best.bound) // unit), 0)) <= n:
        search = _native.cover_search(len(rows), n, pairs)
        for covers, _ in in_two_threads(search, lambda: -size - 1, instance.turn, control):
            for cover in covers:
                witness = np.isin(np.arange(n), cover).astype(int).tolist()
                best.offer(witness, instance.cost(witness))
                return best.prove(encoding.offset + unit * len(cover), "branch-and-bound")
            yield
            if best.bound > encoding.offset + unit * size:
                break
        else:
            best.prove(encoding.offset + unit * (size + 1), "branch-and-bound")
    best.prove(math.inf, "branch-and-bound")
