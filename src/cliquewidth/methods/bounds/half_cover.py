"""No edge dominating set has fewer edges than half of a smallest vertex cover.

If that cover has a perfect matching, the matching is a solution that meets the bound.
"""

from contextlib import suppress

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.matchings import largest_matching
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_edge_domination
from cliquewidth.model.constraints.forbidden_pairs import COVERING
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.tables.programs.matched_covers import one_edge_each

# With fewer edges for each vertex, a smallest vertex cover hardly ever has a perfect matching.
_DENSE = 5


@subsolver(is_plain_edge_domination, place="shortcut")
def half_cover(instance: Instance, best: Incumbent, control: Control) -> None:
    graph = instance.host
    if not isinstance(graph, Graph) or len(graph.edges) <= _DENSE * len(graph.names):
        return
    with suppress(TooWide, _native.OutOfWork), control.allowing(2 * SECOND):
        covers = Instance(graph, "set", Objective((0, 1), [1] * instance.vertices), (COVERING,))
        best.note_tables(found := subproblems.optimize(covers, control, "tables"))
        cover = [v for v, chosen in enumerate(found.witness or ()) if chosen]
        edges = [(cover[u], cover[v]) for u, v in largest_matching(graph.induced(cover), control)]
        edges += one_edge_each(graph, sorted(set(cover).difference(*edges)))
        best.offer(edges, len(edges))
        best.prove((len(cover) + 1) // 2, "a vertex cover")
