"""Chained Lin-Kernighan search for short tours (Lin and Kernighan 1973; Martin, Otto, Felten 1991).

A move reverses one stretch of the tour after another, for as long as it could still gain. It begins
with the edges that add least to a 1-tree (Helsgaun 2000). When no move gains, two stretches trade
places, and the search goes on from there or takes that back. A pair that is no edge counts as a
very long one. An edge at a vertex of degree two is in every tour, and where a reversal would break
one, two stretches trade places instead. Only such moves keep the directions of a tour along arcs.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.tours.held_karp import one_trees
from cliquewidth.model.constraints.route import cycles, is_tour
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import TooWide

FEWEST_VERTICES = 5
_PROMISING = 5
# The edges are chosen anew after so many turns, as the prices of the 1-trees have moved.
_RENEWALS = (0, 2, 8, 32, 128)


def tour_search(
    instance: Instance, promising: NDArray[np.integer], start: Sequence[int] | None, seed: int
) -> _native.LocalSearch:
    if tour_search not in instance.shared:
        instance.shared[tour_search] = np.array(instance.edge_losses, float)
    weights, edges = instance.shared[tour_search], promising.astype(np.int32)
    return _native.lin_kernighan(
        instance.graph.numbered, weights, edges, np.empty(0), start or [], seed
    )


@subsolver(is_tour, share=2, opens=True, fades=False)
def lin_kernighan(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    trees, own, turn = one_trees(instance, control.monitor), best.cost, 0
    while instance.vertices >= FEWEST_VERTICES:
        if turn in _RENEWALS or best.cost < own:
            all_edges = np.arange(len(instance.graph.edges))
            edges = trees.promising(_PROMISING, control.monitor) if trees else all_edges
            search, own = tour_search(instance, edges, best.witness, control.next_seed()), best.cost
        if (tour := search.advance(instance.turn, control.monitor)) is not None:
            best.offer(tour, own := instance.cost(tour))
        turn += 1
        yield


@subsolver(is_tour, fades=False)
def any_cycle(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    """In a sparse graph, the hard part may be to find any tour."""
    if best.witness is not None:
        return
    search = subproblems.search(cycles(instance.graph), control.aside(None), "turns")
    with suppress(TooWide):
        for _ in search.turns():
            yield
            if best.witness is not None:
                return
    if (found := search.best()).witness is not None:
        best.offer(found.witness, instance.cost(found.witness))
    elif found.closed:
        best.prove(found.bound, found.proof, found.reason)
