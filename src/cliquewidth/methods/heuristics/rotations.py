"""Grows a path, and rotates it where it is stuck (Pósa 1976).

If the end of the path has a neighbour on it, reversing the rest gives the path another end. That
soon finds a cycle in random and in dense graphs.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.route import is_plain_cycle
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_plain_cycle, share=0.5, opens=True)
def rotations(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if instance.vertices < 3 or not instance.graph.degrees.all():
        return
    search = _native.rotations(instance.graph.native, control.next_seed())
    while (cycle := search.advance(instance.turn, control.monitor)) is None:
        yield
    best.offer(cycle, 0)
    best.prove(0, "local search")
