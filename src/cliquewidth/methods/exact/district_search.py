"""Finds the cheapest districts by taking one part away after another.

The borders of k parts have each cut edge twice. So if the cut is within a budget, some part has a
border of at most 2/k of that, and there are few such parts. The parts get their numbers only as
they are found, so no plan is tried under other numbers. The budget rises until there is a plan.
"""

import math

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import districts_as_witness, districts_of
from cliquewidth.model.instance import Instance

_PROOF = "a search by the borders of parts"
# It goes as deep as there are vertices, and ends only on small graphs.
_MOST_VERTICES = 1000
# The budget rises by at least this share.
_STEP = 1 / 40


def _suits(instance: Instance) -> bool:
    return (own := districts_of(instance)) is not None and len(own.weights) <= _MOST_VERTICES


@subsolver(_suits, place="child", races=True)
def district_search(instance: Instance, best: Incumbent, report: Reporter) -> None:
    districts = districts_of(instance)
    assert districts
    native = districts.native()
    while not best.closed:
        budget = int(min(best.bound * (1 + _STEP), best.cost - 1))
        if (parts := _native.cheapest_districts(native, budget, report.monitor)) is not None:
            witness = districts_as_witness(instance, parts)
            best.offer(witness, budget := instance.cost(witness))
        bound = budget + 1 if budget < instance.dearest else math.inf
        best.prove(min(bound, best.cost), _PROOF)
        report(0)
