"""A best matching of any graph, by Edmonds' blossom algorithm as rustworkx has it (Galil 1986).

It works in integers, and checks its answer against the dual solution. It cannot be interrupted, so
it runs in a child process unless the graph is small.
"""

import math
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.edge_rules import PERFECT_MATCHING, EdgeRuleSpace
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import counted
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, OutsideSolver

# With up to this product of vertices and edges, it takes a tenth of a second at most.
_SMALL = 4_000_000
# Its duals have 128 bits, and need some of them to spare.
_HEAVIEST = 2**110


def _solve(graph: Graph, space: EdgeRuleSpace, best: Incumbent, _: Any = None) -> None:
    import rustworkx

    perfect, losses = space.rule == PERFECT_MATCHING, space.edge_losses
    base = max(losses, default=0) + 1 if perfect else 0
    native = rustworkx.PyGraph()
    native.add_nodes_from(range(space.vertices))
    edges = zip(graph.pairs(), losses, strict=True)
    native.add_edges_from([(u, v, base - loss) for (u, v), loss in edges if loss < base])
    found = rustworkx.max_weight_matching(native, perfect, int, verify_optimum=True)
    if perfect and (left := space.vertices - 2 * len(found)):
        vertices = counted(left, "vertex", "vertices")
        return best.prove(math.inf, "blossoms", f"every matching leaves out {vertices} or more")
    best.offer(
        witness := sorted((min(edge), max(edge)) for edge in found), space.cost(graph, witness)
    )
    best.prove(best.cost, "blossoms")


def _suits(model: Model[EdgeRuleSpace]) -> bool:
    return model.space.dearest * model.space.vertices < _HEAVIEST


def quick_blossom(model: Model[EdgeRuleSpace], best: Incumbent, control: Control) -> None:
    if model.size * model.space.vertices <= _SMALL and _suits(model):
        _solve(model.graph, model.space, best)


blossom = OutsideSolver(_solve, _suits)
