"""A cycle with an odd number of positive edges has an edge that every cut gets wrong.

So the weights of the edges are divided among such cycles, the shortest first, and the amounts of
those bound the cost of a cut.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _pack(model: Model[CutSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space = model.space
    # Smaller weights only weaken the bound, so huge ones lose their last bits.
    total = sum(abs(w) * n for w, n in zip(space.weights, space.edges_by_kind, strict=False))
    shift = max(total.bit_length() - 61, 0)
    weights = [(abs(weight) >> shift) * (1 if weight > 0 else -1) for weight in space.weights]
    packing, more = _native.CyclePacking(model.graph.native, weights), True
    while more:
        more = packing.advance(model.turn, control.monitor)
        best.prove(packing.packed << shift, "odd cycles")
        yield


cycle_packing = Rival(_pack, opens=True)
