"""The compiled searches, on graphs that are too large for exhaustive search.

Their turns are short here, so that the two threads often take over from each other.
"""

import random
from unittest import mock

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.methods.exact.clique_search import clique_search
from cliquewidth.methods.exact.cover_search import cover_search
from cliquewidth.methods.exact.cut_search import cut_search
from instances import Watched, after, instance_of, required_only
from strategies import seeds


def searched(method, problem, graph):
    instance = required_only(instance_of(problem, graph)).part
    with mock.patch("cliquewidth.model.instance.Instance.turn", 3000):
        best = after(method, instance, 10**6)
    assert best.closed
    return instance, best


@given(seed=seeds, spread=st.sampled_from([1, 1, 1, 20]))
def test_the_clique_search_agrees_with_networkx(seed, spread):
    """Unit propagation needs more vertices than exhaustive search can take."""
    rng = random.Random(seed)
    dense = rng.random() < 0.8
    n, density = (rng.randint(25, 45), rng.uniform(0.5, 0.9)) if dense else (150, 0.25)
    graph = nx.gnp_random_graph(n, density, rng)
    nx.set_node_attributes(graph, {v: rng.randint(1, spread) for v in graph}, "w")
    instance, best = searched(clique_search, cw.Clique(weight="w"), graph)
    assert instance.value(best.cost) == nx.max_weight_clique(graph, "w")[1]


@pytest.mark.parametrize(("n", "density"), [(170, 0.8), (420, 0.5), (1300, 0.45)])
def test_a_planted_clique_survives_new_matrices(n, density):
    """It is just larger than chance makes one, so large subtrees are searched on the way."""
    graph, size = nx.gnp_random_graph(n, density, 1), {170: 26, 420: 15, 1300: 40}[n]
    graph.add_edges_from(nx.complete_graph(random.Random(n).sample(range(n), size)).edges)
    instance, best = searched(clique_search, cw.Clique(), graph)
    assert instance.value(best.cost) == size


@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds, spread=st.sampled_from([1, 9, 10**30]))
def test_semidefinite_bounds_never_deny_the_heaviest_cut(seed, spread):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(12, 19), rng.uniform(0.4, 1), rng)
    low = rng.choice([1, -spread])
    problem = cw.MaxCut(weight={edge: rng.randint(low, spread) for edge in graph.edges})
    instance, best = searched(cut_search, problem, graph)
    assert instance.value(best.cost) == cw.solve(problem, graph, method="tables").value
    after(cut_search, instance, 10**6, Watched(instance=instance, least=best.cost))


def test_semidefinite_bounds_branch_on_sixty_vertices():
    """The same cut, with its vertices in another order, takes other branches."""
    graph, shuffled = nx.gnp_random_graph(60, 0.5, 3), nx.empty_graph(reversed(range(60)))
    shuffled.add_edges_from(graph.edges)
    (_, first), (_, second) = (searched(cut_search, cw.MaxCut(), g) for g in (graph, shuffled))
    assert first.cost == second.cost


@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds, name=st.sampled_from(["DominatingSet", "TotalDominatingSet"]))
def test_the_cover_search_agrees_with_the_tables(seed, name):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(16, 22), rng.uniform(0.15, 0.4), rng)
    problem = getattr(cw, name)(exclude=rng.sample(list(graph), 2))
    instance, best = searched(cover_search, problem, graph)
    value = None if best.witness is None else instance.value(best.cost)
    assert value == cw.solve(problem, graph, method="tables").value
