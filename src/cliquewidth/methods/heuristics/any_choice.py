"""Any set of the right size is a solution of Max Coverage. This takes the best neighbourhoods."""

import numpy as np

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.coverage import UNCOVERED, Coverage, coverage_colors
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(just(Coverage, Size), opens=True)
def any_choice(instance: Instance, best: Incumbent, control: Control) -> None:
    allowed, edges = instance.allowed, instance.graph.edges
    own = np.array(instance.objective.losses, float)
    losses = own + np.bincount(edges.ravel(), own[edges[:, ::-1]].ravel(), len(own))
    order = [v for v, colors in allowed.items() if UNCOVERED not in colors]
    least = len(order)
    order += [v for v in np.argsort(losses, kind="stable").tolist() if v not in allowed]
    sizes = [size for size in instance.sizes if least <= size <= len(order)]
    for size in {*sizes[:1], *sizes[-1:]} if all(allowed.values()) else ():
        best.offer(colors := coverage_colors(instance.graph, order[:size]), instance.cost(colors))
