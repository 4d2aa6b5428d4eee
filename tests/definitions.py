"""Every solution of a problem with its value, from the definitions and without the library."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, permutations, product

import networkx as nx
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import strategies
from exhaustive import subsets

ON_EDGES = ["EdgeDominatingSet", "Matching", "PerfectMatching", "SteinerTree"]
ROUTES = ["HamiltonianCycle", "HamiltonianPath"]
ON_SETS = [*(kind.__name__ for kind in exhaustive.DEFINITIONS), "MaxCut", "MaxCoverage"]
NAMES = [*ON_SETS, "Declared", "Ising", "QUBO", *ON_EDGES, *ROUTES]
WEIGHTS = [[1, 2, 3, 7], [-2, -1, 0, 1, 2, 3], [Fraction(1, 3), Fraction(-5, 7), 0, 2], [0, 1]]
MOST_EDGES = 10


def thinned(graph, name):
    """A graph with few enough edges to try all their subsets."""
    if name in ON_EDGES:
        graph.remove_edges_from(list(graph.edges)[MOST_EDGES:])
    return graph


@st.composite
def posed(draw, graph, name):
    """A problem on the graph, with random weights, sizes and side conditions."""
    rng = random.Random(draw(strategies.seeds))
    values, vertices = rng.choice(WEIGHTS), list(graph)
    on_edges = {edge: rng.choice(values) for edge in graph.edges}
    on_vertices = {v: rng.choice(values) for v in graph}
    k, some = rng.randint(0, len(graph)), lambda weights: rng.choice([None, weights or None])
    size = rng.choice([k, k // 2, range(k), range(k // 2, 99), range(k, -1, -2)])
    sized = {"size": size} if rng.random() < 0.5 else {}
    if name == "Ising":
        field = rng.choice([None, on_vertices, 1])
        return cw.Ising(coupling=some(on_edges) or rng.choice([-1, 2]), field=field)
    if name == "QUBO":
        return cw.QUBO(weight=on_edges | {(v, v): w for v, w in on_vertices.items()} or 1)
    if name == "MaxCoverage":
        sides = draw(strategies.conditions(graph))
        return cw.MaxCoverage(size=size, weight=some(on_vertices), **sides)
    if name == "SteinerTree":
        weight = some({edge: abs(w) for edge, w in on_edges.items()})
        return cw.SteinerTree(rng.sample(vertices, max(k, 1)), weight)
    if name == "HamiltonianPath":
        ends = [rng.choice([None, *rng.sample(vertices, min(1, len(graph)))]) for _ in range(2)]
        return cw.HamiltonianPath(*ends, some(on_edges))
    if name in ON_EDGES + ROUTES:
        sized = sized if name in ("EdgeDominatingSet", "Matching") else {}
        return getattr(cw, name)(weight=some(on_edges), **sized)
    problem = draw(strategies.posed(graph, name))
    if name == "DominatingSet":
        sized["radius"] = rng.choice([0, 1, 2, 2, 3, 99])
    return replace(problem, **sized) if problem._form == "set" else problem


def key(problem, solution):
    """The vertices, coloured vertices or edges of a solution."""
    if problem._form in ("order", "path"):
        solution = pairwise([*solution, *solution[: problem._form == "order"]])
    elif problem._form != "edges":
        return exhaustive.frozen(solution)
    return frozenset(map(frozenset, solution))


def is_maximized(problem):
    most = cw.MaxCut | cw.MaxCoverage | cw.Matching
    return isinstance(problem, most) or getattr(problem, "maximize", None) is not None


def values(problem, graph):
    """Maps the key of each solution to its value."""
    size = getattr(problem, "size", None)
    sizes = range(size, size + 1) if isinstance(size, int) else size
    return {k: value for k, value in _values(problem, graph) if sizes is None or len(k) in sizes}


def spectrum(problem, found):
    return sorted(Counter(found.values()).items(), reverse=is_maximized(problem))


def _values(problem, graph):
    name = type(problem).__name__
    if name in ON_EDGES + ROUTES:
        weight = {frozenset(edge): w for edge, w in (problem.weight or {}).items()}
        for edges in _edge_sets(problem, graph):
            value = sum(weight.get(edge, 1) for edge in edges)
            yield edges, len(graph) if name in ROUTES and not weight else value
    elif name in ("Ising", "QUBO"):
        yield from _energies(problem, graph)
    elif name == "MaxCoverage" or getattr(problem, "radius", 1) != 1:
        weight = problem.weight or dict.fromkeys(graph, 1)
        radius = getattr(problem, "radius", 1)
        for chosen in filter(partial(exhaustive._is_admitted, problem), subsets(graph)):
            near = {w for v in chosen for w in nx.single_source_shortest_path(graph, v, radius)}
            if name == "MaxCoverage" or len(near) == len(graph):
                yield (
                    frozenset(chosen),
                    sum(map(weight.get, near if name == "MaxCoverage" else chosen)),
                )
    else:
        yield from ((k, value) for k, (value, _) in exhaustive.listed(problem, graph).items())


def _energies(problem, graph):
    spins = isinstance(problem, cw.Ising)
    terms, field = (problem.coupling, problem.field or 0) if spins else (problem.weight, 0)
    terms = terms if isinstance(terms, dict) else dict.fromkeys(graph.edges, terms)
    field = field if isinstance(field, dict) else dict.fromkeys(graph, field)
    for row in product((-1 if spins else 0, 1), repeat=len(graph)):
        x = dict(zip(graph, row, strict=True))
        pairs = sum(w * x[u] * x[v] for (u, v), w in terms.items())
        yield frozenset(x.items()), pairs + sum(h * x[v] for v, h in field.items())


def _edge_sets(problem, graph):
    if isinstance(problem, cw.HamiltonianCycle | cw.HamiltonianPath):
        orders = (list(p) for p in permutations(graph) if not p or nx.is_path(graph, p))
        if isinstance(problem, cw.HamiltonianCycle):
            return {key(problem, p) for p in orders if exhaustive.is_cycle(graph, p)}
        start, end = problem.start, problem.end
        return {
            key(problem, p) for p in orders if start in (None, *p[:1]) and end in (None, *p[-1:])
        }
    return {key(problem, edges) for edges in subsets(graph.edges) if _keeps(problem, graph, edges)}


def _keeps(problem, graph, edges):
    if isinstance(problem, cw.EdgeDominatingSet):
        return exhaustive.dominates_edges(graph, edges)
    if isinstance(problem, cw.SteinerTree):
        tree = nx.Graph(list(edges))
        tree.add_nodes_from(problem.terminals)
        return nx.is_tree(tree)
    apart = not any(set(a) & set(b) for a, b in combinations(edges, 2))
    return apart and (isinstance(problem, cw.Matching) or 2 * len(edges) == len(graph))
