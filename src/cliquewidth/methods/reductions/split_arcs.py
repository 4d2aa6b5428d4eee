"""A directed tour is a cycle in a graph with a path exit - middle - entry for each vertex, and an
edge from the exit of each arc's tail to the entry of its head (Karp 1972).

That keeps the number of tours. A path is a tour through one more vertex, which joins its ends.
"""

import numpy as np

from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.closed_path import as_cycles
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt
from cliquewidth.tables.program import EVERY_GOAL

_EXIT, _MIDDLE, _ENTRY = range(3)


def _is_directed(instance: Instance) -> bool:
    return instance.is_just(Route) and isinstance(instance.host, Digraph)


def edge_of(tail: int, head: int) -> tuple[int, int]:
    """The edge that an arc becomes."""
    u, v = 3 * tail + _EXIT, 3 * head + _ENTRY
    return min(u, v), max(u, v)


@reduction(_is_directed)
def both_ways(instance: Instance, control: Control) -> Transformation | None:
    """If every arc has its like in the other direction, a best undirected solution will do."""
    graph, losses = instance.graph, list(instance.edge_losses) if instance.listed else None
    if instance.vertices < 3 or not is_symmetric(graph.edges.astype(np.int64), losses):
        return None
    undirected = Graph(graph.names, graph.edges[graph.edges[:, 0] < graph.edges[:, 1]])
    return Transformation.to(instance, instance.on(range(instance.vertices), undirected))


@reduction(_is_directed, goals=EVERY_GOAL, required=True)
def split_arcs(instance: Instance, control: Control) -> Transformation:
    n, arcs, route = instance.vertices, instance.graph.edges, instance.get(Route)
    if closed := instance.form == "order":
        _refuse_dead_ends(instance.graph)
    else:
        # Without any vertex, a stand-in makes the one path that is empty.
        start, end = (range(n or 1) if v is None else [v] for v in (route.start, route.end))
        joining = [*((max(n, 1), v) for v in start), *((v, max(n, 1)) for v in end)]
        arcs = np.concatenate([arcs, np.array(joining, np.int32)])
    places = 3 * np.arange(int(arcs.max()) + 1, dtype=np.int32)[:, None]
    own = [places + np.array(pair, np.int32) for pair in ((_EXIT, _MIDDLE), (_MIDDLE, _ENTRY))]
    edges = np.concatenate([np.sort(3 * arcs + np.array([_EXIT, _ENTRY], np.int32)), *own])
    reason = "the directions of the edges allow no way through all vertices"
    part = as_cycles(instance, edges, reason, control)

    def lift(found: Witness) -> Witness:
        at = list(found).index(_EXIT if closed else 3 * max(n, 1) + _EXIT)
        around = [*found[at:], *found[:at]]
        if around[1] % 3 == _MIDDLE:
            around[1:] = around[:0:-1]
        return [v // 3 for v in around[::3] if v // 3 < n]

    return Transformation.to(instance, part, lift)


def _refuse_dead_ends(graph: Graph) -> None:
    if len(graph.names) < 2:
        raise Infeasible("a directed cycle needs at least two vertices")
    for side, way in enumerate(("out of", "into")):
        if not (counts := np.bincount(graph.edges[:, side], minlength=len(graph.names))).all():
            raise Infeasible(f"no edge leads {way} {excerpt(graph.names[int(counts.argmin())])}")
