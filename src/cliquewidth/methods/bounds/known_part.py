"""Solves the part of a model that has a known shape, with all the methods for that shape.

Its bound holds for the whole. Its solutions are taken if they happen to keep the other rules too.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import TooWide

# A look at its best solution takes about so much work for each item, and waits for as much other.
_WORK_BETWEEN_LOOKS = 5000


@subsolver(lambda instance: is_listed_network(instance) and instance.get(Network).relaxation)
def known_part(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    part = instance.get(Network).relaxation
    assert part
    search, look_at, seen = subproblems.search(part, control.aside(None), "turns"), 0, None
    with suppress(TooWide):
        for _ in search.turns():
            if control.monitor.work >= look_at and seen != (seen := search.progress):
                _learn(instance, part, search.best(), best, control)
                look_at = control.monitor.work + _WORK_BETWEEN_LOOKS * instance.items
            yield
    _learn(instance, part, search.best(), best, control)


def _learn(
    instance: Instance, part: Instance, found: Incumbent, best: Incumbent, control: Control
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
