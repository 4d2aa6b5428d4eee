"""Branch-and-bound on bitsets, for a heaviest clique or an independent set of a dense graph.

Each vertex in turn is the first of the clique in a degeneracy order, so that even a large sparse
graph needs only small matrices. A greedy colouring bounds what the candidates can add (San Segundo,
Rodríguez-Losada and Jiménez 2011). With equal weights, unit propagation over the colour classes
then saves further branches (Li, Jiang and Manyà 2017). A node with a large subtree gets a matrix of
its own, in which the candidates have a new order.
"""

from collections.abc import Iterator
from typing import NamedTuple, cast

from cliquewidth import _native
from cliquewidth.graphs.cliques import moment
from cliquewidth.graphs.complement import complement
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.exact.two_threads import in_two_threads
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import density, is_plain_independence, just, low_density
from cliquewidth.model.constraints.adjacent import Adjacent, candidates
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# Beyond the first number of vertices, the search is hopeless for independent sets unless the graph
# has at least the second density. Beyond the third, the complement is too large.
_SMALL, _DENSE, _LARGEST = 1200, 0.02, 5000
# It leads where the number of vertices is at most so many times the density.
_LEADING = 8000
_MANY = 100_000


class AsCliques(NamedTuple):
    """The solutions as the cliques of a graph, whose names are vertices of the instance."""

    graph: Graph
    weights: list[int]
    inside: int  # The colour of a clique's vertices.
    start: list[int]  # The solution for the empty clique.


def as_cliques(instance: Instance) -> AsCliques | None:
    """None if it does not suit the search."""
    if AsCliques not in instance.shared:
        instance.shared[AsCliques] = _as_cliques(instance)
    found: AsCliques | None = instance.shared[AsCliques]
    return found


def _as_cliques(instance: Instance) -> AsCliques | None:
    n, is_clique = instance.vertices, instance.has(Adjacent)
    inside = 1 if is_clique else instance.rule.independent_color or 0
    promising = is_clique or n <= _SMALL or (n <= _LARGEST and density(instance) >= _DENSE)
    if not promising or (gains := instance.objective.gains(inside)) is None:
        return None
    useful = [v for v in (candidates(instance) if is_clique else range(n)) if gains[v] > 0]
    graph = (
        instance.graph.induced(useful) if is_clique else complement(instance.graph.induced(useful))
    )
    start = [1 - inside] * n
    for v in instance.included:
        start[v] = 1
    return AsCliques(graph, [gains[v] for v in useful], inside, start) if graph else None


def _heaviest(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (found := as_cliques(instance)) is None:
        return
    graph, weights, inside, start = found
    best.offer(start, cost := instance.cost(start))
    search = _native.clique_search(graph.native, weights, control.monitor)
    for cliques, bound in in_two_threads(search, lambda: cost - best.cost, instance.turn, control):
        for clique in cliques:
            witness = start.copy()
            for v in clique:
                witness[cast(int, graph.names[v])] = inside
            best.offer(witness, instance.cost(witness))
        best.prove(cost - bound, "branch-and-bound")
        yield


@subsolver(
    just(Adjacent),
    share=6,
    fades=False,
    opens=True,
    leads=lambda instance: density(instance) >= _DENSE,
)
def clique_search(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    return _heaviest(instance, best, control)


@subsolver(
    lambda instance: instance.is_just(Adjacent) and instance.elements > _MANY, place="shortcut"
)
def quick_clique_search(instance: Instance, best: Incumbent, control: Control) -> None:
    """On a large sparse graph it ends in less time than it takes to list the cases for tables."""
    end = control.monitor.work + moment(instance.graph)
    for _ in () if control.tables_only else clique_search.turns(instance, best, control):
        if best.closed or control.monitor.work > end:
            return


@subsolver(
    is_plain_independence,
    share=6,
    fades=False,
    leads=lambda instance: instance.vertices <= _LEADING * min(low_density(instance), 0.6),
)
def independent_set_search(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    return _heaviest(instance, best, control)
