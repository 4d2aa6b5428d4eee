"""Local search among connected dominating sets or vertex covers.

A set is grown greedily (Guha and Khuller 1998). A move then adds one vertex, and drops those near
it that are no longer needed, either for the rule or for connectivity. It is kept unless it costs.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.reductions.connectivity import largest_solution
from cliquewidth.methods.shapes import is_connected
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_connected, share=2, opens=True)
def connected_swaps(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    graph, dominating = instance.graph, instance.rule.is_domination
    if not len(graph.edges) or (largest := largest_solution(instance)) is None:
        return
    costs, seed = list(map(float, instance.objective.losses)), control.next_seed()
    search = _native.connected_swaps(
        graph.native, dominating, costs, largest, instance.included, seed
    )
    yield from improving(search, instance, best, control)
