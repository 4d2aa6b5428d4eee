"""A first solution for a network on one set: the empty set, or all.

Local search is slow to find either where rules are not local, and knows no quantifiers.
"""

from contextlib import suppress

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


def _suits(instance: Instance) -> bool:
    if not instance.has(Network):
        return False
    network = instance.get(Network)
    is_listed = network.structure.edges is not None
    return is_listed and bool(network.the_set) and not network.structure.is_local


@subsolver(_suits, opens=True)
def all_or_none(instance: Instance, best: Incumbent, control: Control) -> None:
    network = instance.get(Network)
    for color in 0, 1:
        colors = np.full(len(network.the_set), color)
        control.monitor.spend(500 * instance.items)
        if witness := network.completed(instance, colors, 2, network.the_set.start):
            with suppress(InvalidSolution):
                instance.check(witness)
                best.offer(witness, instance.cost(witness))
