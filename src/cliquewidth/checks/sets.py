"""Checks of what a set must be, beyond the rules of its colours."""

from collections.abc import Sequence

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.connectivity import one_per_component
from cliquewidth.instances.instance import Instance, bicliques_of, names_of
from cliquewidth.runtime.control import check_time, watched
from cliquewidth.runtime.units import counted, excerpt


def check_connected(instance: Instance, chosen: Witness) -> None:
    if len(firsts := one_per_component(instance, chosen)) > 1:
        u, v = (excerpt(names_of(instance)[first]) for first in firsts[:2])
        raise InvalidSolution(f"The set is not connected: no path in it leads from {u} to {v}.")


def check_clique(instance: Instance, chosen: Witness) -> None:
    if pair := strangers(instance, np.flatnonzero(chosen).tolist()):
        u, v = (excerpt(names_of(instance)[end]) for end in pair)
        raise InvalidSolution(f"{u} and {v} are both in the set, and not adjacent.")


def strangers(instance: Instance, members: Sequence[int]) -> tuple[int, int] | None:
    """Two members that are not adjacent."""
    if isinstance(instance, Graph):
        for i, v in enumerate(watched(members)):
            if others := set(members[:i]).difference(instance.native.neighbors(v)):
                return min(others), v
        return None
    bits = [0] * len(names_of(instance))
    for i, v in enumerate(members):
        bits[v] = 1 << i
    seen = bicliques_of(instance).around(bits)
    for v in members:
        if missing := (bits[v] - 1) & ~seen[v]:
            return members[(missing & -missing).bit_length() - 1], v
    return None


def check_within(instance: Instance, chosen: Witness, radius: int) -> None:
    reached, steps = np.array(chosen, bool), radius
    if isinstance(instance, Graph):
        latest = set(np.flatnonzero(reached).tolist())
        while latest and (steps := steps - 1) >= 0:
            check_time()
            latest = {w for v in latest for w in instance.native.neighbors(v) if not reached[w]}
            reached[list(latest)] = True
    else:
        for _ in range(min(radius, len(reached))):
            if (
                more := np.array(bicliques_of(instance).around(reached.tolist()), bool) > reached
            ).any():
                reached |= more
            else:
                break
    if not reached.all():
        name = excerpt(names_of(instance)[int(reached.argmin())])
        raise InvalidSolution(f"{name} is not within {counted(radius, 'step')} of the set.")
