"""Solves the part of a model that has a known shape, with all the methods for that shape.

Its bound holds for the whole. Its solutions are taken if they happen to keep the other rules too.
"""

import math
from collections.abc import Iterator
from functools import partial

from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# A look at its best solution takes about so much work for each item, and waits for as much other.
_WORK_BETWEEN_LOOKS = 5000


@subsolver(lambda instance: is_listed_network(instance) and instance.get(Network).relaxation)
def known_part(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    part = instance.get(Network).relaxation
    assert part
    learn = partial(_learn, instance, part, best, control)
    return subproblems.follow(part, learn, _WORK_BETWEEN_LOOKS * instance.items, control)


def _learn(
    instance: Instance, part: Instance, best: Incumbent, control: Control, found: Incumbent
) -> None:
    bound, least = found.bound, instance.exact_value(0)
    if bound < math.inf:
        bound = math.ceil(
            (part.exact_value(int(bound)) - least) / (instance.exact_value(1) - least)
        )
    best.prove(bound, f"{found.proof or 'a bound'} on some of the rules")
    control.monitor.spend(200 * instance.items)
    if found.witness is not None and (
        whole := instance.get(Network).from_relaxation(instance, found.witness)
    ):
        best.offer(whole, instance.cost(whole))
