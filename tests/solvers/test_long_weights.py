"""Weights of 17 digits and more, of which some sums tie and others differ in the last digit."""

import math
import random
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest
from hypothesis import assume, given, settings

import cliquewidth as cw
import definitions
from cliquewidth.bounds.cycle_packing import cycle_packing
from cliquewidth.heuristics.lin_kernighan import lin_kernighan
from cliquewidth.questions.asking import model_of
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import Reporter
from cliquewidth.solving.pipeline import reduce
from cliquewidth.solving.problem import Infeasible
from cliquewidth.solving.splitting import split
from models import BriefModel, after_rival, after_solver
from strategies import seeds

LONG = [Fraction(str(w)) for w in (0.1 + 0.2, 0.3, 0.1 * 6, 0.6, 2**0.5, 1e-3 / 7, 1e12)]
KINDS = {
    "tour": cw.HamiltonianCycle,
    "tree": lambda weight: cw.SteinerTree([0, 2, 3, 5], weight),
    "cut": lambda weight: cw.MaxCut(weight=weight),
    "cover": lambda weight: cw.VertexCover(weight=weight),
    "clique": lambda weight: cw.Clique(weight=weight),
    "domination": lambda weight: cw.DominatingSet(weight=weight),
    "coverage": lambda weight: cw.MaxCoverage(size=2, weight=weight),
}


def plain_model(problem, graph):
    model = model_of(problem, problem._instance(graph))
    return reduce(model, "one", Control({"method": "tight"})).model


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=max(settings().max_examples // 8, 1))
@given(seed=seeds)
def test_every_method_is_exact(kind, seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(6, 13 if kind == "tour" else 9, rng)
    items = graph.edges if kind in ("tour", "tree", "cut") else graph
    signs = [1, 1, -1] if kind in ("tour", "cut") else [1]
    problem = KINDS[kind]({item: rng.choice(LONG) * rng.choice(signs) for item in items})
    assume(levels := definitions.spectrum(problem, definitions.values(problem, graph)))
    assert cw.solve(problem, graph).value == levels[0][0]
    try:
        model = plain_model(problem, graph)
    except Infeasible:
        assume(False)
    model, sign = BriefModel(problem, model.instance, model.space), model.space.objective.unit
    for rival in model.methods.rivals:
        bound = model.space.exact_value(after_rival(rival, model, 4).bound)
        assert sign * bound <= sign * levels[0][0]
    for solver in model.methods.outside:
        assert (best := after_solver(solver, model)).closed
        assert model.space.exact_value(best.cost) == levels[0][0]


@pytest.mark.parametrize(("step", "shift"), [(0.1, 0), (1, 0), (1e20 / 3, -1e20)])
def test_branch_and_cut_need_not_try_all_tours_that_tie(step, shift):
    places = [(x * step, y * step) for x in range(5) for y in range(7)]
    problem = cw.HamiltonianCycle(lambda u, v: math.dist(places[u], places[v]) + shift)
    model = plain_model(problem, nx.complete_graph(35))
    best, spent = Incumbent(), []

    def send(work):
        spent.append(work)
        assert sum(spent) < 5 * SECOND

    model.methods.outside[0].run(model.graph, model.space, best, Reporter(send))
    assert best.closed
    assert model.space.value(best.cost) == pytest.approx((34 + 2**0.5) * step + 35 * shift)


def test_a_prohibitive_edge_does_not_hide_short_tours():
    rng = random.Random(1)
    graph = nx.complete_graph(8)
    weight = {edge: rng.choice([rng.random()] * 9 + [1e12]) for edge in graph.edges}
    model = plain_model(cw.HamiltonianCycle(weight), graph)
    shortest = min(model.cost([0, *rest]) for rest in permutations(range(1, 8)))
    assert after_rival(lin_kernighan, model, 2).cost == shortest


def test_a_part_of_a_cut_ignores_the_weights_of_other_parts():
    graph = nx.disjoint_union(nx.windmill_graph(7, 3), nx.path_graph(2))
    problem = cw.MaxCut(weight=lambda u, v: 1000.0 if u > 14 else 0.1 + 0.2)
    parts = split(plain_model(problem, graph), "one", Control({}))
    (windmill,) = (part for vertices, part in parts if len(vertices) == 15)
    assert after_rival(cycle_packing, windmill).bound == 7 * min(windmill.space.weights)
