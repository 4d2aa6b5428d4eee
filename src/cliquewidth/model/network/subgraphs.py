"""Whether the stances of a network say the truth about a subgraph."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.model.components import count_components, count_induced
from cliquewidth.model.host import Host
from cliquewidth.model.network.structure import ABSENT, MARKED, NO_JUDGE, Structure, Subgraph


def facts_of(links: NDArray[Any], roles: NDArray[Any]) -> tuple[int, bool]:
    """From the role of each node: the number of components, and whether there is a cycle."""
    present = roles != ABSENT
    chosen = present[links].all(axis=1)
    (count,), (has_cycle,) = count_components(links, present[None], chosen[None], roles == MARKED)
    return int(count), bool(has_cycle)


def is_kept(subgraph: Subgraph, structure: Structure, stances: NDArray[Any], host: Host) -> bool:
    roles = subgraph.roles[structure.starts[:-1] + stances]
    if (links := structure.links_of(subgraph)) is None:
        roles = roles[: structure.vertices]
        count, has_cycle = count_induced(host, roles != ABSENT, roles == MARKED)
    else:
        count, has_cycle = facts_of(links, roles)
    if (subgraph.is_connected and count > 1) or (subgraph.is_acyclic and has_cycle):
        return False
    if (judge := subgraph.cycle_judge) != NO_JUDGE and stances[judge] != has_cycle:
        return False
    judge = subgraph.count_judge
    return bool(
        judge == NO_JUDGE or stances[judge] == np.minimum(count, structure.stances[judge] - 1)
    )
