"""A cycle with an odd number of positive edges has an edge that every cut gets wrong.

So the weights of the edges are divided among such cycles, the shortest first, and the amounts of
those bound the cost of a cut.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(just(CutCosts), opens=True)
def cycle_packing(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (cut := instance.get(CutCosts)).dearest >= MOST_WEIGHT:
        return
    packing, more = _native.CyclePacking(instance.graph.native, cut.used_weights), True
    while more:
        more = packing.advance(instance.turn, control.monitor)
        best.prove(packing.packed, "odd cycles")
        yield
