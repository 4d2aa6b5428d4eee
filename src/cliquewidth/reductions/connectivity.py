"""Whether a connected dominating set or vertex cover exists at all."""

from typing import cast

import numpy as np

from cliquewidth.checks.color_rules import first_breach
from cliquewidth.graphs.forms import Witness
from cliquewidth.instances.connectivity import components_within, has_neighbors, one_per_component
from cliquewidth.instances.instance import bicliques_of, edge_count
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Infeasible, Model, Reduction
from cliquewidth.tables.state_space import EVERY_GOAL


def _refuse_obstacles(model: Model[ConnectedSpace], control: Control) -> None:
    instance, space = model.instance, model.space
    relevant = [1] * space.vertices if space.dominating else has_neighbors(instance)
    if (components := len(one_per_component(instance, relevant))) > 1:
        has = "has" if space.dominating else "has edges in"
        raise Infeasible(f"the graph {has} {components:,} components")
    if space.conditions and edge_count(instance) and largest_solution(model) is None:
        raise Infeasible("no connected set that keeps include and exclude reaches the whole graph")


def largest_solution(model: Model[ConnectedSpace]) -> Witness | None:
    """A solution stays one as it grows, so if there is any, a whole component of the vertices that
    may be chosen is one. The graph must have an edge."""
    instance, allowed = model.instance, model.space.conditions.allowed
    component = components_within(
        instance, [1 in allowed.get(v, (1,)) for v in range(model.space.vertices)]
    )
    candidates = set(component.tolist()) - {-1}
    for v in (v for v, colors in allowed.items() if 0 not in colors):
        candidates &= {int(component[v])}
    while candidates:
        chosen = (component == min(candidates)).astype(np.uint16)
        if (breach := first_breach(instance, model.space.rule, chosen[None])) is None:
            return cast(list[int], chosen.tolist())
        v, other = breach
        near = bicliques_of(instance).neighbors(v) if other is None else [other]
        candidates &= set(component[[v, *near]].tolist())
    return None


connectivity = Reduction(_refuse_obstacles, EVERY_GOAL, required=True)
