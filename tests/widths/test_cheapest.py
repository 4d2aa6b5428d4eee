import networkx as nx
import pytest

import cliquewidth as cw


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


@pytest.mark.parametrize("search_time", [None, 1e-6])
def test_groups_get_their_turn_on_a_sparse_graph_with_a_dense_core(search_time):
    side, tail = 45, 1200
    graph = nx.complete_bipartite_graph(side, side)
    nx.add_path(graph, [0, *range(2 * side, 2 * side + tail)])
    assert len(graph.edges) < 3 * len(graph)
    without_first = (2 ** (side - 1) + 2**side - 1) * fibonacci(tail + 2)
    with_first = 2 ** (side - 1) * fibonacci(tail + 1)
    found = cw.count(cw.IndependentSet(), graph, search_time=search_time)
    assert found == without_first + with_first


@pytest.mark.parametrize("search_time", [None, 1e-6])
def test_terminals_get_their_turn_on_a_dense_graph_of_small_treewidth(search_time):
    graph = nx.power(nx.path_graph(300), 9)
    assert len(graph.edges) >= 8 * len(graph)
    # Each vertex but the first nine meets nine earlier ones, which form a clique.
    assert cw.count(cw.Coloring(10), graph, search_time=search_time) == 3628800
