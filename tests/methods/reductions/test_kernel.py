import os
import random
from unittest import mock

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth.solving.strategy import SWITCH, optional_methods
from strategies import seeds


@pytest.mark.parametrize("problem", exhaustive.SET_PROBLEMS)
@given(seed=seeds, low=st.integers(-2, 1), spread=st.sampled_from([0, 1, 3, 20]))
def test_the_optimum_is_that_of_the_tables_alone(problem, seed, low, spread):
    rng = random.Random(seed)
    n = rng.randint(5, 40)
    graph = nx.gnm_random_graph(n, rng.randint(n // 2, 2 * n), rng)
    if seed % 3 == 0:
        graph = nx.random_geometric_graph(n, rng.uniform(0.2, 0.5), seed=seed)
    weight = {v: rng.randint(low, 1 + spread) for v in graph}
    some = rng.sample(list(graph), rng.choice([0, 1, 4]))
    asked = problem(weight=weight, include=some[:2], exclude=some[2:])
    with mock.patch.dict(os.environ, {SWITCH: ",".join(optional_methods())}):
        plain = cw.solve(asked, graph)
    assert cw.solve(asked, graph).value == plain.value


@pytest.mark.parametrize(
    ("problem", "value"), [(cw.IndependentSet, 41), (cw.VertexCover, 59), (cw.DominatingSet, 40)]
)
def test_a_wide_graph_that_the_rules_undo_needs_no_table(problem, value):
    graph = nx.gnp_random_graph(60, 0.5, 1)
    graph.add_edges_from((v, -1 - v) for v in range(40))
    graph.add_edges_from((u, v) for u in range(40, 60) for v in range(40, u))
    result = cw.solve(problem(), graph)
    assert (result.value, result.largest_table) == (value, 0)
    for keyword in "include", "exclude":
        result = cw.solve(problem(**{keyword: [-1]}), graph)
        assert (abs(result.value - value) <= 1, result.largest_table) == (True, 0)
