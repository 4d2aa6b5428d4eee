"""Grows a path, and rotates it where it is stuck (Pósa 1976).

If the end of the path has a neighbour on it, reversing the rest gives the path another end. That
soon finds a cycle in random and in dense graphs.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _search(model: Model[PathSystemSpace], best: Incumbent, control: Control) -> Iterator[None]:
    if model.space.vertices < 3 or not model.graph.degrees.all():
        return
    search = _native.rotations(model.graph.native, control.next_seed())
    while (cycle := search.advance(model.turn, control.monitor)) is None:
        yield
    best.offer(cycle, 0)
    best.prove(0, "local search")


rotations = Rival(_search, share=0.5, opens=True)
