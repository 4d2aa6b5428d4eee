"""Takes the side conditions out of an independent set, so that the other rules apply.

A vertex that must be in the set takes its neighbours with it.
"""

from cliquewidth.graphs.forms import gathered
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Infeasible, Kernel, Model
from cliquewidth.tables.conditions import Conditions


def fixed_vertices(model: Model[ColorSpace], control: Control) -> Kernel | None:
    space, allowed = model.space, model.space.conditions.allowed
    if (inside := space.rule.independent_color) is None or not allowed:
        return None
    graph = model.graph
    taken = [v for v, colors in allowed.items() if 1 - inside not in colors]
    out = {v for v, colors in allowed.items() if inside not in colors}
    out.update(*map(graph.native.neighbors, taken))
    if out.intersection(taken):
        raise Infeasible("the side conditions contradict each other")
    kept = sorted(set(range(space.vertices)).difference(taken, out))
    fixed = [(taken, [inside] * len(taken)), (list(out), [1 - inside] * len(out))]
    inner = ColorSpace(space.objective.on(kept), Conditions(), space.rule)
    return Kernel(
        Model(model.problem, graph.induced(kept), inner),
        lambda colors: gathered("set", [(kept, colors), *fixed]),
    )
