"""Local search for Steiner trees. A *key path* runs between included vertices or forks.

A step drops the key paths that meet a small ball, and joins the pieces again by shortest paths
under slightly changed weights (Takahashi and Matsuyama 1980). It then takes a lightest tree on the
vertices that it has. After many steps without a gain, it starts afresh.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.exact.leaves import Leaves
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

_WORK_PER_ELEMENT = 300


@subsolver(just(Tree), share=2, opens=True)
def key_paths(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    graph, weights = instance.graph, list(map(float, instance.edge_losses))
    search = _native.key_paths(graph.numbered, weights, instance.included, control.next_seed())
    return improving(search, instance, best, control, graph.ends_at)


def recombine(
    instance: Instance, duals: Sequence[_native.Ascent], best: Incumbent, control: Control
) -> None:
    """The arcs that an ascent has used up hold a good tree. Tables find the best one in the union
    of a few such trees, which is narrow."""
    graph, weights = instance.graph, np.array(instance.edge_losses, float)
    union = graph.edge_numbers(best.witness or ())
    for dual in duals:
        lengths, used = 4 * weights, dual.used_up() // 2
        lengths[used] = weights[used]
        search = _native.key_paths(
            graph.numbered, lengths.tolist(), instance.included, control.next_seed()
        )
        edges = search.advance(_WORK_PER_ELEMENT * instance.elements, control.monitor) or []
        best.offer(tree := graph.ends_at(edges), instance.cost(tree))
        union = np.union1d(union, np.array(edges, int))
    Leaves(instance, control).finish(union, 10 * instance.turn, best)
