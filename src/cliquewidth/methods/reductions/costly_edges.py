"""Drops each edge that a bound shows to be in no better solution than one that is known.

The edges of that solution stay, so the kernel still has a best one. What is left is often narrow.
"""

from collections import deque
from collections.abc import Sequence
from itertools import islice

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.bounds.dual_ascent import ascents
from cliquewidth.methods.heuristics.key_paths import key_paths
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Subsolver, reduction
from cliquewidth.methods.reductions.neighbor_sets import LARGEST
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control

# The turns of the local search, the roots of dual ascent, and the most work for that.
_TURNS, _ROOTS, _WORK = 20, 12, 2 * SECOND
_LEAST_SHARE = 0.1


@reduction(just(Tree), wide=True)
def costly_tree_edges(instance: Instance, control: Control) -> Transformation | None:
    if instance.elements > LARGEST:
        return None
    best, bounds = _searched(key_paths, instance, control), [0] * len(instance.graph.edges)
    end = control.monitor.work + _WORK
    for ascent in islice(ascents(instance, control.monitor), _ROOTS):
        bounds = list(map(max, bounds, ascent.with_edge()))
        if ascent.bound >= best.cost or control.monitor.work > end:
            break
    return _without(instance, best, bounds)


def _searched(heuristic: Subsolver, instance: Instance, control: Control) -> Incumbent:
    deque(islice(heuristic.turns(instance, best := Incumbent(), control), _TURNS), 0)
    return best


def _without(instance: Instance, best: Incumbent, bounds: Sequence[int]) -> Transformation | None:
    """`bounds` has one on the loss of the solutions with each edge."""
    graph, dropped = instance.graph, np.array(bounds, object) >= best.cost + instance.least
    dropped[graph.edge_numbers(instance.edges_of(best.witness or ()))] = False
    if dropped.sum() <= _LEAST_SHARE * len(dropped):
        return None
    rest = Graph(range(instance.vertices), graph.edges[~dropped])
    return Transformation.to(instance, instance.on(range(instance.vertices), rest))
