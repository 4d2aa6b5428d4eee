import random
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given

import cliquewidth as cw
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.exact.path_counter import count_paths
from cliquewidth.model.network.shapes import Paths
from cliquewidth.runtime.control import Control
from instances import random_graph
from strategies import seeds


@given(seeds)
def test_it_counts_the_paths_of_each_length(seed):
    graph = random_graph(rng := random.Random(seed), 8)
    graph.add_nodes_from([0, 1])
    ends, lengths = rng.sample(list(graph), 2), range(rng.randint(0, 2), rng.randint(3, 9))
    found = Counter(len(path) - 1 for path in nx.all_simple_paths(graph, *ends))
    walk = count_paths(Paths(Graph.from_networkx(graph), *ends, lengths), Control({}))
    with pytest.raises(StopIteration) as end:
        next(walk)
    assert +Counter(dict(enumerate(end.value.value))) == {k: found[k] for k in lengths if found[k]}


def test_paths_through_a_large_clique_are_counted_beyond_128_bits():
    y, n = cw.EdgeSet(), 40
    is_end = cw.vertex_data({v: int(v < 2) for v in range(n)})
    paths = cw.Model(y, [y.incident() <= 2, y.incident() % 2 == is_end, y.connected()])
    expected = [0, 1]
    for left in range(n - 2, 0, -1):
        expected.append(expected[-1] * left)
    assert cw.polynomial(paths, nx.complete_graph(n)) == expected
    assert cw.count(paths, nx.complete_graph(n)) == sum(expected)
