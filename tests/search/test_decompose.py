import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import reference
from cliquewidth.search import tree_decomposition
from exhaustive import same_graph
from strategies import graphs, seeds


@given(graphs(16), seeds)
def test_the_expression_builds_the_graph(graph, seed):
    expression = cw.decompose(graph, seed=seed, search_time=0.02)
    assert same_graph(expression.to_networkx(), graph)
    assert same_graph(reference.graph_of(str(expression)), nx.relabel_nodes(graph, str))


@given(st.integers(0, 6), seeds)
def test_cographs_have_width_two(depth, seed):
    assert cw.decompose(nx.random_cograph(depth, seed)).width <= 2


def test_the_width_is_within_the_treewidth_plus_two():
    assert cw.decompose(nx.grid_2d_graph(5, 30), search_time=0.3).width <= 7


def test_the_search_does_without_goatd(monkeypatch):
    monkeypatch.setattr(tree_decomposition, "_goatd", lambda: None)
    assert cw.solve(cw.DominatingSet(), nx.grid_2d_graph(12, 12)).value == 35


@pytest.mark.parametrize("edges", [[(0, 1), (1, 2)], [(2, 1)]])
def test_an_order_from_bags_puts_each_vertex_at_its_topmost_bag(edges):
    order = tree_decomposition.elimination_order([[0], [1, 2], [2, 3]], edges)
    assert order == [3, 2, 1, 0]
