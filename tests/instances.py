"""Small instances of every shape, and their solutions by trying everything.

With these, a reduction, a heuristic, a bound or a solver can be run by itself.
"""

import math
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, islice, product

import networkx as nx
import numpy as np
import pytest

import cliquewidth as cw
import statements
from cliquewidth.graphs.graph import Digraph
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter
from cliquewidth.model.constraints.distinct import Distinct
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.constraints.route import Route, is_cycle
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import NoTables
from cliquewidth.solving.reducing import reduce

# The sums of the last two nearly tie, or need more than 64 bits.
_WEIGHTS = [
    [1],
    [1, 2, 3, 7],
    [0, 1],
    [-2, -1, 0, 1, 2, 3],
    [Fraction(1, 3), Fraction(-5, 7), 0, Fraction(9, 4), 2],
    [Fraction(str(w)) for w in (0.1 + 0.2, 0.3, 0.1 * 6, 0.6, 1e-3 / 7)],
    [10**20 + 1, 10**20, 3, -(10**19)],
]
NAMES = [name for name in cw.__all__ if hasattr(getattr(cw, name), "_statement")]
_MOST_EDGES = 11


def random_graph(rng, most):
    """It may have leaves, twins and several components."""
    graph = nx.gnp_random_graph(rng.randint(1, most), rng.uniform(0.2, 0.9), rng)
    if rng.random() < 0.5:
        graph = nx.gnp_random_graph(rng.randint(most - 3, most), rng.uniform(0.3, 0.8), rng)
    while len(graph) < most and rng.random() < 0.6:
        v = rng.randrange(new := len(graph))
        graph.add_node(new)
        graph.add_edges_from((new, w) for w in rng.choice([[v], [*graph[v]], [v, *graph[v]]]))
    return graph


def random_declaration(rng):
    """The class of a problem of up to three colours."""
    colors = tuple("abc"[: rng.choice([2, 3, 3])])
    common = rng.sample(colors, rng.randint(1, 2))
    needy = rng.sample(colors, rng.randint(0, 2))
    objective = rng.choice([rng.choice(colors), {c: rng.randint(0, 2) for c in colors}])
    rules = {
        "colors": colors,
        "forbidden": rng.sample(list(combinations_with_replacement(colors, 2)), rng.randint(0, 2)),
        "needs": {c: common if rng.random() < 0.7 else [rng.choice(colors)] for c in needy},
        rng.choice(["minimize", "maximize"]): objective,
    }
    return type("Declared", (cw.VertexProblem,), rules)


def random_problem(rng, name):
    """The problem of that name with random values for the keywords that it has, and a graph."""
    if name == "Model":
        return statements.random_problem(rng)
    if name in ("HittingSet", "SetCover"):
        return _on_sets(rng, getattr(cw, name))
    kind = random_declaration(rng) if name == "VertexProblem" else getattr(cw, name)
    takes = {one.name.removeprefix("_") for one in fields(kind)}
    has_colors = name in ("VertexProblem", "Coloring", "HColoring")
    graph, given = random_graph(rng, 6 if has_colors else 9 if "allowed" in takes else 8), {}
    if kind._use in ("covers", "matchings", "trees"):
        graph.remove_edges_from(rng.sample(list(graph.edges), max(graph.size() - _MOST_EDGES, 0)))
    if name in ("EdgeColoring", "ChromaticIndex"):
        graph = nx.gnm_random_graph(5, rng.randint(1, 6), rng)
    if name == "ChromaticNumber" and rng.random() < 0.3:
        some = rng.sample(list(graph), min(len(graph), 3))
        return kind(allowed={v: rng.randrange(2) for v in some}), graph
    takes -= {"allowed"} if name == "ChromaticNumber" else set()
    if kind._use == "routes":
        graph = _for_routes(rng)
    if "q" in takes:
        given["q"] = rng.randint(1, 4)
    if "target" in takes:
        given["target"] = nx.Graph([(0, 0), (0, 1), (1, 2), (2, 3), (3, 1)][rng.randint(0, 1) :])
    if "terminals" in takes:
        given["terminals"] = rng.sample(list(graph), rng.randint(1, len(graph)))
    if "radius" in takes:
        given["radius"] = rng.choice([0, 1, 1, 1, 1, 2, 2, 3])
    if name == "MaxCoverage":
        given["size"] = 1
    plain = kind(**given)

    values = [w for w in rng.choice(_WEIGHTS) if w >= 0 or kind._use != "trees"]
    on_vertices, on_edges = (
        {key: rng.choice(values) for key in own} for own in (graph, graph.edges)
    )
    if name in ("Ising", "QUBO"):
        fixed = rng.sample(list(graph), min(len(graph), rng.choice([0, 0, 2])))
        given = {
            "allowed": {v: rng.choice([kind._low, 1]) for v in fixed},
            "size": rng.choice([None, None, 2]),
        }
        if name == "QUBO":
            return kind(weight=on_edges or 1, **given), graph
        return kind(coupling=on_edges or 1, field=rng.choice([None, on_vertices]), **given), graph
    if "weight" in takes and "optimal=True" in plain._questions and rng.random() < 0.6:
        given["weight"] = (on_edges if plain._weighs == "edges" else on_vertices) or None
    some = rng.sample(list(graph), min(len(graph), rng.choice([0, 0, 0, 1, 2, 3])))
    if plain._form == "set":
        given["include"], given["exclude"] = some[: (cut := rng.randint(0, 3))], some[cut:]
    elif "allowed" in takes:
        colors = list(plain.colors)
        given["allowed"] = {v: rng.sample(colors, rng.randint(1, len(colors))) for v in some}
    elif "start" in takes:
        given.update(zip(rng.sample(["start", "end"], 2), some, strict=False))
    if "size" in given or ("size" in takes and plain._form != "colors" and rng.random() < 0.3):
        k = rng.randint(0, 5)
        given["size"] = rng.choice([k, k, range(k + 1), range(k, 99), range(k % 2, 9, 2)])
    return kind(**given), graph


def _on_sets(rng, kind):
    choices, demands = range(rng.randint(3, 8)), range(rng.randint(1, 4))
    sets = {d: set(rng.sample(choices, rng.randint(1, 3))) for d in demands}
    if kind is cw.SetCover:
        sets = {c: {d for d in demands if c in sets[d]} for c in choices}
    values = rng.choice(_WEIGHTS)
    return kind(weight=rng.choice([None, {c: rng.choice(values) for c in choices}])), sets


def _for_routes(rng):
    if (roll := rng.random()) < 0.2:
        graph = nx.disjoint_union(*(nx.gnp_random_graph(4, 0.9, rng) for _ in "12"))
        graph.add_edges_from([(0, 4), (1, 6)])
        return graph
    n = rng.randint(1, 5 if roll > 0.7 else 6)
    graph = nx.gnp_random_graph(n, rng.uniform(0.5, 1), rng, directed=roll > 0.8)
    return graph.to_directed() if roll > 0.7 else graph


def instance_of(problem, graph):
    problem = problem._posed(graph)
    return problem._instance(problem._host(graph))


def required_only(instance):
    """As the subsolvers get it if no optional reduction gains."""
    return reduce(instance, "one", Control({"method": "tight"}))


@contextmanager
def skipping_without_tables():
    """A new kind of constraint need not have any."""
    try:
        yield
    except NoTables:
        pytest.skip("no program takes the problem")


def neighbor_lists(instance):
    around = [[] for _ in range(instance.vertices)]
    for u, v in instance.graph.pairs():
        around[u].append(v)
        if not isinstance(instance.host, Digraph):
            around[v].append(u)
    return around


def is_solution(instance, witness):
    try:
        instance.check(witness)
    except cw.InvalidSolution:
        return False
    return instance.on_edges or len(witness) == instance.items


def solutions(instance):
    """All of them. With any number of colours, each partition once."""
    if instance.has(Network):
        return _of_network(instance)
    if instance.form == "edges":
        edges = list(instance.graph.pairs())
        tried = (list(some) for k in range(len(edges) + 1) for some in combinations(edges, k))
    else:
        tried = _routes(instance) if instance.on_edges else _colorings(instance)
    return [witness for witness in tried if is_solution(instance, witness)]


def _of_network(instance):
    network = instance.get(Network)
    own = np.split(network.allowed, network.structure.starts[1:-1])
    tried = product(*(np.flatnonzero(stances) for stances in own))
    found = (network.colors_of(np.array(stances), instance).tolist() for stances in tried)
    found = [colors for colors in found if min(colors) >= 0]
    return [c for c in found if not network.structure.quantifiers or is_solution(instance, c)]


def _colorings(instance):
    """It only leaves out those with a forbidden pair, or outside the domains."""
    around, found = neighbor_lists(instance), [[]]
    is_open = instance.has(Distinct) and instance.get(Distinct).q is None
    named = [color for own in instance.allowed.values() for color in own]
    banned = (
        {(c, c) for c in range(instance.vertices + 2)} if is_open else set(instance.rule.forbidden)
    )
    for v in range(instance.vertices):
        found = [
            [*colors, c]
            for colors in found
            for c in instance.allowed.get(
                v, range(max([*colors, *named], default=-1) + 2 if is_open else instance.colors)
            )
            if all(w > v or (c, colors[w]) not in banned for w in around[v])
        ]
    return found


def _routes(instance):
    """An undirected route comes once, unless an end of it is fixed."""
    around, n, route = neighbor_lists(instance), instance.vertices, instance.get(Route)
    closed = instance.form == "order"
    paths = [[v] for v in range(min(n, 1) if closed else n)]

    def onward(path):
        """A cycle cannot pass by a vertex with two neighbours."""
        free = [w for w in around[path[-1]] if w not in path]
        forced = [w for w in free if len(around[w]) == 2 and is_cycle(instance) and path[1:]]
        return forced[:1] or free

    for _ in range(n - 1):
        paths = [[*path, w] for path in paths for w in onward(path)]
    if isinstance(instance.host, Digraph) or (route.start, route.end) != (None, None) or n < 2:
        return paths
    return [path for path in paths if path[closed] < path[-1]]


def least_cost(instance):
    return min(map(instance.cost, solutions(instance)), default=math.inf)


@dataclass
class Watched(Incumbent):
    """It knows the optimum, as a *debug solution*, and fails at the first claim that denies it."""

    instance: Instance = None
    least: float = 0

    def offer(self, witness, cost):
        assert is_solution(self.instance, witness)
        assert self.instance.cost(witness) == cost >= self.least
        super().offer(witness, cost)

    def prove(self, bound, proof, reason=None):
        assert bound <= self.least
        super().prove(bound, proof, reason)


def after(subsolver, instance, turns=6, start=None):
    """The incumbent after so many turns. A child runs here, and to its end."""
    best = replace(start or Incumbent())
    control = Reporter(lambda work: None) if subsolver.place == "child" else Control({"threads": 1})
    for _ in islice(subsolver.turns(instance, best, control), turns):
        if best.closed and subsolver.place != "instead":
            break
    return best
