"""Methods for sizes, matchings, trees and tours, on larger graphs than the trials have."""

import random
from itertools import combinations
from unittest import mock

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.methods import subproblems
from cliquewidth.methods.heuristics.without_size import without_size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.solving.reducing import reduce, reduce_wide
from instances import after, instance_of, required_only
from strategies import beyond_the_paper, seeds

fewer = settings(max_examples=max(settings().max_examples // 2, 1))


def weighted(graph, rng, low=0):
    nx.set_edge_attributes(graph, {edge: rng.randint(low, 30) for edge in graph.edges}, "w")
    return graph


@beyond_the_paper
@fewer
@given(seed=seeds)
def test_the_rules_and_bounds_for_trees_keep_a_best_one(seed):
    rng = random.Random(seed)
    graph = weighted(nx.gnm_random_graph(12, rng.randint(14, 28), rng), rng)
    assume(nx.is_connected(graph))
    problem = cw.SteinerTree(terminals := rng.sample(list(graph), rng.randint(2, 8)), "w")
    others = set(graph).difference(terminals)
    parts = (
        graph.subgraph([*terminals, *more]) for k in range(11) for more in combinations(others, k)
    )
    least = min(nx.minimum_spanning_tree(p, "w").size("w") for p in parts if nx.is_connected(p))
    assert cw.solve(problem, graph).value == cw.solve(problem, graph, method="tight").value == least
    check_wide_reduction(problem, graph, least)


@beyond_the_paper
@fewer
@given(seed=seeds)
def test_the_bound_for_tours_keeps_a_best_one(seed):
    rng = random.Random(seed)
    graph = weighted(nx.gnp_random_graph(9, 0.85, rng), rng, rng.choice([-9, 1]))
    problem = cw.HamiltonianCycle("w")
    assume(levels := cw.spectrum(problem, graph, levels=1))
    assert cw.solve(problem, graph, method="tight").value == min(levels)
    check_wide_reduction(problem, graph, min(levels))


@mock.patch.object(Instance, "turn", 20_000)
def check_wide_reduction(problem, graph, least):
    instance, control = required_only(instance_of(problem, graph)).part, Control({})
    if done := reduce_wide(instance, control):
        cost = subproblems.optimize(done.part, control, "tables").cost
        assert instance.value(done.offset + cost) == least


@fewer
@given(seed=seeds, k=st.integers(1, 6))
def test_few_candidates_keep_a_best_coverage(seed, k):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(16, rng.randint(14, 34), rng)
    weight = rng.choice([None, {v: rng.randint(0, 5) for v in graph}])
    problem = cw.MaxCoverage(size=k + 1, weight=weight, include=[0][: seed % 2], exclude=[1])
    assert cw.solve(problem, graph).value == max(cw.spectrum(problem, graph, levels=1))


def test_wide_graphs_are_solved():
    rng = random.Random(1)
    graph = weighted(nx.gnp_random_graph(400, 0.08, 1), rng)
    heaviest = cw.solve(cw.Matching("w"), graph)
    assert (heaviest.proof, cw.solve(cw.PerfectMatching(), graph).value) == ("blossoms", 200)
    small = weighted(nx.complete_graph(40), rng, 1)
    assert cw.solve(cw.Matching("w"), small).value == sum(
        small.edges[e]["w"] for e in nx.max_weight_matching(small, weight="w")
    )
    assert cw.solve(cw.HamiltonianCycle("w"), small).optimal
    assert cw.solve(cw.SteinerTree(range(12), "w"), graph).optimal
    assert cw.solve(cw.IndependentSet(size=30), graph).value == 30
    bisection = cw.solve(cw.MaxCut(size=200), graph, gap=0.4)
    assert len(bisection.solution) == 200


@pytest.mark.parametrize("name", ["MaxCut", "DominatingSet", "ConnectedDominatingSet"])
def test_a_size_has_a_solution_after_the_first_turn(name):
    graph, problem = nx.gnm_random_graph(300, 2000, 1), getattr(cw, name)(size=150)
    instance = reduce(instance_of(problem, graph), "one", Control({})).part
    assert after(without_size, instance, 1).witness.count(1) == 150


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda g: cw.solve(cw.SteinerTree([0, 9]), g), "terminals names 9"),
        (lambda g: cw.SteinerTree([]), "at least one terminal"),
        (lambda g: cw.solve(cw.SteinerTree([0], {(0, 1): -1}), g), "between 0 and 1 is negative"),
        (lambda g: cw.solve(cw.HamiltonianPath(end="x"), g), "end names 'x'"),
        (lambda g: cw.verify(cw.HamiltonianPath(start=1), g, [0, 1, 2, 3]), "must start at 1"),
        (lambda g: cw.verify(cw.SteinerTree([0, 2]), g, [(0, 1)]), "no path in them"),
        (lambda g: cw.verify(cw.SteinerTree([0, 2]), g, g.edges - {9}), "a cycle"),
        (lambda g: cw.verify(cw.Matching(), g, [(0, 1), (1, 2)]), "1 is on two edges"),
        (lambda g: cw.verify(cw.PerfectMatching(), g, [(0, 1)]), "2 is on no edge"),
    ],
)
def test_what_is_wrong_is_named(ask, words):
    with pytest.raises(cw.InputError, match=words):
        ask(nx.cycle_graph(4))


def test_terminals_apart_and_parallel_edges_are_explained():
    assert cw.solve(cw.SteinerTree([0, 1]), nx.empty_graph(2)).reason == "no path leads from 0 to 1"
    doubled = nx.MultiGraph([(0, 1, {"w": 1}), (0, 1, {"w": 5})])
    with pytest.warns(cw.InputWarning, match="1 parallel edge into the lightest"):
        assert cw.solve(cw.SteinerTree([0, 1], "w"), doubled).value == 1
