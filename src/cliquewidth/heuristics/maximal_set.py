"""A maximal independent set, for rules that also have needs, such as independent domination.

Local search can take very long to meet both kinds of rule at once.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth.checks.color_rules import first_breach
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control, watched
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _grow(model: Model[ColorSpace], best: Incumbent, control: Control) -> Iterator[None]:
    graph, space, rule = model.graph, model.space, model.space.rule
    if space.colors != 2 or not rule.needs or len(rule.forbidden) != 1:
        return
    inside, allowed = rule.forbidden[0][0], space.conditions.allowed
    costs = space.objective.matrix().astype(float)
    prices = (costs[:, inside] - costs[:, 1 - inside]) / (1 + graph.degrees)
    barred = [v for v, colors in allowed.items() if inside not in colors]
    # The neighbours of a vertex that must stay out come early, so that one of them serves it.
    prices[[w for v in barred for w in graph.native.neighbors(v)]] -= 2 * costs.max(initial=0) + 1
    prices[[v for v, colors in allowed.items() if 1 - inside not in colors]] = -np.inf
    colors, blocked = [1 - inside] * space.vertices, set(barred)
    for v in watched(np.argsort(prices, kind="stable").tolist()):
        if v not in blocked:
            colors[v] = inside
            blocked.update(graph.native.neighbors(v))
    control.monitor.spend(100 * model.size)
    keeps = all(colors[v] in own for v, own in allowed.items())
    if keeps and not first_breach(graph, rule, np.array([colors], np.uint16)):
        best.offer(colors, model.cost(colors))
    yield from ()


maximal_set = Rival(_grow, opens=True)
