"""Divide the vertices into parts. No clique weighs more than the heaviest ones of all parts
together.

Branch-and-bound takes far longer for twice the vertices, whose cliques are only a little larger. So
the parts grow for as long as there is time. They consist of whole classes of a greedy colouring.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.exact.clique_search import as_cliques
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_independence, low_density
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# With fewer parts, it would hold up a search of the whole that is about to end.
_FIRST_SIZE, _FEWEST_PARTS = 100, 3
_DENSE = 0.05


def _suits(instance: Instance) -> bool:
    return is_plain_independence(instance) and low_density(instance) >= _DENSE


@subsolver(_suits, share=10, fades=False)
def clique_parts(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (found := as_cliques(instance)) is None:
        return
    graph, monitor, n = found.graph, control.monitor, len(found.weights)
    backwards = _native.degeneracy_order(graph.native, monitor)[::-1]
    order = np.argsort(_native.color_greedily(graph.native, [-1] * n, backwards), kind="stable")
    count = n // _FIRST_SIZE
    while count >= _FEWEST_PARTS:
        total = 0
        for part in np.array_split(order, count):
            members, known = sorted(part.tolist()), 0
            weights = [found.weights[v] for v in members]
            monitor.spend(3 * len(graph.edges))
            search = _native.clique_search(graph.induced(members).native, weights, monitor)
            while search.bound > known:
                if clique := search.advance(known, instance.turn, monitor):
                    known = sum(weights[v] for v in clique)
                yield
            total += known
        best.prove(instance.cost(found.start) - total, "the cliques of parts")
        count = 2 * count // 3
