"""A Hamiltonian path is a cycle in a graph with one or two more vertices, which join its ends."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.codes import codes_of
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.forced_edges import forced_edges
from cliquewidth.model.constraints.route import Route, cycles
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import EVERY_GOAL


def _suits(instance: Instance) -> bool:
    return instance.is_just(Route) and instance.form == "path"


@reduction(_suits, goals=EVERY_GOAL, required=True)
def closed_path(instance: Instance, control: Control) -> Transformation:
    graph, n, route = instance.graph, instance.vertices, instance.get(Route)
    start, end = route.start, route.end
    if (components := graph.count_components()) > 1:
        raise Infeasible(f"the graph has {components:,} components")
    if (leaves := int((graph.degrees == 1).sum())) > 2:
        raise Infeasible(f"{leaves:,} vertices have only one neighbour")
    if start is not None and start == end and n > 1:
        raise Infeasible("it would start and end at the same vertex")
    more = np.array(_new_edges(n, sorted({v for v in (start, end) if v is not None})), np.int32)
    reason = "with its ends joined, it would break a plain rule for cycles"
    closed = as_cycles(instance, np.concatenate([graph.edges, more]), reason, control)

    def lift(found: Witness) -> Witness:
        at = list(found).index(n)
        path = [v for v in (*found[at:], *found[:at]) if v < n]
        free = start is None and end is None
        backwards = path and (path[0] > path[-1] if free else path[0] == end or path[-1] == start)
        return path[::-1] if backwards else path

    return Transformation.to(instance, closed, lift)


def as_cycles(route: Instance, edges: NDArray[Any], reason: str, control: Control) -> Instance:
    """The first edges have the weights of the route's, and the others none.

    If there is plainly no cycle, it gives the `reason`, which does not speak of the new graph.
    """
    order = np.argsort(codes_of(edges))
    inner = cycles(Graph(range(int(edges.max()) + 1), edges[order]))
    try:
        forced_edges.apply(inner, control)
    except Infeasible:
        raise Infeasible(reason) from None
    if not route.listed:
        return inner
    own = [*route.edge_losses, *[0] * (len(edges) - len(route.edge_losses))]
    losses = [0] * inner.vertices + [own[edge] for edge in order.tolist()]
    return replace(inner, objective=replace(route.objective, losses=losses))


def _new_edges(n: int, fixed: Sequence[int]) -> list[tuple[int, int]]:
    if n < 2:
        return [(0, 1), (0, 2), (1, 2)]
    if len(fixed) == 1:
        return [(fixed[0], n), (n, n + 1), *((v, n + 1) for v in range(n) if v != fixed[0])]
    return [(v, n) for v in fixed or range(n)]
