"""Answers by trying everything, from the definitions and without the library."""

from collections import Counter
from itertools import combinations, count, product

import networkx as nx

import cliquewidth as cw

DEFINITIONS = {
    cw.IndependentSet: lambda graph, chosen: not any({u, v} <= chosen for u, v in graph.edges),
    cw.VertexCover: lambda graph, chosen: all({u, v} & chosen for u, v in graph.edges),
    cw.DominatingSet: lambda graph, chosen: all({v, *graph[v]} & chosen for v in graph),
}
SET_PROBLEMS = list(DEFINITIONS)


def connected(definition):
    return lambda g, chosen: (
        definition(g, chosen) and (not chosen or nx.is_connected(g.subgraph(chosen)))
    )


DEFINITIONS |= {
    cw.ConnectedVertexCover: connected(DEFINITIONS[cw.VertexCover]),
    cw.ConnectedDominatingSet: connected(DEFINITIONS[cw.DominatingSet]),
    cw.TotalDominatingSet: lambda graph, chosen: all({*graph[v]} & chosen for v in graph),
    cw.IndependentDominatingSet: lambda graph, chosen: all(
        (v in chosen) != bool({*graph[v]} & chosen) for v in graph
    ),
    cw.Clique: lambda graph, chosen: all(graph.has_edge(*pair) for pair in combinations(chosen, 2)),
}


WITH_MARGINALS = [*(kind.__name__ for kind in DEFINITIONS if kind is not cw.Clique), "MaxCut"]
LISTABLE = [*WITH_MARGINALS, "Coloring", "HColoring", "Declared"]


def frozen(solution):
    return frozenset(solution.items() if isinstance(solution, dict) else solution)


def listed(problem, graph, optimal=False):
    """Maps each solution, frozen, to its value and its size. It heeds weights and conditions."""
    found = dict(
        _cuts(problem, graph) if isinstance(problem, cw.MaxCut) else _colored(problem, graph)
    )
    if not optimal:
        return found
    most = isinstance(problem, cw.MaxCut) or problem.maximize is not None
    best = (max if most else min)((value for value, _ in found.values()), default=None)
    return {solution: pair for solution, pair in found.items() if pair[0] == best}


def _is_admitted(problem, chosen):
    return chosen >= set(problem.include) and chosen.isdisjoint(problem.exclude)


def _cuts(problem, graph):
    free = list(graph)[0 if problem.include or problem.exclude or problem.size is not None else 1 :]
    for side in subsets(free):
        if _is_admitted(problem, side):
            cut = [edge for edge in graph.edges if len(side.intersection(edge)) == 1]
            yield frozenset(side), (sum((problem.weight or {}).get(e, 1) for e in cut), len(side))


def _colored(problem, graph):
    weight = problem.weight or dict.fromkeys(graph, 1)
    if type(problem) in DEFINITIONS:
        for chosen in solutions(type(problem), graph):
            if _is_admitted(problem, chosen):
                yield frozenset(chosen), (sum(weight[v] for v in chosen), len(chosen))
        return
    objective = problem.minimize or problem.maximize
    amount = objective if isinstance(objective, dict) else {objective: 1}
    banned = {frozenset(pair) for pair in problem.forbidden}
    for colors in product(*((problem.allowed or {}).get(v, problem.colors) for v in graph)):
        color = dict(zip(graph, colors, strict=True))
        if any(frozenset([color[u], color[v]]) in banned for u, v in graph.edges):
            continue
        needy = (v for v in graph if color[v] in problem.needs)
        if not all(any(color[w] in problem.needs[color[v]] for w in graph[v]) for v in needy):
            continue
        amounts = {v: amount.get(color[v], 0) for v in graph}
        pair = sum(weight[v] * amounts[v] for v in graph), sum(amounts.values())
        if problem._form != "set":
            yield frozen(color), pair
        elif _is_admitted(problem, chosen := {v for v in graph if amounts[v]}):
            yield frozenset(chosen), pair


def cycle_count(graph):
    if len(graph) < 3:
        return 0
    paths = [[next(iter(graph))]]
    for _ in range(len(graph) - 1):
        paths = [[*path, w] for path in paths for w in graph[path[-1]] if w not in path]
    return sum(graph.has_edge(path[0], path[-1]) for path in paths) // 2


def subsets(items):
    items = list(items)
    return (set(c) for size in range(len(items) + 1) for c in combinations(items, size))


def solutions(problem, graph):
    return [chosen for chosen in subsets(graph) if DEFINITIONS[problem](graph, chosen)]


def by_size(problem, graph):
    sizes = Counter(map(len, solutions(problem, graph)))
    return [sizes[size] for size in range(max(sizes, default=-1) + 1)]


def optimum(problem, graph, weight=None):
    """The best value, and how many solutions have it."""
    values = [sum(weight[v] if weight else 1 for v in s) for s in solutions(problem, graph)]
    best = (max if problem in (cw.IndependentSet, cw.Clique) else min)(values, default=None)
    return best, values.count(best)


def colorings(graph, q):
    partial = [{}]
    for v in graph:
        partial = [
            {**done, v: color}
            for done, color in product(partial, range(q))
            if all(done.get(w) != color for w in graph[v])
        ]
    return len(partial)


def chromatic_number(graph):
    """Tries every partition into independent sets."""
    partitions = [[]]
    for v in graph:
        partitions = [
            [*parts[:i], part | {v}, *parts[i + 1 :]]
            for parts in partitions
            for i, part in enumerate([*parts, set()])
            if part.isdisjoint(graph[v])
        ]
    return min(map(len, partitions))


def is_proper(graph, coloring):
    return set(coloring) == set(graph) and all(coloring[u] != coloring[v] for u, v in graph.edges)


def cut_value(graph, side, weight=None):
    edges = graph.edges(data=weight or "none", default=1)
    return sum(w for u, v, w in edges if (u in side) != (v in side))


def max_cut(graph, weight=None):
    return max(cut_value(graph, side, weight) for side in subsets(list(graph)[1:]))


def dominates_edges(graph, edges):
    touched = {v for edge in edges for v in edge}
    return all(graph.has_edge(*e) for e in edges) and all({*e} & touched for e in graph.edges)


def edge_domination_number(graph):
    """Some edge of the solution touches an end of the first edge that is not dominated."""
    level = {frozenset()}
    for size in count():
        left = [(t, next((e for e in graph.edges if t.isdisjoint(e)), None)) for t in level]
        if any(edge is None for _, edge in left):
            return size
        level = {touched | {v, w} for touched, edge in left for v in edge for w in graph[v]}


def is_cycle(graph, order):
    steps = zip(order, order[1:] + order[:1], strict=True)
    whole = len(order) == len(graph) >= 3 and set(order) == set(graph)
    return whole and all(graph.has_edge(*step) for step in steps)


def is_hamiltonian(graph):
    if len(graph) < 3:
        return False
    start = next(iter(graph))
    paths = {(frozenset([start]), start)}
    for _ in range(len(graph) - 1):
        paths = {(seen | {w}, w) for seen, end in paths for w in graph[end] if w not in seen}
    return any(graph.has_edge(end, start) for _, end in paths)


def same_graph(a, b):
    return set(a) == set(b) and nx.utils.edges_equal(a.edges, b.edges)


def has_clique_expression(graph, k):
    """Builds every labelled induced subgraph that k labels allow, making each edge when it can."""

    def coarser(parts):
        yield parts
        for a, b in combinations(parts, 2):
            yield from coarser(parts - {a, b} | {a | b})

    built = {frozenset([v]): {frozenset([frozenset([v])])} for v in graph}
    for whole in map(frozenset, subsets(graph)):
        if len(whole) < 2:
            continue
        built[whole] = set()
        for parts in (
            p for p in set(coarser(frozenset(frozenset([v]) for v in whole))) if len(p) <= k
        ):
            label = {v: part for part in parts for v in part}
            for left in map(frozenset, subsets(whole)):
                sides = [left, whole - left]
                if all(sides) and all(
                    frozenset(p & side for p in parts if p & side) in built[side] for side in sides
                ):
                    across = [(u, v) for u, v in product(*sides) if graph.has_edge(u, v)]
                    pairs = (pair for u, v in across for pair in product(label[u], label[v]))
                    if all(graph.has_edge(*pair) for pair in pairs):
                        built[whole].update(coarser(parts))
                        break
    return bool(built[frozenset(graph)])


def has_expression(graph, kind, k):
    """Applies every operation of a multi- or glue-expression to every labelled subgraph so far.

    A state is the vertices, the edges, and the vertices of each label. Joins are made when they can
    be.
    """

    def joined(vertices, edges, labels):
        for a, b in combinations(labels, 2):
            if all(graph.has_edge(*pair) for pair in product(a, b)):
                edges |= frozenset(map(frozenset, product(a, b)))
        return vertices, edges, labels

    def following(state):
        vertices, edges, labels = state
        for i, targets in product(range(k), choices):
            own = (frozenset() if j == i else label for j, label in enumerate(labels))
            yield (
                vertices,
                edges,
                tuple(x | labels[i] if j in targets else x for j, x in enumerate(own)),
            )
        for others, states in list(by_vertices.items()):
            shared = vertices & others
            if shared and (kind == "multi" or others <= vertices or vertices <= others):
                continue
            for _, more, theirs in states:
                if all({v} in labels and theirs[labels.index({v})] == {v} for v in shared):
                    yield (
                        vertices | others,
                        edges | more,
                        tuple(map(frozenset.union, labels, theirs)),
                    )

    choices = [s for s in subsets(range(k)) if kind == "multi" or len(s) == 1]
    by_vertices, seen = {}, set()
    stack = [
        (frozenset([v]), frozenset(), tuple(frozenset([v] if i in s else []) for i in range(k)))
        for v, s in product(graph, choices)
    ]
    while stack:
        if (state := joined(*stack.pop())) not in seen:
            if len(state[0]) == len(graph) and len(state[1]) == len(graph.edges):
                return True
            seen.add(state)
            by_vertices.setdefault(state[0], []).append(state)
            stack += set(following(state)) - seen
    return False
