"""No edge dominating set has fewer edges than half of a smallest vertex cover.

If that cover has a perfect matching, the matching is a solution that meets the bound.
"""

from contextlib import suppress
from typing import Any

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.matchings import largest_matching
from cliquewidth.programs.matched_covers import MatchedCoverSpace, one_edge_each
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import optimize
from cliquewidth.solving.problem import Model, Problem
from cliquewidth.solving.refusal import TooWide

# With fewer edges for each vertex, a smallest vertex cover hardly ever has a perfect matching.
_DENSE = 5


def half_cover(
    vertex_cover: Problem[Any], model: Model[MatchedCoverSpace], best: Incumbent, control: Control
) -> None:
    graph = model.instance
    if not isinstance(graph, Graph) or len(graph.edges) <= _DENSE * len(graph.names):
        return
    with suppress(TooWide, _native.OutOfWork), control.allowing(2 * SECOND):
        best.note_tables(found := optimize(vertex_cover._model(graph), control, "tables"))
        cover = [v for v, chosen in enumerate(found.witness or ()) if chosen]
        edges = [(cover[u], cover[v]) for u, v in largest_matching(graph.induced(cover), control)]
        edges += one_edge_each(graph, sorted(set(cover).difference(*edges)))
        best.offer(edges, len(edges))
        best.prove((len(cover) + 1) // 2, "a vertex cover")
