import math
import random
from functools import partial
from itertools import permutations

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth.reductions.blocks import blocks
from cliquewidth.reductions.complement import to_complement
from cliquewidth.reductions.connected_sets import connected_set_rules
from cliquewidth.reductions.dominated_colors import dominated_colors
from cliquewidth.reductions.edge_pairs import edge_pairs
from cliquewidth.reductions.fixed_vertices import fixed_vertices
from cliquewidth.reductions.heavy_edges import heavy_edges
from cliquewidth.reductions.pairs import pairs_as_edges
from cliquewidth.reductions.twin_leaves import twin_leaves
from cliquewidth.runtime.control import Control
from cliquewidth.solving.pipeline import reduce
from cliquewidth.solving.problem import Infeasible
from models import check_kernel, is_solution, least_cost, models
from strategies import graphs, seeds

complement = partial(to_complement, cw.IndependentSet(), 0)
RULES = [
    ("MaxCut", heavy_edges),
    ("MaxCut", blocks),
    ("Clique", complement),
    ("ConnectedDominatingSet", connected_set_rules),
    ("ConnectedVertexCover", connected_set_rules),
    ("Coloring", dominated_colors),
    ("ChromaticNumber", dominated_colors),
    ("IndependentSet", fixed_vertices),
    ("VertexCover", fixed_vertices),
    ("EdgeDominatingSet", twin_leaves),
]


def model_of(problem, graph):
    return problem._model(problem._instance(graph))


@pytest.mark.parametrize(("name", "rule"), RULES)
@given(data=st.data())
def test_a_kernel_keeps_the_optimum(name, rule, data):
    model = data.draw(models(name))
    try:
        kernel = rule(model, Control({}))
    except Infeasible:
        assert least_cost(model) == math.inf
    else:
        if kernel and kernel.model.space.vertices <= 12:
            check_kernel(model, kernel)


@given(graph=graphs(5), weights=st.lists(st.integers(1, 3), min_size=5, max_size=5))
def test_domination_of_pairs_is_a_vertex_cover(graph, weights):
    """Each edge gets a heavy vertex of its own, which one of its ends must dominate."""
    weight = dict(enumerate(weights))
    for u, v in list(graph.edges):
        graph.add_edges_from([(u, (u, v)), (v, (u, v))])
        weight[u, v] = 3
    problem = cw.DominatingSet(weight={v: weight[v] for v in graph} or None)
    model = reduce(model_of(problem, graph), "one", Control({})).model
    if model.space.vertices <= 11 and (kernel := pairs_as_edges(model, Control({}))):
        check_kernel(model, kernel)


def with_triangles(graph):
    return nx.Graph([*graph.edges, *((v, edge) for edge in graph.edges for v in edge)])


@pytest.mark.parametrize(
    ("problem", "rule", "graph", "left"),
    [
        (cw.MaxCut(), heavy_edges, nx.lollipop_graph(6, 9), 6),
        (cw.MaxCut(), blocks, nx.windmill_graph(3, 5), 15),
        (cw.ConnectedVertexCover(), connected_set_rules, nx.balanced_tree(2, 4), 1),
        (cw.ConnectedDominatingSet(), connected_set_rules, nx.barbell_graph(5, 4), 1),
        (cw.ChromaticNumber(), dominated_colors, nx.complete_multipartite_graph(4, 5, 6), 3),
        (cw.IndependentSet(include=[0]), fixed_vertices, nx.petersen_graph(), 6),
        (cw.EdgeDominatingSet(), twin_leaves, nx.star_graph(9), 2),
        (cw.DominatingSet(), pairs_as_edges, with_triangles(nx.petersen_graph()), 10),
    ],
)
def test_a_rule_applies_where_it_should(problem, rule, graph, left):
    model = reduce(model_of(problem, graph), "one", Control({})).model
    assert rule(model, Control({})).model.space.vertices == left


def some_cycle(model):
    rests = permutations(range(1, model.space.vertices))
    return next((cycle for rest in rests if is_solution(model, cycle := [0, *rest])), None)


@given(seed=seeds)
def test_a_cycle_is_joined_from_those_at_the_sides_of_two_edges(seed):
    rng = random.Random(seed)
    first, second = (nx.gnp_random_graph(rng.randint(3, 4), 0.85, rng) for _ in "12")
    graph = nx.disjoint_union(first, second)
    graph.add_edges_from([(0, len(first)), (1, len(first) + 2)])
    assume(nx.is_biconnected(graph))
    model = model_of(cw.HamiltonianCycle(), nx.Graph(rng.sample(list(graph.edges), graph.size())))
    pieces = edge_pairs(model, Control({"seed": seed}))
    cycles = list(map(some_cycle, pieces.models))
    assert all(cycles) == exhaustive.is_hamiltonian(graph)
    if all(cycles):
        assert is_solution(model, pieces.join(cycles))


def test_a_graph_without_a_cut_of_two_edges_stays_whole():
    assert edge_pairs(model_of(cw.HamiltonianCycle(), nx.petersen_graph()), Control({})) is None
