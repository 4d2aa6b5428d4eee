"""A tour is a tree on all vertices but one, and two edges at that one (Held and Karp 1971).

So a lightest such 1-tree is a bound. A price at each vertex adds the same to every tour, and
subgradient steps look for the prices that raise the bound most. They are whole numbers.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_tour
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# Prices are in fractions of a weight, and may be a few times the heaviest.
_HEAVIEST = 2**110


def one_trees(instance: Instance) -> _native.HeldKarp | None:
    """None if the weights are too heavy, or the graph plainly has no tour."""
    graph, losses = instance.graph, instance.edge_losses
    if len(graph.names) < 3 or max(map(abs, losses), default=0) * len(graph.names) >= _HEAVIEST:
        return None
    if graph.native.components().any() or _native.find_cut_vertex(graph.native) >= 0:
        return None
    return _native.HeldKarp(graph.numbered, losses)


@subsolver(is_tour, opens=True)
def held_karp(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    trees, going = one_trees(instance), True
    longest = max(instance.edge_losses, default=0) * instance.vertices + 1
    while trees and going:
        length = longest if best.witness is None else int(best.cost) + instance.least
        going = trees.advance(instance.turn, length, control.monitor)
        best.prove(trees.bound - instance.least, "the Held-Karp bound")
        yield
