"""Local search among connected dominating sets or vertex covers.

A set is grown greedily (Guha and Khuller 1998). A move then adds one vertex, and drops those near
it that are no longer needed, either for the rule or for connectivity. It is kept unless it costs.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.connectivity import largest_solution
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _search(model: Model[ConnectedSpace], best: Incumbent, control: Control) -> Iterator[None]:
    graph, space = model.graph, model.space
    if not len(graph.edges) or (largest := largest_solution(model)) is None:
        return
    included = [v for v, colors in space.conditions.allowed.items() if 0 not in colors]
    costs, seed = list(map(float, space.objective.losses)), control.next_seed()
    search = _native.connected_swaps(graph.native, space.dominating, costs, largest, included, seed)
    while True:
        if (chosen := search.advance(model.turn, control.monitor)) is not None:
            best.offer(chosen, model.cost(chosen))
        yield


connected_swaps = Rival(_search, share=2, opens=True)
