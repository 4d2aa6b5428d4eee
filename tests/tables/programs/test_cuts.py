import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exhaustive
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts
from cliquewidth.runtime.control import Control
from cliquewidth.tables.programs.cuts import Cut, Cuts
from strategies import any_plan, graphs, seeds


def cut_on_any_plan(graph, weights, seed, threads=1):
    """Gives the edges random weights. Returns the weight of the side found."""
    rng, control = random.Random(seed), Control({"threads": threads})
    plain = Graph.from_networkx(graph)
    kinds = [rng.randrange(len(weights)) for _ in plain.edges]
    for (u, v), kind in zip(plain.edges.tolist(), kinds, strict=True):
        graph.edges[plain.names[u], plain.names[v]]["w"] = weights[kind]
    marked = replace(plain, kinds=np.array(kinds, np.int32)) if len(weights) > 1 else plain
    computation = Cut(
        Cuts(replace(cuts(plain, [1]), host=marked, constraints=(CutCosts.of(marked, weights),)))
    )
    found = computation.run(computation.predict(any_plan(marked, rng.random()), control), control)
    side = {v for v, color in zip(graph, found.colors, strict=True) if color}
    value = exhaustive.cut_value(graph, side, "w")
    assert value == sum(max(weights[kind], 0) for kind in kinds) - found.cost
    return value


@given(
    graph=graphs(11),
    seed=seeds,
    weights=st.lists(st.integers(-3, 5) | st.integers(-(2**70), 2**70), min_size=1, max_size=3),
)
def test_any_plan_agrees_with_exhaustive_search(graph, seed, weights):
    assert cut_on_any_plan(graph, weights, seed) == exhaustive.max_cut(graph, "w")


@pytest.mark.parametrize("weight", [1, 7, 10**5, 10**12, 10**25])
@pytest.mark.parametrize("seed", range(3))
def test_large_tables_agree_across_plans_and_threads(weight, seed):
    graph = nx.gnp_random_graph(14, 0.4, seed)
    graph = nx.Graph(
        nx.lexicographic_product(graph, nx.path_graph(2)).subgraph(
            [(v, i) for v in graph for i in range(1 + (v < 8))]
        )
    )
    values = {cut_on_any_plan(graph, [weight], seed + i, 1 + i % 3) for i in range(8)}
    assert len(values) == 1
