"""Drops each edge that a bound shows to be in no better solution than one that is known.

The edges of that solution stay, so the kernel still has a best one. What is left is often narrow.
"""

from collections.abc import Sequence
from itertools import islice
from typing import Any

import numpy as np

from cliquewidth.bounds.dual_ascent import ascents
from cliquewidth.bounds.held_karp import one_trees
from cliquewidth.heuristics.key_paths import key_paths
from cliquewidth.heuristics.lin_kernighan import lin_kernighan
from cliquewidth.programs.tours import TourSpace
from cliquewidth.programs.trees import TreeSpace
from cliquewidth.reductions.neighbor_sets import LARGEST
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Kernel, Model, Rival

# The turns of the local search, the roots of dual ascent, and the most work for either bound.
_TURNS, _ROOTS, _WORK = 20, 12, 2 * SECOND
# The bounds for the edges of a tour take quadratic time.
_MOST_CITIES = 3000
_LEAST_SHARE = 0.1


def costly_tour_edges(model: Model[TourSpace], control: Control) -> Kernel | None:
    if model.space.vertices > _MOST_CITIES or (trees := one_trees(model)) is None:
        return None
    if (best := _searched(lin_kernighan, model, control)).witness is None:
        return None
    trees.advance(_WORK, model.space.loss(best.cost), control.monitor)
    return _without(model, best, trees.with_edge(control.monitor))


def costly_tree_edges(model: Model[TreeSpace], control: Control) -> Kernel | None:
    if model.size > LARGEST:
        return None
    best, bounds = _searched(key_paths, model, control), [0] * len(model.graph.edges)
    end = control.monitor.work + _WORK
    for ascent in islice(ascents(model.graph, model.space, control.monitor), _ROOTS):
        bounds = list(map(max, bounds, ascent.with_edge()))
        if ascent.bound >= best.cost or control.monitor.work > end:
            break
    return _without(model, best, bounds)


def _searched(rival: Rival, model: Model[Any], control: Control) -> Incumbent:
    for _ in islice(rival.run(model, best := Incumbent(), control), _TURNS):
        pass
    return best


def _without(model: Model[Any], best: Incumbent, bounds: Sequence[int]) -> Kernel | None:
    dropped = np.array(bounds, object) >= model.space.loss(best.cost)
    dropped[model.graph.edge_numbers(model.space.edges_of(best.witness))] = False
    if dropped.sum() <= _LEAST_SHARE * len(dropped):
        return None
    space = model.space.without(dropped)
    return Kernel(Model(model.problem, space.graph, space))
