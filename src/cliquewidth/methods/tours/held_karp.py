"""A tour is a tree on all vertices but one, and two edges at that one (Held and Karp 1971).

So a lightest such 1-tree is a bound. A price at each vertex adds the same to every tour, and
subgradient steps on a few edges look for the prices that raise the bound most. Those are then
rounded, and the bound is added up on all edges. It also rules out the edges that would add too
much, and what is left is often narrow enough for tables.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.exact.leaves import Leaves
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.route import is_tour
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control

# Prices are in fractions of a weight, and may be a few times the heaviest.
_HEAVIEST = 2**110
_WORK_FOR_TABLES = SECOND // 8


def one_trees(instance: Instance, monitor: _native.Monitor) -> _native.HeldKarp | None:
    """None if the weights are too heavy, or the graph plainly has no tour."""
    if one_trees not in instance.shared:
        graph, losses, trees = instance.graph, instance.edge_losses, None
        if (
            instance.vertices >= 3
            and instance.objective.highest * instance.vertices < _HEAVIEST
            and not graph.native.components().any()
            and _native.find_cut_vertex(graph.native) < 0
        ):
            trees = _native.HeldKarp(graph.numbered, losses, [], monitor)
        instance.shared[one_trees] = trees
    found: _native.HeldKarp | None = instance.shared[one_trees]
    return found


def length_to_beat(instance: Instance, best: Incumbent) -> int:
    if best.witness is None:
        return instance.objective.highest * instance.vertices + 1
    return int(best.cost) + instance.least


@subsolver(is_tour, share=2, opens=True)
def held_karp(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    trees, going = one_trees(instance, control.monitor), True
    while trees and going:
        going = trees.advance(instance.turn, length_to_beat(instance, best), control.monitor)
        best.prove(trees.bound - instance.least, "the Held-Karp bound")
        yield
    leaves, tried = Leaves(instance, control), None
    while trees:
        if best.witness is not None and tried != (tried := best.cost):
            useful = trees.may_shorten(length_to_beat(instance, best), control.monitor)
            if leaves.finish(np.flatnonzero(useful), _WORK_FOR_TABLES, best):
                best.prove(best.cost, "tables")
        control.monitor.spend(instance.turn // 4)
        yield
