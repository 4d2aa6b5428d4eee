"""An independent set has at most one vertex of each clique.

So the weights of the vertices are divided among cliques, and the amounts of those bound the weight
of the set. The largest cliques are taken first, and then those at the vertices with fewest options.
"""

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_edge_domination
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


def _apart_colors(instance: Instance) -> list[int]:
    if instance.colors != 2 or not instance.has(ForbiddenPairs) or instance.has(Size):
        return []
    return [c for c, d in instance.rule.forbidden if c == d]


@subsolver(_apart_colors, opens=True)
def clique_partition(instance: Instance, best: Incumbent, control: Control) -> None:
    """It holds for any two colours of which one is an independent set, whatever else is asked."""
    for color in _apart_colors(instance):
        if (gains := instance.objective.gains(color)) is not None:
            best.prove(_lost(instance.graph, gains, control), "cliques")


@subsolver(is_plain_edge_domination, opens=True)
def half_clique_partition(instance: Instance, best: Incumbent, control: Control) -> None:
    """The ends of the edges form a vertex cover."""
    best.prove((_lost(instance.graph, [1] * instance.vertices, control) + 1) // 2, "cliques")


def _lost(graph: Graph, gains: list[int], control: Control) -> int:
    """So much of the gains lies outside any independent set."""
    found = _native.partition_into_cliques(graph.native, gains, control.monitor)
    return sum(gain for gain in gains if gain > 0) - sum(found.amounts)
