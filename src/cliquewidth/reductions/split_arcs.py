"""A directed tour is a cycle in a graph with a path exit - middle - entry for each vertex, and an
edge from the exit of each arc's tail to the entry of its head (Karp 1972).

That keeps the number of tours. A path is a tour through one more vertex, which joins its ends.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import codes_of, is_symmetric
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.programs.tours import ArcSpace, TourSpace
from cliquewidth.reductions.closed_path import Ends
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.pipeline import reduce
from cliquewidth.solving.problem import Infeasible, Kernel, Methods, Model, Problem, Reduction
from cliquewidth.tables.state_space import EVERY_GOAL

_EXIT, _MIDDLE, _ENTRY = range(3)


def along_arcs(cycle: Problem[Any], ends_of: Callable[[Model[Any]], Ends] | None = None) -> Methods:
    """For paths, `ends_of` gives those that are fixed."""
    split = Reduction(partial(_split, cycle, ends_of), EVERY_GOAL, required=True)
    return Methods(reductions=[Reduction(_both_ways), split])


def edge_of(tail: int, head: int) -> tuple[int, int]:
    """The edge that an arc becomes."""
    u, v = 3 * tail + _EXIT, 3 * head + _ENTRY
    return min(u, v), max(u, v)


def _both_ways(model: Model[ArcSpace], control: Control) -> Kernel | None:
    """If every arc has its like in the other direction, a best undirected solution will do."""
    graph = model.graph
    if len(graph.names) < 3 or not is_symmetric(graph.edges.astype(np.int64), graph.weights):
        return None
    once = np.flatnonzero(graph.edges[:, 0] < graph.edges[:, 1])
    weights = graph.weights and [graph.weights[arc] for arc in once.tolist()]
    return Kernel(model.problem._model(Graph(graph.names, graph.edges[once], weights=weights)))


def _split(
    cycle: Problem[Any],
    ends_of: Callable[[Model[Any]], Ends] | None,
    model: Model[ArcSpace],
    control: Control,
) -> Kernel:
    space, n, arcs = model.space, model.space.vertices, model.graph.edges
    if ends_of is None:
        _refuse_dead_ends(model.graph)
    else:
        # Without any vertex, a stand-in makes the one path that is empty.
        start, end = (range(n or 1) if v is None else [v] for v in ends_of(model))
        joining = [*((max(n, 1), v) for v in start), *((v, max(n, 1)) for v in end)]
        arcs = np.concatenate([arcs, np.array(joining, np.int32)])
    places = 3 * np.arange(int(arcs.max()) + 1, dtype=np.int32)[:, None]
    own = [places + np.array(pair, np.int32) for pair in ((_EXIT, _MIDDLE), (_MIDDLE, _ENTRY))]
    edges = np.concatenate([np.sort(3 * arcs + np.array([_EXIT, _ENTRY], np.int32)), *own])
    order = np.argsort(codes_of(edges))
    split = Graph(range(3 * len(places)), edges[order])
    inner: Model[Any] = Model(cycle, split, PathSystemSpace.of(split))
    try:
        reduce(inner, "one", control)
    except Infeasible:
        raise Infeasible("the directions of the edges allow no way through all vertices") from None
    if model.graph.weights is not None:
        given = [*space.edge_losses, *[0] * (len(edges) - len(space.edge_losses))]
        losses = [0] * len(split.names) + [given[edge] for edge in order.tolist()]
        tours = TourSpace(replace(space.objective, losses=losses), space.conditions, split)
        inner = replace(inner, space=tours)

    def lift(found: Witness) -> Witness:
        at = list(found).index(_EXIT if space.closed else 3 * max(n, 1) + _EXIT)
        around = [*found[at:], *found[:at]]
        if around[1] % 3 == _MIDDLE:
            around[1:] = around[:0:-1]
        return [v // 3 for v in around[::3] if v // 3 < n]

    return Kernel(inner, lift)


def _refuse_dead_ends(graph: Graph) -> None:
    if len(graph.names) < 2:
        raise Infeasible("a directed cycle needs at least two vertices")
    for side, way in enumerate(("out of", "into")):
        if not (counts := np.bincount(graph.edges[:, side], minlength=len(graph.names))).all():
            raise Infeasible(f"no edge leads {way} {excerpt(graph.names[int(counts.argmin())])}")
