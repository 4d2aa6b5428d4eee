"""SAT for "do q colours suffice?", from the bound upwards. Local search comes from above.

Colours are alike, so those of a clique are fixed. The vertices that follow it may each bring in at
most one new colour.
"""

import math
from typing import cast

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.proper_colorings import (
    ProperColorings,
    bound_without,
    colors_to_beat,
)
from cliquewidth.runtime.control import SECOND
from cliquewidth.solvers.sat import Metered
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import Reporter
from cliquewidth.solving.problem import (
    Model,
    OutsideSolver,
)
from cliquewidth.tables.state_space import StateSpace

_MOST_CLAUSES = 5_000_000


def _suits(model: Model[StateSpace]) -> bool:
    space = model.space
    q = space.q if isinstance(space, ProperColorings) else 2
    return colors_to_beat(space, math.inf) is not None and q * model.size <= _MOST_CLAUSES


def _solve(graph: Graph, space: StateSpace, best: Incumbent, report: Reporter) -> None:
    n = space.vertices
    search = _native.CliqueSearch(graph.native, [1] * n, 0, 1, report.monitor)
    clique = _native.large_clique(graph.native, SECOND // 100, report.monitor)
    clique = search.advance(len(clique), SECOND // 10, report.monitor) or clique
    while not best.closed:
        q = space.q if isinstance(space, ProperColorings) else max(int(best.bound), len(clique))
        if q * (n + len(graph.edges)) > _MOST_CLAUSES:
            return
        if (colors := _decide(graph, q, clique, report) if len(clique) <= q else None) is None:
            best.prove(bound_without(space, q), "SAT")
        else:
            best.offer(colors, space.cost(graph, colors))
            best.prove(best.cost, "SAT")
        report.flush()


def _decide(graph: Graph, q: int, clique: list[int], report: Reporter) -> Witness | None:
    n = len(graph.names)
    allowed = np.ones((n, q), bool)
    for color, v in enumerate(_first_vertices(graph, clique, q)):
        allowed[v, color + 1 :] = False
        if color < len(clique):
            allowed[v, :color] = allowed[graph.native.neighbors(v), color] = False
    has = np.arange(1, n * q + 1).reshape(n, q)
    if not allowed.any(axis=1).all():
        return None
    sat = Metered.cadical(report)
    sat.add(has[v, allowed[v]].tolist() for v in range(n))
    for color in range(q):
        sat.add((-has[graph.edges[allowed[graph.edges, color].all(axis=1)], color]).tolist())
    with sat.solver:
        if not sat.solve():
            return None
        return cast(Witness, (sat.values(n * q).reshape(n, q) * allowed).argmax(axis=1).tolist())


def _first_vertices(graph: Graph, clique: list[int], q: int) -> list[int]:
    """The clique, and then those with most neighbours before them."""
    order, merit = list(clique), graph.degrees / len(graph.names)
    for i in range(min(q, len(graph.names))):
        if i == len(order):
            merit[order] = -math.inf
            order.append(int(merit.argmax()))
        merit[graph.native.neighbors(order[i])] += 1
    return order


sat_coloring = OutsideSolver(_solve, _suits)
