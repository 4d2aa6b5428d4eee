"""Local search for Steiner trees. A *key path* runs between terminals or forks of the tree.

A step drops the key paths that meet a small ball, and joins the pieces again by shortest paths
under slightly changed weights (Takahashi and Matsuyama 1980). It then takes a lightest tree on the
vertices that it has. After many steps without a gain, it starts afresh.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.trees import TreeSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _search(model: Model[TreeSpace], best: Incumbent, control: Control) -> Iterator[None]:
    graph, space = model.graph, model.space
    weights = list(map(float, space.edge_losses))
    search = _native.key_paths(graph.numbered, weights, space.terminals, control.next_seed())
    while True:
        if (edges := search.advance(model.turn, control.monitor)) is not None:
            best.offer(tree := list(map(tuple, graph.edges[edges].tolist())), model.cost(tree))
        yield


key_paths = Rival(_search, share=2, opens=True)
