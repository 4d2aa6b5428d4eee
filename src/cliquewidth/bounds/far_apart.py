"""Vertices that are more than twice the radius apart each need a centre of their own."""

from collections.abc import Iterator

from cliquewidth.graphs.balls import reach_out
from cliquewidth.reductions.radius import RadiusSpace
from cliquewidth.runtime.control import Control, watched
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _count(model: Model[RadiusSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space, steps, apart = model.space, [-1] * model.space.vertices, 0
    for v in watched(model.graph.degrees.argsort(kind="stable").tolist()):
        if steps[v] < 0:
            apart += 1
            reach_out(model.graph, v, 2 * space.radius, steps, control)
    best.prove(sum(max(loss, 0) for loss in sorted(space.objective.losses)[:apart]), "distances")
    yield


far_apart = Rival(_count, opens=True)
