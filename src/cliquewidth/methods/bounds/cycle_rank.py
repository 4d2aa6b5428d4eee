"""A bound for feedback vertex sets from the number of independent cycles.

A removed vertex lowers that number by at most its degree less one. So the cheapest vertices for
each such unit are a bound, with the last one taken in part. It is tight on most cubic graphs.
"""

import math
from collections import Counter
from fractions import Fraction

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.acyclic import is_feedback, multi_degrees
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_feedback, opens=True)
def cycle_rank(instance: Instance, best: Incumbent, control: Control) -> None:
    degrees, costs = multi_degrees(instance).tolist(), instance.objective.losses
    components = instance.graph.count_components()
    left, bound = sum(degrees) // 2 - instance.vertices + components, Fraction(0)
    kinds = Counter(
        (costs[v], d - 1) for v, d in enumerate(degrees) if d > 1 and v not in instance.allowed
    )
    for (cost, units), count in sorted(kinds.items(), key=lambda kind: Fraction(*kind[0])):
        taken = min(units * count, left)
        left, bound = left - taken, bound + Fraction(cost * taken, units)
    control.monitor.spend(100 * instance.vertices)
    best.prove(math.ceil(bound), "the number of independent cycles")
