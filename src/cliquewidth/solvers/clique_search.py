"""Branch-and-bound on bitsets, for a heaviest clique or an independent set of a dense graph.

Each vertex in turn is the first of the clique in a degeneracy order, so that even a large sparse
graph needs only small matrices. A greedy colouring bounds what the candidates can add (San Segundo,
Rodríguez-Losada and Jiménez 2011). With equal weights, unit propagation over the colour classes
then saves further branches (Li, Jiang and Manyà 2017). Two threads take every other first vertex,
and learn of each other's cliques between turns.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, cast

from cliquewidth import _native
from cliquewidth.graphs.cliques import moment
from cliquewidth.graphs.complement import complement
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.proper_colorings import ProperColorings, bound_without, colors_to_beat
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival
from cliquewidth.tables.state_space import StateSpace

# Beyond the first number of vertices, the search is hopeless for independent sets unless the graph
# has at least the second density. Beyond the third, the complement is too large.
_SMALL, _DENSE, _LARGEST = 500, 0.02, 5000
_MANY = 100_000


def _search(
    graph: Graph, weights: Sequence[int], known: Callable[[], float], turn: int, control: Control
) -> Iterator[tuple[list[int] | None, int]]:
    """After each turn: a clique that is heavier than the known weight, and a bound on all."""
    first = _native.CliqueSearch(graph.native, weights, 0, 2, control.monitor)
    second = _native.CliqueSearch(graph.native, weights, 1, 2, control.monitor)
    aside = _native.Monitor(lambda _: None)
    while True:
        weight = int(max(known(), 0))
        with ThreadPoolExecutor(1) as pool:
            other = pool.submit(second.advance, weight, turn, aside)
            if control.threads == 1:
                other.result()
            found = first.advance(weight, turn, control.monitor), other.result()
        control.monitor.spend(turn if first.bound <= weight < second.bound else 0)
        bound = max(first.bound, second.bound)
        cliques = [clique for clique in found if clique is not None]
        yield max(cliques, key=lambda c: sum(weights[v] for v in c), default=None), bound
        if bound <= weight:
            return


def _heaviest(
    model: Model[Any], graph: Graph, inside: int, best: Incumbent, control: Control
) -> Iterator[None]:
    """Among the cliques of a graph whose names are vertices of the model."""
    members, start = cast(Sequence[int], graph.names), [1 - inside] * model.space.vertices
    for v, colors in model.space.conditions.allowed.items():
        start[v] = start[v] if 1 - inside in colors else inside
    gains, cost = model.space.objective.gains(inside), model.cost(start)
    best.offer(start, cost)
    weights = [gains[v] for v in members]
    for clique, bound in _search(graph, weights, lambda: cost - best.cost, model.turn, control):
        if clique is not None:
            witness = start.copy()
            for v in clique:
                witness[members[v]] = inside
            best.offer(witness, model.cost(witness))
        best.prove(cost - bound, "branch-and-bound")
        yield


def _for_cliques(model: Model[CliqueSpace], best: Incumbent, control: Control) -> Iterator[None]:
    if (gains := model.space.objective.gains(1)) is not None:
        useful = [v for v in model.space.free(model.graph) if gains[v] > 0]
        yield from _heaviest(model, model.graph.induced(useful), 1, best, control)


def quick_clique_search(model: Model[CliqueSpace], best: Incumbent, control: Control) -> None:
    """On a large sparse graph it ends in less time than it takes to list the cases for tables."""
    if model.size > _MANY and not control.tables_only:
        end = control.monitor.work + moment(model.graph)
        for _ in _for_cliques(model, best, control):
            if best.closed or control.monitor.work > end:
                return


def _for_independent_sets(
    model: Model[ColorSpace], best: Incumbent, control: Control
) -> Iterator[None]:
    n, inside = model.space.vertices, model.space.rule.independent_color
    if inside is None or model.space.conditions or n > _LARGEST:
        return
    promising = n <= _SMALL or len(model.graph.edges) >= _DENSE * n * n / 2
    if promising and (gains := model.space.objective.gains(inside)) is not None:
        useful = model.graph.induced([v for v in range(n) if gains[v] > 0])
        if (opposite := complement(useful)) is not None:
            yield from _heaviest(model, opposite, inside, best, control)


def _for_colorings(model: Model[StateSpace], best: Incumbent, control: Control) -> Iterator[None]:
    """A colouring has at least as many colours as a clique has vertices."""
    if (q := colors_to_beat(model.space, best.cost)) is None:
        return
    enough = q if isinstance(model.space, ProperColorings) else 0
    weights, known = [1] * model.space.vertices, lambda: max(best.bound, enough)
    for clique, _ in _search(model.graph, weights, known, model.turn, control):
        if clique is not None:
            best.prove(bound_without(model.space, len(clique) - 1), "a clique")
        yield


clique_search = Rival(_for_cliques, share=6, fades=False, opens=True)
independent_set_search = Rival(_for_independent_sets, share=6, fades=False)
largest_clique = Rival(_for_colorings, share=0.5)
