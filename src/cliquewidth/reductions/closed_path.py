"""A Hamiltonian path is a cycle in a graph with one or two more vertices, which join its ends."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.programs.tours import RouteSpace, TourSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.pipeline import reduce
from cliquewidth.solving.problem import Infeasible, Kernel, Model, Problem, Reduction
from cliquewidth.tables.state_space import EVERY_GOAL

# The numbers of the first and the last vertex, where they are fixed.
Ends = tuple[int | None, int | None]


def closed_path(cycle: Problem[Any], ends_of: Callable[[Model[Any]], Ends]) -> Reduction:
    return Reduction(partial(_close, cycle, ends_of), EVERY_GOAL, required=True)


def _close(
    cycle: Problem[Any], ends_of: Callable[[Model[Any]], Ends], model: Model[Any], control: Control
) -> Kernel:
    graph, n, (start, end) = model.graph, model.space.vertices, ends_of(model)
    if (components := int(graph.native.components().max(initial=0)) + 1) > 1:
        raise Infeasible(f"the graph has {components:,} components")
    if (leaves := int((graph.degrees == 1).sum())) > 2:
        raise Infeasible(f"{leaves:,} vertices have only one neighbour")
    if start is not None and start == end and n > 1:
        raise Infeasible("it would start and end at the same vertex")
    more = np.array(_new_edges(n, sorted({v for v in (start, end) if v is not None})), np.int32)
    edges = np.concatenate([graph.edges, more])
    order = np.lexsort(edges.T[::-1])
    closed = Graph(range(int(more.max()) + 1), edges[order])
    inner: Model[Any] = Model(cycle, closed, PathSystemSpace.of(closed))
    try:
        reduce(inner, "one", control)
    except Infeasible:
        raise Infeasible("with its ends joined, it would break a plain rule for cycles") from None
    if isinstance(space := model.space, RouteSpace):
        own = [*space.edge_losses, *[0] * len(more)]
        losses = [0] * len(closed.names) + [own[edge] for edge in order.tolist()]
        inner = Model(
            cycle,
            closed,
            TourSpace(replace(space.objective, losses=losses), space.conditions, closed),
        )

    def lift(found: Witness) -> Witness:
        at = list(found).index(n)
        path = [v for v in (*found[at:], *found[:at]) if v < n]
        free = start is None and end is None
        backwards = path and (path[0] > path[-1] if free else path[0] == end or path[-1] == start)
        return path[::-1] if backwards else path

    return Kernel(inner, lift)


def _new_edges(n: int, fixed: Sequence[int]) -> list[tuple[int, int]]:
    if n < 2:
        return [(0, 1), (0, 2), (1, 2)]
    if len(fixed) == 1:
        return [(fixed[0], n), (n, n + 1), *((v, n + 1) for v in range(n) if v != fixed[0])]
    return [(v, n) for v in fixed or range(n)]
