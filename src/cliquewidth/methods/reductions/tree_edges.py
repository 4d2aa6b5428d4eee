"""Edges that are in no lightest Steiner tree, or in all (Polzin and Vahdati Daneshmand 2002).

A piece of a tree is ruled out if paths between its vertices could replace it and weigh less, or if
dual ascent shows that any tree with it weighs more than one that is known. An edge is the smallest
piece. Where a piece ends at a vertex that is not included, it has to go on, so it is also ruled out
if each way of going on is. The tests and the standard rules take turns for as long as they gain.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.methods.bounds.dual_ascent import ascents
from cliquewidth.methods.heuristics.key_paths import key_paths, recombine
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.neighbor_sets import LARGEST
from cliquewidth.methods.reductions.tree_rules import tree_rules
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import IN, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control

# The roots of dual ascent in a round, and the most work for all rounds.
_ROOTS, _WORK = 6, 4 * SECOND
# A round must take this share of the edges for there to be another, and all rounds the second.
_LEAST_IN_ROUND, _LEAST_IN_ALL = 0.03, 0.03
_FEW = 40


@reduction(lambda instance: just(Tree)(instance) and instance.elements <= LARGEST, wide=True)
def tree_edges(instance: Instance, control: Control) -> Transformation | None:
    if instance.dearest >= MOST_WEIGHT >> 8:
        return None
    done = tree_rules.apply(instance, control)
    assert done
    ceiling, end, is_gaining = instance.dearest, control.monitor.work + _WORK, True
    while is_gaining and done.part.elements > _FEW and control.monitor.work < end:
        part, best = done.part, Incumbent()
        duals = list(islice(ascents(part, control), _ROOTS))
        deque(islice(key_paths.turns(part, best, control), 1), 0)
        recombine(part, duals, best, control)
        ceiling = min(ceiling, done.offset + int(best.cost))
        if max(dual.bound for dual in duals) >= best.cost:
            only = Transformation.to_edges(
                part, np.sort(part.graph.edge_numbers(best.witness or ()))
            )
        else:
            only = _decided(part, duals, ceiling - done.offset, control)
        done = done.then(only).then(tree_rules.apply(only.part, control))
        is_gaining = done.part.elements < (1 - _LEAST_IN_ROUND) * part.elements
    return done if done.part.elements < (1 - _LEAST_IN_ALL) * instance.elements else None


def _decided(
    instance: Instance, duals: Sequence[_native.Ascent], ceiling: int, control: Control
) -> Transformation:
    """An edge that is in all trees is paid for, and its ends are included."""
    graph, losses, n = instance.graph, list(instance.objective.losses), instance.vertices
    found = _native.tree_edges(
        graph.numbered, losses[n:], instance.included, duals, ceiling, control.monitor
    )
    paid = sum(losses[n + edge] for edge in found.in_all)
    for edge in found.in_all:
        losses[n + edge] = 0
    free = replace(instance, objective=replace(instance.objective, losses=losses))
    free = free.narrowed(dict.fromkeys(graph.edges[found.in_all].ravel().tolist(), IN))
    rest = Transformation.to_edges(free, np.delete(np.arange(len(graph.edges)), found.in_none))
    return rest._replace(offset=paid)
