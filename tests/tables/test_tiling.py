"""Plans wide enough for tiling and relative costs, against narrow plans that have neither."""

import random

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.solving.slicing.choice import Slicer
from cliquewidth.tables.programs.colors.colorings import CheapestColoring
from cliquewidth.tables.programs.matched_covers import MatchedCover
from cliquewidth.tables.semirings.counts import Count
from cliquewidth.tables.tiling import Tiling
from cliquewidth.widths.orders import plan_order
from strategies import program_of


def plan_along(graph, order):
    tree = _native.single_module(Graph.from_networkx(graph).native)
    return plan_order(tree, order, Control({}), terminal=True).plan


def wide_plan(seed, states, entry_bytes):
    """A narrow graph, and a poor plan for it that has tiling."""
    rng = random.Random(seed)
    while True:
        n = rng.randint(12, 70)
        graph = nx.gnm_random_graph(n, n * 3 // 2 + rng.randint(0, 10), rng)
        plan = plan_along(graph, rng.sample(range(n), n))
        tiling = Tiling.of(plan, states, entry_bytes)
        if tiling and tiling.firsts.min() < 0 and entry_bytes * states**plan.width < 2**24:
            return graph, plan


def run(computation, plan, threads):
    control = Control({"threads": threads})
    return computation.run(computation.recurrence.predict(plan, control), control)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(
    ("kind", "states"), [(cw.IndependentSet, 2), (cw.DominatingSet, 3), (cw.TotalDominatingSet, 4)]
)
def test_chains_keep_optima_and_counts(kind, states, seed):
    graph, plan = wide_plan(seed, states, 2)
    problem = kind(weight={v: 1 + (v * seed) % [1, 2, 50][seed % 3] for v in graph})
    found = run(CheapestColoring(program_of(problem, graph)), plan, 1 + seed % 3)
    expected = cw.solve(problem, graph)
    assert (found.cost is not None) == expected.feasible
    if expected.feasible:
        assert cw.verify(problem, graph, {v for v in graph if found.colors[v]}) == expected.value
    optimal = seed % 2 == 0
    graph, plan = wide_plan(seed, states, 24 if optimal else 8)
    computation = Count(program_of(kind(), graph), optimal)
    assert run(computation, plan, 1 + seed % 3) == cw.count(kind(), graph, optimal=optimal)


@pytest.mark.parametrize("seed", range(12))
def test_chains_keep_a_matched_cover(seed):
    graph, plan = wide_plan(seed, 3, 1)
    found = run(MatchedCover(program_of(cw.EdgeDominatingSet(), graph, "one")), plan, 2)
    assert found.cost == sum(found.colors) == 2 * cw.solve(cw.EdgeDominatingSet(), graph).value
    assert nx.is_perfect_matching(
        graph.subgraph(v for v in graph if found.colors[v] == 1), set(found.edges)
    )


@pytest.mark.parametrize(("include", "size"), [([], 400), ([400], 1), ([0, 400], None)])
def test_costs_too_far_apart_for_one_byte_are_still_exact(include, size):
    graph = nx.star_graph([400, *range(400)])
    graph = nx.compose(nx.empty_graph(401), graph)
    computation = CheapestColoring(program_of(cw.IndependentSet(include=include), graph))
    assert computation.recurrence.entries.relative
    found = run(computation, plan_along(graph, range(401)), 1)
    assert (None if found.cost is None else sum(found.colors)) == size


def test_slices_whose_bounds_are_too_low_are_run_again():
    graph, control = nx.compose(nx.empty_graph(402), nx.star_graph([400, *range(400)])), Control({})
    computation = CheapestColoring(program_of(cw.IndependentSet(include=[400]), graph))
    pieces = Slicer.of(computation, Graph.from_networkx(graph)).resume([401], range(401), control)
    results = [pieces.run(i, control) for i in range(pieces.count)]
    assert min(results)[0] < 400 == pieces.finish(results, control).cost
