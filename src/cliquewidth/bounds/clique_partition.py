"""An independent set has at most one vertex of each clique.

So the weights of the vertices are divided among cliques, and the amounts of those bound the weight
of the set. The largest cliques are taken first, and then those at the vertices with fewest options.
"""

from collections.abc import Iterator
from typing import Any

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.matched_covers import MatchedCoverSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _of_colors(model: Model[Any], best: Incumbent, control: Control) -> Iterator[None]:
    """It holds for any two colours of which one is an independent set, whatever else is asked."""
    space = model.space
    for color in (c for c, d in space.rule.forbidden if c == d and space.colors == 2):
        if (gains := space.objective.gains(color)) is not None:
            best.prove(_lost(model.graph, gains, control), "cliques")
    yield from ()


def _of_matchings(
    model: Model[MatchedCoverSpace], best: Incumbent, control: Control
) -> Iterator[None]:
    """The ends of the edges form a vertex cover."""
    best.prove((_lost(model.graph, [1] * model.space.vertices, control) + 1) // 2, "cliques")
    yield from ()


def _lost(graph: Graph, gains: list[int], control: Control) -> int:
    """So much of the gains lies outside any independent set."""
    found = _native.partition_into_cliques(graph.native, gains, control.monitor)
    return sum(gain for gain in gains if gain > 0) - sum(found.amounts)


clique_partition = Rival(_of_colors, opens=True)
half_clique_partition = Rival(_of_matchings, opens=True)
