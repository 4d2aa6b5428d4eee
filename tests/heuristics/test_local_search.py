import math

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.encodings.colors import encode_colors
from cliquewidth.heuristics.clause_weighting import clause_weighting
from cliquewidth.heuristics.connected_swaps import connected_swaps
from cliquewidth.heuristics.cut_annealing import cut_annealing
from cliquewidth.heuristics.edge_weighting import edge_weighting
from cliquewidth.heuristics.regions import (
    color_regions,
    connected_regions,
    cut_regions,
    edge_regions,
)
from cliquewidth.heuristics.rotations import rotations
from cliquewidth.heuristics.tabu_coloring import tabu_coloring
from cliquewidth.heuristics.vertex_penalties import vertex_penalties
from cliquewidth.solving.incumbent import Incumbent
from models import BriefModel, after_rival, check_sound, is_solution, models, some_start
from strategies import graphs, seeds

BY_RULES = [
    "IndependentSet",
    "VertexCover",
    "DominatingSet",
    "IndependentDominatingSet",
    "Declared",
]
SEARCHES = {
    **dict.fromkeys(BY_RULES, clause_weighting(encode_colors)),
    "EdgeDominatingSet": edge_weighting,
    "ConnectedDominatingSet": connected_swaps,
    "ConnectedVertexCover": connected_swaps,
    "MaxCut": cut_annealing,
    "Coloring": tabu_coloring,
    "ChromaticNumber": tabu_coloring,
    "HamiltonianCycle": rotations,
}


def model_of(problem, graph):
    return problem._model(problem._instance(graph))


@pytest.mark.parametrize("name", SEARCHES)
@given(data=st.data())
def test_it_finds_a_solution_if_there_is_one(name, data):
    model = data.draw(models(name))
    best = after_rival(SEARCHES[name], model)
    if check_sound(model, best) < math.inf and len(model.graph.edges):
        assert best.witness is not None


REGIONS = {
    **dict.fromkeys(BY_RULES, color_regions),
    "MaxCut": cut_regions,
    "EdgeDominatingSet": edge_regions,
    "ConnectedDominatingSet": connected_regions,
    "ConnectedVertexCover": connected_regions,
}


@pytest.mark.parametrize("name", REGIONS)
@given(data=st.data(), seed=seeds)
def test_regions_keep_the_rules_and_never_lose(name, data, seed):
    model = data.draw(models(name))
    start, rival = some_start(model, seed), REGIONS[name]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("cliquewidth.heuristics.regions.FIRST_SIZE", 1 + seed % 5)
        check_sound(model, after_rival(rival, model, 4, start))


@pytest.mark.parametrize(
    ("problem", "graph", "value"),
    [
        (cw.IndependentSet(), nx.hypercube_graph(7), 64),
        (cw.DominatingSet(), nx.hypercube_graph(7), 16),
        (cw.EdgeDominatingSet(), nx.cycle_graph(90), 30),
        (cw.ConnectedVertexCover(), nx.wheel_graph(61), 31),
        (cw.ConnectedDominatingSet(), nx.grid_2d_graph(3, 20), 20),
        (cw.MaxCut(), nx.grid_2d_graph(12, 12), 264),
        (cw.ChromaticNumber(), nx.line_graph(nx.complete_bipartite_graph(9, 9)), 9),
        (cw.HamiltonianCycle(), nx.random_regular_graph(4, 500, 1), 500),
    ],
    ids=lambda item: getattr(item, "name", "") or "",
)
def test_it_reaches_a_known_optimum(problem, graph, value):
    model = model_of(problem, graph)
    start = Incumbent(range(81), 81) if problem.name == "chromatic-number" else None
    best = after_rival(SEARCHES[type(problem).__name__], model, 15 if not start else 80, start)
    assert problem._check(model.instance, best.witness) == value


def test_regions_alone_turn_all_vertices_into_a_smallest_dominating_set():
    model = model_of(cw.DominatingSet(), nx.grid_2d_graph(5, 30))
    best = after_rival(color_regions, model, 15, Incumbent([1] * 150, 150))
    assert is_solution(model, best.witness)
    assert best.cost == (6 * 30 + 8) // 5  # Jacobson and Kinch's formula, as Chang extended it.


@pytest.mark.parametrize("kind", [cw.IndependentSet, cw.VertexCover])
@given(graph=graphs(9))
def test_penalties_find_a_largest_independent_set(kind, graph):
    model = model_of(kind(), graph)
    best = after_rival(vertex_penalties, BriefModel(model.problem, model.instance, model.space))
    assert check_sound(model, best) == best.cost or len(graph.edges) < 2
