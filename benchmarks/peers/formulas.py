"""What the models of several peers start from."""

from collections.abc import Hashable
from itertools import combinations

import networkx as nx

from benchmarks.cases import Case
from benchmarks.families import Graph

_CLIQUE_STARTS, _MOST_FOR_DSATUR = 30, 300


def clauses(case: Case, graph: Graph) -> tuple[int, list[list[int]]]:
    """The number of variables, and a formula whose models are the solutions."""
    number = {v: i for i, v in enumerate(graph, 1)}
    n, edges = len(number), [(number[u], number[v]) for u, v in graph.edges]
    if case.problem == "independent-set":
        return n, [[-u, -v] for u, v in edges]
    if case.problem == "clique":
        return n, [[-number[u], -number[v]] for u, v in nx.non_edges(graph)]
    if case.problem == "vertex-cover":
        return n, [[u, v] for u, v in edges]
    if case.problem == "dominating-set":
        return n, [[number[w] for w in (v, *graph[v])] for v in graph]
    q = case.colors or 0
    choices = {v: range(q * (v - 1) + 1, q * v + 1) for v in number.values()}
    formula = [list(choice) for choice in choices.values()]
    formula += [[-a, -b] for choice in choices.values() for a, b in combinations(choice, 2)]
    for u, v in edges:
        formula += [[-a, -b] for a, b in zip(choices[u], choices[v], strict=True)]
    return n * q, formula


def clique_and_colors(graph: Graph) -> tuple[list[Hashable], int]:
    """A clique and the number of colours of a colouring, both greedy. They often meet."""
    neighbors, largest = {v: set(graph[v]) for v in graph}, list[Hashable]()
    for first in sorted(neighbors, key=lambda v: -len(neighbors[v]))[:_CLIQUE_STARTS]:
        members, common = [first], neighbors[first]
        while common:
            _, _, v = max((len(neighbors[w] & common), str(w), w) for w in common)
            members, common = [*members, v], common & neighbors[v]
        largest = members if len(members) > len(largest) else largest
    colors = len(graph)
    for strategy in ("largest_first", "smallest_last", "DSATUR"):
        if colors > len(largest) and (strategy != "DSATUR" or len(graph) <= _MOST_FOR_DSATUR):
            colors = min(colors, len(set(nx.greedy_color(graph, strategy).values())))
    return largest, colors
