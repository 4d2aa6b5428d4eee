"""Takes the heaviest edges first, and among equals those with the fewest neighbours.

No matching gains more than half of what the heaviest edge at each vertex does. Where the greedy
matching is too small, or only its size counts, augmenting paths make it larger.
"""

import math
from collections.abc import Iterator
from itertools import accumulate, islice

import numpy as np

from cliquewidth.graphs.matchings import UNMATCHED, augmentations, pairs_of
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_matching
from cliquewidth.model.constraints.disjoint_edges import matching_sizes, too_few_edges
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control, watched

# The first turn goes on for so many turns' work if it has no solution yet.
_OPENING = 20


@subsolver(is_matching, fades=False, opens=True)
def greedy_matching(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    graph, sizes = instance.graph, matching_sizes(instance)
    losses, partner = instance.edge_losses, [UNMATCHED] * instance.vertices
    order = np.lexsort([graph.degrees[graph.edges].min(axis=1), np.array(losses, float)])
    gains, size = [0] * instance.vertices, 0
    for edge, u, v in zip(watched(order.tolist()), *graph.edges[order].T.tolist(), strict=True):
        gain = -losses[edge]
        gains[u], gains[v] = max(gains[u], gain), max(gains[v], gain)
        if partner[u] == partner[v] == UNMATCHED:
            partner[u], partner[v], size = v, u, size + 1
    best.prove(instance.cost([]) - sum(gains) // 2, "the heaviest edges")
    paths = augmentations(graph, partner, control)
    end = control.monitor.work + _OPENING * instance.turn
    for wanted in sizes.start, sizes[-1] if sizes and instance.cost_per_size < 0 else 0:
        for _ in islice(paths, max(wanted - size, 0)):
            size += 1
            if control.monitor.work > end:
                yield
                end = control.monitor.work + instance.turn
        if size < sizes.start or not sizes:
            return best.prove(math.inf, "blossoms", too_few_edges(instance, size))
        _offer_best_edges(instance, partner, best)
        yield
        if not instance.cost_per_size:
            return
    best.prove(best.cost, "blossoms")


def _offer_best_edges(instance: Instance, partner: list[int], best: Incumbent) -> None:
    """So many of the matching as suits best."""
    losses, edges = instance.edge_losses, pairs_of(partner)
    own = [losses[edge] for edge in instance.graph.edge_numbers(edges).tolist()]
    order = sorted(range(len(own)), key=own.__getitem__)
    totals = list(accumulate(map(own.__getitem__, order), initial=instance.cost([])))
    size = min((k for k in matching_sizes(instance) if k <= len(own)), key=totals.__getitem__)
    best.offer([edges[i] for i in order[:size]], totals[size])
