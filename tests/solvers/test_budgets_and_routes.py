"""Each method for budgets, matchings, trees and tours, by itself against all solutions."""

import math
import random
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import definitions
from cliquewidth.questions.asking import check_size, model_of
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import optimize, reduce
from cliquewidth.solving.problem import Infeasible
from models import BriefModel, after_rival, after_solver
from strategies import graphs, seeds

fewer = settings(max_examples=max(settings().max_examples // 2, 1))
NAMES = [*definitions.ON_SETS, *definitions.ON_EDGES, "HamiltonianCycle"]


def check_sound(problem, graph, kernel, best):
    """Returns whether the solution is a best one, or there is none."""
    levels = definitions.spectrum(problem, definitions.values(problem, graph))
    assert not levels or best.bound < math.inf
    if best.witness is None:
        exact = optimize(kernel.model, Control({}), "tables")
        assert best.bound <= exact.cost
        return not levels
    instance, witness = problem._instance(graph), kernel.lift(best.witness)
    check_size(problem, problem._solution(list(graph), witness))
    value, space = problem._check(instance, witness), model_of(problem, instance).space
    assert kernel.model.cost(best.witness) == best.cost
    assert abs(value - levels[0][0]) <= (best.cost - best.bound) * abs(
        space.exact_value(1) - space.exact_value(0)
    )
    return value == levels[0][0]


@pytest.mark.parametrize("name", NAMES)
@fewer
@given(graph=graphs(7), seed=seeds, data=st.data())
def test_each_method_is_sound_and_an_outside_solver_closes_the_gap(name, graph, seed, data):
    if name == "HamiltonianCycle" or seed % 2:
        graph = nx.gnp_random_graph(5 + seed % 3, 0.8 if name == "HamiltonianCycle" else 0.5, seed)
    assume(len((graph := definitions.thinned(graph, name)).edges))
    problem = data.draw(definitions.posed(graph, name))
    assume(problem._sizes is not None or name not in definitions.ON_SETS)
    control = Control({"method": "tight"})
    try:
        kernel = reduce(model_of(problem, problem._instance(graph)), "one", control)
    except Infeasible:
        assume(False)
    model = BriefModel(kernel.model.problem, kernel.model.instance, kernel.model.space)
    start = Incumbent()
    for rival in model.methods.rivals:
        check_sound(problem, graph, kernel, after_rival(rival, model, 4))
        check_sound(problem, graph, kernel, start := after_rival(rival, model, 4, start))
    for solver in model.methods.outside:
        assert (best := after_solver(solver, model)).closed
        assert check_sound(problem, graph, kernel, best)


def weighted(graph, rng, low=0):
    nx.set_edge_attributes(graph, {edge: rng.randint(low, 30) for edge in graph.edges}, "w")
    return graph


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


@fewer
@given(seed=seeds)
def test_the_bound_for_tours_keeps_a_best_one(seed):
    rng = random.Random(seed)
    graph = weighted(nx.gnp_random_graph(9, 0.85, rng), rng, rng.choice([-9, 1]))
    problem = cw.HamiltonianCycle("w")
    assume(levels := cw.spectrum(problem, graph, levels=1))
    assert cw.solve(problem, graph, method="tight").value == min(levels)
    check_wide_reduction(problem, graph, min(levels))


def check_wide_reduction(problem, graph, least):
    model, control = model_of(problem, instance := problem._instance(graph)), Control({})
    (reduction,) = model.methods.wide_reductions
    if kernel := reduction(BriefModel(problem, model.instance, model.space), control):
        assert (
            problem._check(instance, kernel.lift(optimize(kernel.model, control).witness)) == least
        )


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
def test_a_budget_has_a_solution_after_the_first_turn(name):
    graph, problem = nx.gnm_random_graph(300, 2000, 1), getattr(cw, name)(size=150)
    model = reduce(model_of(problem, problem._instance(graph)), "one", Control({})).model
    best = Incumbent()
    next(model.methods.rivals[0].run(model, best, Control({})))
    assert model.space.size(best.witness) == 150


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
