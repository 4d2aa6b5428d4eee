import random

import networkx as nx
from hypothesis import given

from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.matchings import UNMATCHED, augmentations, pairs_of
from cliquewidth.runtime.control import Control
from strategies import seeds


@given(seed=seeds)
def test_each_path_adds_an_edge_until_the_matching_is_a_largest_one(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(n := rng.randint(2, 60), rng.randint(n, 3 * n), rng)
    partner = [UNMATCHED] * n
    for u, v in rng.sample(list(graph.edges), len(graph.edges)):
        if partner[u] == partner[v] == UNMATCHED:
            partner[u], partner[v] = v, u
    size = len(pairs_of(partner))
    for _ in augmentations(Graph.from_networkx(graph), partner, Control({})):
        assert len(pairs_of(partner)) == (size := size + 1)
        assert all(partner[w] == v for v, w in enumerate(partner) if w != UNMATCHED)
        assert nx.is_matching(graph, set(pairs_of(partner)))
    assert size == len(nx.max_weight_matching(graph, maxcardinality=True))
