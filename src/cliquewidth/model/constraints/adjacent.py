"""Any two vertices of the set are adjacent: it is a clique."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.forbidden_pairs import INDEPENDENT
from cliquewidth.model.host import Host, bicliques_of, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import watched


@dataclass(frozen=True)
class Adjacent(Constraint):
    def check(self, instance: Instance, witness: Witness) -> None:
        if pair := strangers(instance.host, np.flatnonzero(witness).tolist()):
            u, v = instance.named(*pair)
            raise InvalidSolution(f"{u} and {v} are both in the set, and not adjacent.")


def candidates(instance: Instance) -> list[int]:
    """The vertices that may join the included ones."""
    free = set(range(instance.vertices)).difference(instance.allowed)
    return sorted(free.intersection(*map(instance.graph.native.neighbors, instance.included)))


def in_complement(instance: Instance, members: Sequence[int], opposite: Graph) -> Instance:
    """The cliques among some vertices, as independent sets of the complement of their graph."""
    return Instance(opposite, "set", instance.objective.on(members), (INDEPENDENT,))


def strangers(host: Host, members: Sequence[int]) -> tuple[int, int] | None:
    """Two members that are not adjacent."""
    if isinstance(host, Graph):
        for i, v in enumerate(watched(members)):
            if others := set(members[:i]).difference(host.native.neighbors(v)):
                return min(others), v
        return None
    bits = [0] * len(names_of(host))
    for i, v in enumerate(members):
        bits[v] = 1 << i
    seen = bicliques_of(host).around(bits)
    for v in members:
        if missing := (bits[v] - 1) & ~seen[v]:
            return members[(missing & -missing).bit_length() - 1], v
    return None
