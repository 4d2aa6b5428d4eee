"""Rules for dominating sets, as covers of the *needy* vertices by *candidates* (Weihe 1998).

- The only candidate near a needy vertex is taken.
- A vertex is no candidate if another, no heavier, reaches all the needy vertices that it does.
- A vertex is not needy if it is near all candidates of another needy vertex.
"""

from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.kernel import kernel_of, loss_if_all, plain_gains
from cliquewidth.methods.shapes import is_domination
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.instance import OUT, Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_domination)
def dominating_set_rules(instance: Instance, control: Control) -> Transformation | None:
    barred, needs = instance.excluded, instance.get(Needs)
    if (barred or needs.excused) and control.keeps_old_kernels:
        return None
    if (weights := plain_gains(instance, 0, control)) is None:
        return None
    if barred:
        (largest := np.ones(instance.vertices, int))[barred] = 0
        if len(needs.unmet(instance, largest)):
            raise Infeasible("all vertices near some vertex are excluded")
    graph, excused = instance.graph.native, sorted(needs.excused)
    found = _native.reduce_dominating(graph, weights, barred, excused, control.monitor)
    part = replace(
        kernel_of(instance, found, 1),
        constraints=(replace(needs, excused=frozenset(found.excused)),),
        allowed=dict.fromkeys(found.barred, OUT),
    )
    return Transformation.to(instance, part, found.expand, loss_if_all(instance, 0) + found.settled)
