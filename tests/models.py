"""Small models of every problem, and their solutions by trying everything.

With these, a reduction, a heuristic, a bound or a solver can be run by itself.
"""

import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice, permutations, product

import networkx as nx
from hypothesis import assume
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.matched_covers import MatchedCoverSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.programs.proper_colorings import ChromaticSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import Reporter
from cliquewidth.solving.pipeline import reduce
from cliquewidth.solving.problem import Infeasible, Model
from strategies import conditions, declared, graphs, seeds

PLAIN = ["ChromaticNumber", "EdgeDominatingSet", "HamiltonianCycle"]
NAMES = [*(kind.__name__ for kind in exhaustive.DEFINITIONS), "MaxCut", "Coloring", "Declared"]
NAMES += PLAIN
_WEIGHTS = [
    [1],
    [1, 2, 3, 7],
    [-2, -1, 0, 1, 2, 3],
    [Fraction(1, 3), Fraction(-5, 7), 0, Fraction(9, 4), 2],
    [10**20 + 1, 10**20, 3, -(10**19)],
]


class BriefModel(Model):
    turn = 20_000


@st.composite
def posed(draw, name, most=9):
    """A problem and its graph. Weights may be negative, zero, fractional or huge."""
    rng = random.Random(draw(seeds))
    most = min(most, 6) if name in ("Declared", "Coloring") else most
    graph = draw(graphs(most))
    if rng.random() < 0.6:
        graph = nx.gnp_random_graph(rng.randint(most - 2, most), rng.uniform(0.25, 0.7), rng)
    if name in PLAIN:
        return getattr(cw, name)(), graph
    if name == "Coloring":
        return cw.Coloring(rng.randint(1, 4)), graph
    kind = draw(declared()) if name == "Declared" else getattr(cw, name)
    values = rng.choice(_WEIGHTS)
    weight = {key: rng.choice(values) for key in (graph.edges if kind is cw.MaxCut else graph)}
    colors = None if kind()._form == "set" else kind.colors
    return kind(weight=weight or None, **draw(conditions(graph, colors))), graph


@st.composite
def models(draw, name, reduced=False):
    """As the methods get it. Only if it is `reduced` have the usual reductions run."""
    problem, graph = draw(posed(name))
    control = Control({"method": "auto" if reduced else "tight"})
    try:
        model = reduce(problem._model(problem._instance(graph)), "one", control).model
    except Infeasible:
        assume(False)
    assume(model.space.vertices)
    return BriefModel(model.problem, model.instance, model.space)


def _graph(model):
    graph = nx.empty_graph(model.space.vertices)
    graph.add_edges_from(model.graph.edges.tolist())
    return graph


def _keeps(space, graph, colors):
    """Is the witness a solution?"""
    if isinstance(space, MatchedCoverSpace):
        return exhaustive.dominates_edges(graph, colors)
    if isinstance(space, PathSystemSpace):
        return exhaustive.is_cycle(graph, list(colors))
    if isinstance(space, ChromaticSpace):
        return exhaustive.is_proper(graph, dict(enumerate(colors)))
    if len(colors) != len(graph) or not set(colors) <= set(range(space.colors)):
        return False
    if any(colors[v] not in allowed for v, allowed in space.conditions.allowed.items()):
        return False
    chosen = [v for v in graph if colors[v]]
    if isinstance(space, CutSpace):
        return True
    if isinstance(space, CliqueSpace):
        return all(graph.has_edge(*pair) for pair in combinations(chosen, 2))
    rule, needy = space.rule, set(graph) - space.conditions.excused
    pairs = ((colors[u], colors[v]) for edge in graph.edges for u, v in permutations(edge))
    return (
        set(rule.forbidden).isdisjoint(pairs)
        and all(
            any((colors[v], colors[w]) in rule.needs for w in graph[v])
            for v in needy
            if colors[v] in rule.needy
        )
        and not (
            isinstance(space, ConnectedSpace)
            and chosen
            and not nx.is_connected(graph.subgraph(chosen))
        )
    )


def is_solution(model, witness):
    return _keeps(model.space, _graph(model), witness)


def solutions(model):
    """All of them. Where there are too many: for edges the maximal matchings, and for the
    chromatic number each partition once."""
    space, graph = model.space, _graph(model)
    if isinstance(space, MatchedCoverSpace):
        found = [[]]
        for edge in graph.edges:
            found += [[*m, edge] for m in found if set(edge).isdisjoint(sum(m, ()))]
    elif isinstance(space, ChromaticSpace):
        found = [[]]
        for v in graph:
            found = [
                [*colors, c]
                for colors in found
                for c in range(len(set(colors)) + 1)
                if all(w > v or colors[w] != c for w in graph[v])
            ]
    else:
        found = map(list, product(range(space.colors), repeat=len(graph)))
    return [witness for witness in found if _keeps(space, graph, witness)]


def least_cost(model):
    if isinstance(model.space, PathSystemSpace):
        return 0 if exhaustive.is_hamiltonian(_graph(model)) else math.inf
    return min(map(model.cost, solutions(model)), default=math.inf)


def after_rival(rival, model, turns=6, start=None):
    best, control = replace(start or Incumbent()), Control({"threads": 1})
    for _ in islice(rival.run(model, best, control), turns):
        if best.closed:
            break
    return best


def after_solver(solver, model, start=None):
    best = replace(start or Incumbent())
    solver.run(model.graph, model.space, best, Reporter(lambda work: None))
    return best


def some_start(model, seed):
    """An incumbent with any solution, as another method may have found it."""
    best = Incumbent()
    if not isinstance(model.space, PathSystemSpace) and (found := solutions(model)):
        witness = random.Random(seed).choice(found)
        best.offer(witness, model.cost(witness))
    return best


def check_sound(model, best):
    """Returns the least cost."""
    least = least_cost(model)
    assert best.bound <= least <= best.cost
    if best.witness is not None:
        assert is_solution(model, best.witness)
        assert model.cost(best.witness) == best.cost
    return least


def check_kernel(model, kernel):
    """Each solution of the kernel lifts to one that is no further from the optimum."""
    least, found = least_cost(model), solutions(kernel.model)
    assert bool(found) == (least < math.inf)
    found.sort(key=kernel.model.cost)
    for witness in found[:8] + found[-4:]:
        assert is_solution(model, lifted := kernel.lift(witness))
        assert model.cost(lifted) - least <= kernel.model.cost(witness) - kernel.model.cost(
            found[0]
        )
