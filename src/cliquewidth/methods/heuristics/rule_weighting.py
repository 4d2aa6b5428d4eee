"""Local search on a network, which moves one node to another stance at a time.

A step mends a broken rule, or lowers a price if none is broken. Where no move gains, the broken
rules gain weight, as in Breakout (Morris 1993). The prices weigh more for as long as the cost is
no lower than the best.
"""

from collections.abc import Iterator
from itertools import chain
from typing import cast

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.instance import Instance
from cliquewidth.model.network.structure import BARRED
from cliquewidth.model.objective import Prices
from cliquewidth.runtime.control import Control

# The first turn goes on for so many turns' work if it has no solution yet.
_OPENING = 8


@subsolver(is_listed_network, opens=True)
def rule_weighting(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    network, table = instance.get(Network), cast(Prices, instance.objective).table
    prices, seed = list(map(float, chain.from_iterable(table.rows))), control.next_seed()
    search = _native.rule_weighting(
        network.structure.native, network.allowed, table.firsts(), prices, seed
    )

    def decode(stances: list[int]) -> Witness | None:
        colors = network.colors_of(np.array(stances), instance)
        return None if BARRED in colors else cast(Witness, colors.tolist())

    work = instance.turn + 1000 * instance.items
    return improving(search, instance, best, control, decode, _OPENING, work)
