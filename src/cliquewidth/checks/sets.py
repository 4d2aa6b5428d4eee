"""Checks of what a set must be, beyond the rules of its colours."""

from collections.abc import Sequence

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.connectivity import one_per_component
from cliquewidth.instances.instance import Instance, bicliques_of, names_of
from cliquewidth.runtime.control import watched
from cliquewidth.runtime.units import excerpt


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
