"""Plain solvers of the kinds that win the competitions for covers, colourings, cycles and cliques.

Each gives the optimum, and is stopped from outside. Their graphs have the vertices 1, 2, and so on.
"""

import re
import subprocess
from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import combinations

import networkx as nx
from pysat.card import CardEnc
from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF, IDPool
from pysat.solvers import Solver

from benchmarks.families import Graph
from benchmarks.peers.formulas import clique_and_colors

_MOST_FOR_PAIRS = 7


def _hitting_number(sets: Collection[Iterable[int]]) -> int:
    """The fewest elements that meet all the sets, by core-guided MaxSAT."""
    formula = WCNF()
    formula.extend(map(list, sets))
    elements = sorted(set().union(*sets))
    formula.extend([[-x] for x in elements], [1] * len(elements))
    with RC2Stratified(formula, solver="g4", adapt=True, exhaust=True, minz=True) as solver:
        return int(solver.cost) if not sets or solver.compute() is not None else 0


def vertex_cover(graph: Graph) -> int:
    return _hitting_number(list(graph.edges))


def dominating_set(graph: Graph) -> int:
    """Sets that hold another, and elements that another can replace, go first (Weihe 1998)."""
    sets, forced = {frozenset([v, *graph[v]]) for v in graph}, 0
    while True:
        single = {x for own in sets if len(own) == 1 for x in own}
        holders = defaultdict(set)
        for own in filter(single.isdisjoint, sets):
            for x in own:
                holders[x].add(own)
        left, weak = set().union(*holders.values()), set()
        for own in list(left):
            left.difference_update(
                s for s in min(map(holders.__getitem__, own), key=len) if own < s
            )
        kept = {x: own & left for x, own in holders.items()}
        for x, met in sorted(kept.items(), key=lambda pair: len(pair[1])):
            rivals = min(met, key=len) - {x} if met else ()
            if any(y not in weak and met <= kept[y] for y in rivals):
                weak.add(x)
        forced, before, sets = forced + len(single), sets, {own - weak for own in left}
        if sets == before:
            return forced + _hitting_number(sets)


def clique(graph: Graph) -> int:
    """By the program Cliquer."""
    lines = [f"p edge {len(graph)} {len(graph.edges)}", *(f"e {u} {v}" for u, v in graph.edges), ""]
    shown = subprocess.check_output(["cliquer", "-quq", "-"], input="\n".join(lines), text=True)
    return int(re.findall(r"size=(\d+)", shown)[0])


def chromatic_number(graph: Graph) -> int:
    """One SAT solver loses a colour after each colouring that it finds."""
    members, colors = clique_and_colors(graph)
    if colors == len(members):
        return colors
    variable = IDPool().id
    with Solver(name="cadical195") as solver:
        for color in range(colors - 1):
            has = {v: variable((v, color)) for v in graph}
            solver.append_formula([-has[u], -has[v]] for u, v in graph.edges)
        solver.append_formula([variable((v, c)) for c in range(colors - 1)] for v in graph)
        solver.append_formula([variable((v, c))] for c, v in enumerate(members))
        while colors > len(members) and solver.solve():
            colors -= 1
            solver.append_formula([-variable((v, colors - 1))] for v in graph)
    return colors


def hamiltonian_cycle(graph: Graph) -> int | None:
    """Each vertex has one arc in and one out. Short cycles are cut off (Ohashi and others 2025)."""
    pool = IDPool()
    arcs = {(u, v): pool.id((u, v)) for u in graph for v in graph[u]}
    with Solver(name="cadical195") as solver:
        solver.append_formula([-x, -arcs[v, u]] for (u, v), x in arcs.items() if u < v)

        def require_crossing(inside: Collection[int]) -> list[list[int]]:
            border = [(u, v) for u in inside for v in graph[u] if v not in inside]
            ways = [[arcs[u, v] for u, v in border], [arcs[v, u] for u, v in border]]
            solver.append_formula(ways)
            return ways

        for own in (way for v in graph for way in require_crossing({v})):
            few = len(own) <= _MOST_FOR_PAIRS
            solver.append_formula(
                combinations([-x for x in own], 2) if few else CardEnc.atmost(own, vpool=pool)
            )
        while solver.solve():
            true = set(solver.get_model())
            cycles = list(nx.connected_components(nx.Graph([a for a in arcs if arcs[a] in true])))
            if not cycles[1:]:
                return len(graph)
            for cycle in cycles:
                require_crossing(cycle)
    return None
