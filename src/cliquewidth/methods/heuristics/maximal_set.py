"""A maximal independent set, for rules that also have needs, such as independent domination.

Local search can take very long to meet both kinds of rule at once.
"""

from contextlib import suppress

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control, watched


def _suits(instance: Instance) -> bool:
    shaped = instance.is_just(ForbiddenPairs, Needs) and instance.colors == 2
    return shaped and len(instance.rule.forbidden) == 1


@subsolver(_suits, opens=True)
def maximal_set(instance: Instance, best: Incumbent, control: Control) -> None:
    graph, inside, allowed = instance.graph, instance.rule.forbidden[0][0], instance.allowed
    costs = instance.objective.matrix().astype(float)
    prices = (costs[:, inside] - costs[:, 1 - inside]) / (1 + graph.degrees)
    barred = [v for v, colors in allowed.items() if inside not in colors]
    # The neighbours of a vertex that must stay out come early, so that one of them serves it.
    prices[[w for v in barred for w in graph.native.neighbors(v)]] -= 2 * costs.max(initial=0) + 1
    prices[[v for v, colors in allowed.items() if 1 - inside not in colors]] = -np.inf
    colors, blocked = [1 - inside] * instance.vertices, set(barred)
    for v in watched(np.argsort(prices, kind="stable").tolist()):
        if v not in blocked:
            colors[v] = inside
            blocked.update(graph.native.neighbors(v))
    control.monitor.spend(100 * instance.elements)
    with suppress(InvalidSolution):
        instance.check(colors)
        best.offer(colors, instance.cost(colors))
