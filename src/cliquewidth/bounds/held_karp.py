"""A tour is a tree on all vertices but one, and two edges at that one (Held and Karp 1971).

So a lightest such 1-tree is a bound. A price at each vertex adds the same to every tour, and
subgradient steps look for the prices that raise the bound most. They are whole numbers.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.tours import TourSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

# Prices are in fractions of a weight, and may be a few times the heaviest.
_HEAVIEST = 2**110


def one_trees(model: Model[TourSpace]) -> _native.HeldKarp | None:
    """None if the weights are too heavy, or the graph plainly has no tour."""
    graph, losses = model.graph, model.space.edge_losses
    if len(graph.names) < 3 or max(map(abs, losses), default=0) * len(graph.names) >= _HEAVIEST:
        return None
    if graph.native.components().any() or _native.find_cut_vertex(graph.native) >= 0:
        return None
    return _native.HeldKarp(graph.numbered, losses)


def _ascend(model: Model[TourSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space, trees, going = model.space, one_trees(model), True
    longest = max(space.edge_losses, default=0) * space.vertices + 1
    while trees and going:
        length = longest if best.witness is None else space.loss(best.cost)
        going = trees.advance(model.turn, length, control.monitor)
        best.prove(trees.bound - space.loss(0), "the Held-Karp bound")
        yield


held_karp = Rival(_ascend, opens=True)
