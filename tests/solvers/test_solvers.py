"""Each complete method, by itself, ends with the optimum and its proof."""

import random

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.encodings.clique_partition import encode_for_max_sat
from cliquewidth.encodings.colors import encode_colors
from cliquewidth.encodings.connected_sets import encode_connected
from cliquewidth.encodings.cuts import encode_cuts
from cliquewidth.encodings.dominating_edges import encode_dominating_edges
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.clique_search import clique_search, independent_set_search, largest_clique
from cliquewidth.solvers.dsatur import dsatur
from cliquewidth.solvers.max_sat import max_sat
from cliquewidth.solvers.sat_coloring import sat_coloring
from cliquewidth.solvers.sat_cycles import sat_cycles
from cliquewidth.solving.incumbent import Incumbent
from models import after_rival, after_solver, check_sound, models, some_start
from strategies import seeds

BY_RULES = ["IndependentSet", "VertexCover", "DominatingSet", "TotalDominatingSet", "Declared"]
OUTSIDE = [
    *((name, max_sat(encode_for_max_sat)) for name in BY_RULES),
    *((name, branch_and_cut(encode_colors)) for name in BY_RULES),
    ("ConnectedDominatingSet", branch_and_cut(encode_connected)),
    ("ConnectedVertexCover", branch_and_cut(encode_connected)),
    ("EdgeDominatingSet", branch_and_cut(encode_dominating_edges)),
    ("MaxCut", branch_and_cut(encode_cuts)),
    ("Coloring", sat_coloring),
    ("ChromaticNumber", sat_coloring),
    ("HamiltonianCycle", sat_cycles),
]


@pytest.mark.parametrize(("name", "solver"), OUTSIDE)
@given(data=st.data(), seed=seeds)
def test_an_outside_solver_closes_the_gap(name, solver, data, seed):
    model = data.draw(models(name, reduced=name == "DominatingSet" and seed % 3 == 0))
    assume(len(model.graph.edges))
    best = after_solver(solver, model, some_start(model, seed) if seed % 2 else None)
    check_sound(model, best)
    assert best.closed


@pytest.mark.parametrize(
    ("name", "rival"),
    [
        ("Clique", clique_search),
        ("IndependentSet", independent_set_search),
        ("VertexCover", independent_set_search),
        ("Coloring", dsatur),
        ("ChromaticNumber", dsatur),
    ],
)
@given(data=st.data(), seed=seeds)
def test_our_own_search_closes_the_gap(name, rival, data, seed):
    model = data.draw(models(name))
    best = after_rival(rival, model, 30, some_start(model, seed) if seed % 2 else None)
    check_sound(model, best)
    huge = sum(map(abs, model.space.objective.losses)) >= 2**62
    assert best.closed or huge or (name != "Clique" and model.space.conditions)


@pytest.mark.parametrize("name", ["Coloring", "ChromaticNumber"])
@given(data=st.data())
def test_a_clique_bounds_the_colours(name, data):
    model = data.draw(models(name))
    best = after_rival(largest_clique, model)
    check_sound(model, best)
    largest = nx.max_weight_clique(nx.Graph(model.graph.edges.tolist()), None)[1]
    assert best.bound >= largest or largest <= getattr(model.space, "q", 0)


@given(seed=seeds, spread=st.sampled_from([1, 1, 1, 20]))
def test_the_clique_search_agrees_with_networkx(seed, spread):
    """Unit propagation needs more vertices than exhaustive search can take."""
    rng = random.Random(seed)
    dense = rng.random() < 0.8
    n, density = (rng.randint(25, 45), rng.uniform(0.5, 0.9)) if dense else (150, 0.25)
    graph = nx.gnp_random_graph(n, density, rng)
    nx.set_node_attributes(graph, {v: rng.randint(1, spread) for v in graph}, "w")
    problem = cw.Clique(weight="w")
    best = after_rival(clique_search, model := problem._model(problem._instance(graph)), 100)
    assert best.closed
    assert problem._check(model.instance, best.witness) == nx.max_weight_clique(graph, "w")[1]


@pytest.mark.parametrize(("name", "solver"), [pair for pair in OUTSIDE if pair[0] != "Declared"])
@settings(max_examples=settings().max_examples // 10)
@given(seed=seeds)
def test_on_larger_graphs_it_agrees_with_the_tables(name, solver, seed):
    """Here the solvers must cut, branch and find cores."""
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(18, 28), 4, 0.7, seed=rng)
    kind, values = getattr(cw, name), rng.choice([[1], [1, 2, 5, 9], [-3, -1, 0, 2, 3, 4]])
    weight = {key: rng.choice(values) for key in (graph.edges if name == "MaxCut" else graph)}
    plain = name in ("EdgeDominatingSet", "ChromaticNumber", "HamiltonianCycle")
    problem = kind(3) if name == "Coloring" else kind() if plain else kind(weight=weight)
    model = problem._model(instance := problem._instance(graph))
    best = after_solver(solver, model, Incumbent())
    value = None if best.witness is None else problem._check(instance, best.witness)
    assert best.closed
    assert value == cw.solve(problem, graph, method="tables").value
