"""Takes the heaviest edges first, and among equals those with the fewest neighbours.

No matching gains more than half of what the heaviest edge at each vertex does. Where the greedy
matching is too small, or only its size counts, augmenting paths make it larger.
"""

import math
from collections.abc import Iterator
from itertools import accumulate, islice
from typing import Any

import numpy as np

from cliquewidth.graphs.matchings import UNMATCHED, augmentations, pairs_of
from cliquewidth.programs.edge_rules import matching_sizes, too_few_edges
from cliquewidth.runtime.control import Control, watched
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

# The first turn goes on for so many turns' work if it has no solution yet.
_OPENING = 20


def _match(model: Model[Any], best: Incumbent, control: Control) -> Iterator[None]:
    graph, space, sizes = model.graph, model.unsized.space, matching_sizes(model.space)
    losses, partner = space.edge_losses, [UNMATCHED] * space.vertices
    order = np.lexsort([graph.degrees[graph.edges].min(axis=1), np.array(losses, float)])
    gains, size = [0] * space.vertices, 0
    for edge, u, v in zip(watched(order.tolist()), *graph.edges[order].T.tolist(), strict=True):
        gain = -losses[edge]
        gains[u], gains[v] = max(gains[u], gain), max(gains[v], gain)
        if partner[u] == partner[v] == UNMATCHED:
            partner[u], partner[v], size = v, u, size + 1
    best.prove(model.cost([]) - sum(gains) // 2, "the heaviest edges")
    paths = augmentations(graph, partner, control)
    end = control.monitor.work + _OPENING * model.turn
    for wanted in sizes.start, sizes[-1] if sizes and space.cost_per_size < 0 else 0:
        for _ in islice(paths, max(wanted - size, 0)):
            size += 1
            if control.monitor.work > end:
                yield
                end = control.monitor.work + model.turn
        if size < sizes.start or not sizes:
            return best.prove(math.inf, "blossoms", too_few_edges(space, size))
        _offer_best_edges(model, partner, best)
        yield
        if not space.cost_per_size:
            return
    best.prove(best.cost, "blossoms")


def _offer_best_edges(model: Model[Any], partner: list[int], best: Incumbent) -> None:
    """So many of the matching as suits best."""
    losses, edges = model.unsized.space.edge_losses, pairs_of(partner)
    own = [losses[edge] for edge in model.graph.edge_numbers(edges).tolist()]
    order = sorted(range(len(own)), key=own.__getitem__)
    totals = list(accumulate(map(own.__getitem__, order), initial=model.cost([])))
    size = min((k for k in matching_sizes(model.space) if k <= len(own)), key=totals.__getitem__)
    best.offer([edges[i] for i in order[:size]], totals[size])


greedy_matching = Rival(_match, fades=False, opens=True)
