"""Whether a connected dominating set or vertex cover exists at all."""

from typing import cast

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import is_connected
from cliquewidth.model.components import components_within, has_neighbors, one_per_component
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.host import bicliques_of, edge_count
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import EVERY_GOAL


@reduction(is_connected, goals=EVERY_GOAL, required=True)
def connectivity(instance: Instance, control: Control) -> None:
    host, dominating = instance.host, instance.rule.is_domination
    relevant = [1] * instance.vertices if dominating else has_neighbors(host)
    if (components := len(one_per_component(host, relevant))) > 1:
        has = "has" if dominating else "has edges in"
        raise Infeasible(f"the graph {has} {components:,} components")
    if instance.allowed and edge_count(host) and largest_solution(instance) is None:
        raise Infeasible("no connected set that keeps include and exclude reaches the whole graph")


def largest_solution(instance: Instance) -> Witness | None:
    """A solution stays one as it grows, so if there is any, a whole component of the vertices that
    may be chosen is one. The graph must have an edge."""
    host, allowed = instance.host, instance.allowed
    component = components_within(
        host, [1 in allowed.get(v, (1,)) for v in range(instance.vertices)]
    )
    candidates = set(component.tolist()) - {-1}
    for v in instance.included:
        candidates &= {int(component[v])}
    rule = instance.get(Needs) if instance.has(Needs) else instance.get(ForbiddenPairs)
    while candidates:
        chosen = (component == min(candidates)).astype(np.uint16)
        if not (breach := rule.first_breach(instance, chosen[None])):
            return cast(list[int], chosen.tolist())
        near = breach[1:] or bicliques_of(host).neighbors(breach[0])
        candidates &= set(component[[breach[0], *near]].tolist())
    return None
