"""Rules that remove edges without losing a Hamiltonian cycle, or show that there is none.

Both edges at a vertex of degree two are forced. A vertex with two forced edges loses its others,
and an edge that would close a path of forced edges too early goes too. What is left must be
connected, have no cut vertex, and if it is bipartite, have sides of one size.
"""

from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import one_way_round
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.model.constraints.route import is_cycle
from cliquewidth.model.host import is_cheap_to_list
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import counted, excerpt
from cliquewidth.tables.program import EVERY_GOAL, MANY

# What Python takes to look at an edge.
_WORK_PER_EDGE = 300


@reduction(is_cycle, goals=EVERY_GOAL, required=True)
def one_direction(instance: Instance, control: Control) -> Transformation:
    if instance.vertices < 3:
        raise Infeasible("a cycle needs at least three vertices")
    return Transformation([instance], 0, one_way_round)


@reduction(is_cycle, goals=MANY, required=True)
def cycles_on_graph(instance: Instance, control: Control) -> Transformation:
    """Cycles are counted on terminals, so an expression gives way to its graph."""
    return Transformation([replace(instance, host=instance.graph)])


@reduction(is_cycle, goals=EVERY_GOAL)
def forced_edges(instance: Instance, control: Control) -> Transformation | None:
    """An expression stays, unless only the cycle is left."""
    if not is_cheap_to_list(instance.host):
        return None
    _refuse_obstacles(graph := instance.graph, "")
    if removed := _Forcing(graph, control).run():
        edges = np.delete(graph.edges, np.searchsorted(graph.codes, removed), axis=0)
        graph = replace(graph, edges=edges, weights=None)
        _refuse_obstacles(graph, "once the edges at vertices of degree two are taken, ")
    stays = not removed if isinstance(instance.host, Graph) else len(graph.edges) > len(graph.names)
    return (
        None if stays else Transformation.to(instance, instance.on(range(instance.vertices), graph))
    )


def _refuse_obstacles(graph: Graph, when: str) -> None:
    n = len(graph.names)
    if (components := graph.count_components()) > 1:
        raise Infeasible(f"{when}the graph has {components:,} components")
    if (v := _native.find_cut_vertex(graph.native)) >= 0:
        raise Infeasible(f"{when}the graph falls apart without {excerpt(graph.names[v])}")
    if (side := _native.count_first_side(graph.native)) >= 0 and 2 * side != n:
        raise Infeasible(
            f"{when}the graph is bipartite with sides of {side:,} and {n - side:,} vertices"
        )


class _Forcing:
    def __init__(self, graph: Graph, control: Control) -> None:
        self.graph, self.control = graph, control
        self.waiting: list[int] = np.flatnonzero(graph.degrees == 2).tolist()
        self.neighbors: dict[int, set[int]] = {}
        self.forced: dict[int, set[int]] = {}
        # For each end of a path of forced edges: its other end, and its number of vertices.
        self.paths: dict[int, tuple[int, int]] = {}
        self.removed: list[int] = []

    def run(self) -> list[int]:
        """The codes of the edges to remove."""
        while self.waiting:
            v = self.waiting.pop()
            for w in sorted(self._around(v)):
                if w not in self.forced.get(v, ()):
                    self._force(v, w)
        return self.removed

    def _around(self, v: int) -> set[int]:
        if v not in self.neighbors:
            self.neighbors[v] = set(self.graph.native.neighbors(v))
        return self.neighbors[v]

    def _force(self, u: int, v: int) -> None:
        self.control.monitor.spend(5 * _WORK_PER_EDGE)
        (a, first), (b, second) = self.paths.pop(u, (u, 1)), self.paths.pop(v, (v, 1))
        self.paths[a], self.paths[b] = (b, first + second), (a, first + second)
        for end, other in ((u, v), (v, u)):
            (forced := self.forced.setdefault(end, set())).add(other)
            if len(forced) == 2:
                for w in sorted(self._around(end) - forced):
                    self._remove(end, w)
        if 2 < first + second < len(self.graph.names) and b in self._around(a):
            self._remove(a, b)

    def _remove(self, u: int, v: int) -> None:
        self.control.monitor.spend(_WORK_PER_EDGE)
        self.removed.append(min(u, v) << 32 | max(u, v))
        for end, other in ((u, v), (v, u)):
            (around := self._around(end)).remove(other)
            if len(around) < 2:
                raise Infeasible(
                    "the edges at vertices of degree two must all be taken, which leaves "
                    f"{excerpt(self.graph.names[end])} with {counted(len(around), 'edge')}"
                )
            if len(around) == 2:
                self.waiting.append(end)
