"""Vertices that are more than twice the radius apart each need a centre of their own."""

from cliquewidth.graphs.balls import reach_out
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.within import Within
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control, watched


@subsolver(just(Within), opens=True)
def far_apart(instance: Instance, best: Incumbent, control: Control) -> None:
    radius, steps, apart = instance.get(Within).radius, [-1] * instance.vertices, 0
    for v in watched(instance.graph.degrees.argsort(kind="stable").tolist()):
        if steps[v] < 0:
            apart += 1
            reach_out(instance.graph, v, 2 * radius, steps, control)
    best.prove(sum(max(loss, 0) for loss in sorted(instance.objective.losses)[:apart]), "distances")
