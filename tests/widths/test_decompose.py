from unittest import mock

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import reference
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.widths import tree_decomposition
from exhaustive import same_graph
from strategies import graphs, seeds

kinds = pytest.mark.parametrize("kind", ["multi", "fuse", "clique"])


@kinds
@given(graph=graphs(16), seed=seeds)
def test_the_expression_builds_the_graph(kind, graph, seed):
    expression = cw.decompose(graph, kind, seed=seed, search_time=0.01)
    assert expression.kind == kind
    assert same_graph(expression.to_networkx(), graph)
    assert same_graph(reference.graph_of(str(expression)), nx.relabel_nodes(graph, str))


@kinds
@given(depth=st.integers(0, 6), seed=seeds)
def test_cographs_have_width_two(kind, depth, seed):
    assert cw.decompose(nx.random_cograph(depth, seed), kind).width <= 2


@pytest.mark.parametrize("kind", ["multi", "fuse"])
@given(size=st.integers(1, 60), seed=seeds)
def test_the_width_is_within_the_treewidth_plus_two(kind, size, seed):
    graph = nx.gnm_random_graph(size, 2 * size, seed)
    found = nx.approximation.treewidth_min_fill_in(graph)
    expression = cw.decompose(graph, kind, tree_decomposition=found, search_time=1e-6)
    assert expression.width <= found[0] + 2
    assert same_graph(expression.to_networkx(), graph)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"kind": "glue"}, "convert a fuse"),
        ({"kind": "tree", "exact": True}, "none of multi"),
    ],
)
def test_a_kind_without_a_search_is_refused(options, words):
    with pytest.raises(cw.InputError, match=words):
        cw.decompose(nx.path_graph(4), **options)


def test_the_search_does_without_goatd(monkeypatch):
    monkeypatch.setattr(tree_decomposition, "_goatd", lambda: None)
    assert cw.solve(cw.DominatingSet(), nx.grid_2d_graph(12, 12)).value == 35


@pytest.mark.parametrize(("vertices", "memory"), [(105_000, "8G"), (40_000, "100M")])
def test_flow_cutter_is_left_out_if_the_graph_is_too_large_for_it(vertices, memory):
    graph = Graph(range(vertices), np.array([(0, 1)], np.int32))
    control = Control({"memory_limit": memory})
    assert tree_decomposition.flow_cutter_order(graph, 1, 1, control) is None


def test_the_search_goes_on_if_goatd_declines(monkeypatch):
    goatd = pytest.importorskip("goatd")
    monkeypatch.setattr(goatd, "decompose", declining := mock.Mock(side_effect=goatd.Error))
    assert cw.solve(cw.DominatingSet(), nx.grid_2d_graph(12, 12)).value == 35
    assert declining.called


@pytest.mark.parametrize("edges", [[(0, 1), (1, 2)], [(2, 1)]])
def test_an_order_from_bags_puts_each_vertex_at_its_topmost_bag(edges):
    order = tree_decomposition.elimination_order([[0], [1, 2], [2, 3]], edges)
    assert order == [3, 2, 1, 0]
