import random

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.methods.exact import branch_and_reduce
from instances import after, instance_of, is_solution


def after_search(instance, leaf, start=None):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(branch_and_reduce, "_LEAF", leaf)
        return after(branch_and_reduce.branch_and_reduce, instance, 10**6, start)


@pytest.mark.parametrize("seed", range(12))
def test_a_deep_tree_agrees_with_the_tables(seed):
    rng, graph = random.Random(seed), nx.random_regular_graph(3 + seed % 3, 50, seed)
    weight = {v: rng.randint(5, 9) for v in graph} if seed % 2 else None
    problem = (cw.IndependentSet if seed % 4 < 2 else cw.VertexCover)(weight=weight)
    best = after_search(instance := instance_of(problem, graph), 30_000 * (seed // 4))
    assert best.closed
    assert is_solution(instance, best.witness)
    assert instance.value(best.cost) == cw.solve(problem, graph, method="tables").value
