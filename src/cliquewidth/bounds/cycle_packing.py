"""A cycle with an odd number of positive edges has an edge that every cut gets wrong.

So the weights of the edges are divided among such cycles, the shortest first, and the amounts of
those bound the cost of a cut.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _pack(model: Model[CutSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space = model.space
    if space.dearest >= MOST_WEIGHT:
        return
    # A part also knows the kinds of edges that only other parts have, which may be far heavier.
    weights = [w if n else 0 for w, n in zip(space.weights, space.edges_by_kind, strict=False)]
    packing, more = _native.CyclePacking(model.graph.native, weights), True
    while more:
        more = packing.advance(model.turn, control.monitor)
        best.prove(packing.packed, "odd cycles")
        yield


cycle_packing = Rival(_pack, opens=True)
