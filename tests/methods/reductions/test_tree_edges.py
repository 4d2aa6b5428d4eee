"""The tests for the edges of Steiner trees, on graphs in which pieces can grow."""

import random
from itertools import islice

import networkx as nx
from hypothesis import given, settings

import cliquewidth as cw
from cliquewidth.methods.bounds.dual_ascent import ascents
from cliquewidth.methods.reductions.tree_edges import _decided, tree_edges
from cliquewidth.methods.subproblems import optimize
from cliquewidth.runtime.control import Control
from instances import instance_of
from strategies import seeds


def random_instance(rng):
    grid = nx.grid_2d_graph(rng.randint(3, 5), rng.randint(4, 9))
    graph = rng.choice([grid, nx.connected_watts_strogatz_graph(22, 4, 0.3, seed=rng)])
    low, high = rng.choice([(0, 2), (1, 3), (1, 100), (80, 100)])
    weight = {edge: rng.randint(low, high) for edge in graph.edges}
    return instance_of(cw.SteinerTree(rng.sample(list(graph), rng.randint(2, 10)), weight), graph)


@given(seed=seeds)
def test_what_they_decide_keeps_the_optimum(seed):
    rng, control = random.Random(seed), Control({})
    instance = random_instance(rng)
    least = optimize(instance, control, "tables").cost
    duals = list(islice(ascents(instance, control), rng.choice([0, 3])))
    done = _decided(instance, duals, least + rng.choice([0, 1, 5]), control)
    assert done.offset + optimize(done.part, control, "tables").cost == least


@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds)
def test_the_rounds_lift_a_lightest_tree(seed):
    instance, control = random_instance(random.Random(seed)), Control({})
    least = optimize(instance, control, "tables").cost
    if done := tree_edges.apply(instance, control):
        best = optimize(done.part, control, "tables")
        instance.check(tree := done.lift(best.witness))
        assert instance.cost(tree) == done.offset + best.cost == least
