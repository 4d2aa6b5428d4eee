import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.solvers import branch_and_reduce
from models import after_rival, check_sound, is_solution, models, some_start
from strategies import seeds


def after_search(model, leaf, start=None):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(branch_and_reduce, "_LEAF", leaf)
        return after_rival(branch_and_reduce.branch_and_reduce, model, 10**6, start)


@pytest.mark.parametrize("name", ["IndependentSet", "VertexCover"])
@given(data=st.data(), leaf=st.sampled_from([0, 10**9]), seed=seeds)
def test_it_agrees_with_exhaustive_search(name, data, leaf, seed):
    best = after_search(model := data.draw(models(name)), leaf, some_start(model, seed))
    check_sound(model, best)
    assert best.closed or model.space.conditions


@pytest.mark.parametrize("seed", range(12))
def test_a_deep_tree_agrees_with_the_tables(seed):
    rng, graph = random.Random(seed), nx.random_regular_graph(3 + seed % 3, 50, seed)
    weight = {v: rng.randint(5, 9) for v in graph} if seed % 2 else None
    problem = (cw.IndependentSet if seed % 4 < 2 else cw.VertexCover)(weight=weight)
    best = after_search(model := problem._model(problem._instance(graph)), 30_000 * (seed // 4))
    assert best.closed
    assert is_solution(model, best.witness)
    assert model.space.value(best.cost) == cw.solve(problem, graph, method="tables").value
