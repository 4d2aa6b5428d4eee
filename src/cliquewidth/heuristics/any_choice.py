"""Any set of the right size is a solution of Max Coverage. This takes the best neighbourhoods."""

from collections.abc import Iterator

import numpy as np

from cliquewidth.programs.coverage import UNCOVERED, coverage_colors
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _choose(model: Model[SizedSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space, allowed, edges = model.space, model.space.conditions.allowed, model.graph.edges
    own = np.array(space.objective.losses, float)
    losses = own + np.bincount(edges.ravel(), own[edges[:, ::-1]].ravel(), len(own))
    order = [v for v, colors in allowed.items() if UNCOVERED not in colors]
    least = len(order)
    order += [v for v in np.argsort(losses, kind="stable").tolist() if v not in allowed]
    sizes = [size for size in space.sizes if least <= size <= len(order)]
    for size in {*sizes[:1], *sizes[-1:]} if all(allowed.values()) else ():
        best.offer(colors := coverage_colors(model.graph, order[:size]), model.cost(colors))
    yield


any_choice = Rival(_choose, opens=True)
