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
from cliquewidth.methods.exact.sat import Metered
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND

_MOST_CLAUSES = 5_000_000


def _suits(instance: Instance) -> bool:
    if not is_coloring(instance):
        return False
    return (instance.get(Distinct).q or 2) * instance.elements <= _MOST_CLAUSES


@subsolver(_suits, place="child")
def sat_coloring(instance: Instance, best: Incumbent, report: Reporter) -> None:
    graph, n, distinct = instance.graph, instance.vertices, instance.get(Distinct)
    search = _native.clique_search(graph.native, [1] * n, report.monitor)
    clique = _native.large_clique(graph.native, SECOND // 100, report.monitor)
    clique = search.advance(len(clique), SECOND // 10, report.monitor) or clique
    while not best.closed:
        q = distinct.q or max(int(best.bound), len(clique))
        if q * (n + len(graph.edges)) > _MOST_CLAUSES:
            return
        if (colors := _decide(graph, q, clique, report) if len(clique) <= q else None) is None:
            best.prove(distinct.bound_without(q), "SAT")
        else:
            best.offer(colors, instance.cost(colors))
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
