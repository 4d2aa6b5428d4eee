"""Simulated annealing for Max Cut, in ever longer runs (Myklebust 2015).

A sweep offers each vertex the other side, and takes a loss with a chance that falls as it cools.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _search(model: Model[CutSpace], best: Incumbent, control: Control) -> Iterator[None]:
    weights = list(map(float, model.space.weights))
    search = _native.cut_annealing(model.graph.native, weights, control.next_seed())
    while True:
        if (sides := search.advance(model.turn, control.monitor)) is not None:
            best.offer(sides, model.cost(sides))
        if best.witness is not None:
            yield


cut_annealing = Rival(_search, share=2, opens=True)
