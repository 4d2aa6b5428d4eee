"""A solution of k vertices or edges costs at least as much as the k cheapest ones."""

import math
from itertools import accumulate

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


def _suits(instance: Instance) -> bool:
    by_item = all(constraint.keeps_sizes for constraint in instance.constraints)
    return instance.has(Size) and by_item and instance.objective.amounts == instance.amounts


@subsolver(_suits, opens=True)
def cheapest_items(instance: Instance, best: Incumbent, control: Control) -> None:
    if instance.cost_per_size:
        return best.prove(least_cost_from(instance, -math.inf), "the size")
    losses = instance.edge_losses if instance.listed else instance.objective.losses
    totals = list(accumulate(sorted(losses), initial=-instance.least))
    best.prove(min(totals[size] for size in instance.sizes), "the size")


def least_cost_from(instance: Instance, bound: float) -> float:
    """Where the cost goes with the size: that of the cheapest size that is not below the bound."""
    costs = map(instance.cost_of_size, instance.sizes)
    return min((cost for cost in costs if cost >= bound), default=math.inf)
