import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.methods.reductions.blocks import blocks
from cliquewidth.methods.reductions.connected_sets import connected_set_rules
from cliquewidth.methods.reductions.dominated_colors import dominated_colors
from cliquewidth.methods.reductions.edge_pairs import edge_pairs
from cliquewidth.methods.reductions.fixed_vertices import fixed_vertices
from cliquewidth.methods.reductions.heavy_edges import heavy_edges
from cliquewidth.methods.reductions.pairs import pairs_as_edges
from cliquewidth.runtime.control import Control
from cliquewidth.solving.reducing import reduce
from instances import instance_of
from strategies import graphs
from trials import check_optimum


@given(graph=graphs(5), weights=st.lists(st.integers(1, 3), min_size=5, max_size=5))
def test_domination_of_pairs_is_a_vertex_cover(graph, weights):
    """Each edge gets a heavy vertex of its own, which one of its ends must dominate."""
    weight = dict(enumerate(weights))
    for u, v in list(graph.edges):
        graph.add_edges_from([(u, (u, v)), (v, (u, v))])
        weight[u, v] = 3
    problem = cw.DominatingSet(weight={v: weight[v] for v in graph} or None)
    instance = reduce(instance_of(problem, graph), "one", Control({})).part
    if instance.vertices <= 11 and (done := pairs_as_edges.apply(instance, Control({}))):
        check_optimum(instance, done)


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
        (cw.DominatingSet(), pairs_as_edges, with_triangles(nx.petersen_graph()), 10),
    ],
)
def test_a_rule_applies_where_it_should(problem, rule, graph, left):
    instance = instance_of(problem, graph)
    if rule.wide:
        instance = reduce(instance, "one", Control({})).part
    assert rule.apply(instance, Control({})).part.vertices == left


def test_a_graph_without_a_cut_of_two_edges_stays_whole():
    assert (
        edge_pairs.apply(instance_of(cw.HamiltonianCycle(), nx.petersen_graph()), Control({}))
        is None
    )
