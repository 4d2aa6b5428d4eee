"""Tours and paths follow directions, in every question."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import pairwise, permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.methods.tours.lin_kernighan import lin_kernighan
from cliquewidth.runtime.control import Control
from cliquewidth.solving.reducing import reduce
from instances import after, instance_of
from strategies import beyond_the_paper


@st.composite
def routes(draw):
    """A directed graph, a problem, and the steps and value of each of its solutions."""
    n, symmetric = draw(st.integers(0, 6)), draw(st.sampled_from([False, False, True]))
    graph = nx.empty_graph(n, nx.DiGraph)
    for u, v in permutations(range(n), 2):
        if (weight := draw(st.integers(-3, 12))) < 9 and (u < v or not symmetric):
            graph.add_edges_from([(u, v), (v, u)][: 1 + symmetric], w=weight)
    weight = draw(st.sampled_from(["w", None])) if graph.edges else None
    if closed := draw(st.booleans()):
        problem = cw.HamiltonianCycle(weight)
        orders = [p for p in permutations(graph) if p[1:] and p[0] == 0]
    else:
        start, end = (draw(st.sampled_from([None, *graph])) for _ in "ab")
        problem = cw.HamiltonianPath(start, end, weight)
        orders = [p for p in permutations(graph) if start in (None, *p[:1])]
        orders = [p for p in orders if end in (None, *p[-1:])]
    found = {}
    for order in orders:
        steps = list(pairwise([*order, *order[:closed]]))
        if all(graph.has_edge(*step) for step in steps):
            found[order] = steps, sum(graph.edges[step]["w"] for step in steps) if weight else n
    return graph, problem, found


@beyond_the_paper
@settings(max_examples=150)
@given(routes(), st.sampled_from(["auto", "tables", "tight"]))
def test_a_best_route_and_the_number_of_routes(case, method):
    graph, problem, found = case
    result = cw.solve(problem, graph, method=method)
    assert result.value == min((value for _, value in found.values()), default=None)
    assert not found or found[tuple(result.solution)][1] == result.value
    assert cw.count(problem, graph) == len(found)


@given(routes())
def test_lists_spectra_marginals_and_samples(case):
    graph, problem, found = case
    assert sorted(map(tuple, cw.solutions(problem, graph))) == sorted(found)
    assert cw.spectrum(problem, graph) == Counter(value for _, value in found.values())
    if found:
        uses = Counter(step for steps, _ in found.values() for step in steps)
        shares = {arc: Fraction(uses[arc], len(found)) for arc in graph.edges}
        assert cw.marginals(problem, graph) == shares
        assert all(tuple(order) in found for order in cw.sample(problem, graph, 3))
        total = math.log(sum(math.exp(-value) for _, value in found.values()))
        assert cw.log_partition(problem, graph) == pytest.approx(total)


def test_a_route_against_the_direction_is_no_solution():
    ring = nx.cycle_graph("abc", nx.DiGraph)
    assert cw.verify(cw.HamiltonianCycle(), ring, list("bca")) == 3
    with pytest.raises(cw.InvalidSolution, match=r"'c' follows 'a' .* no edge leads that way"):
        cw.verify(cw.HamiltonianCycle(), ring, list("acb"))


def test_a_dead_end_is_named():
    assert cw.solve(cw.HamiltonianCycle(), nx.path_graph("abc", nx.DiGraph)).reason == (
        "no edge leads out of 'c'"
    )


def test_a_mapping_or_a_function_weighs_each_direction():
    graph = nx.complete_graph(3, nx.DiGraph)
    lengths = {(0, 1): 9, (1, 0): 1, (0, 2): 2, (1, 2): 9, (2, 1): 4}
    for weight in lengths, lambda u, v: lengths.get((u, v), 2):
        result = cw.solve(cw.HamiltonianCycle(weight), graph)
        assert (result.solution, result.value) == ([0, 2, 1], 7)


def test_a_checkpoint_tells_arcs_from_edges(tmp_path):
    graph = nx.complete_graph(5)
    assert cw.count(cw.HamiltonianPath(), graph, checkpoint=tmp_path) == 60
    with pytest.raises(cw.InputError, match="graph"):
        cw.count(cw.HamiltonianPath(), nx.DiGraph(list(graph.edges)), checkpoint=tmp_path)


@settings(max_examples=15)
@given(st.integers(4, 8), st.integers())
def test_local_search_alone_finds_a_best_directed_tour(n, seed):
    graph, rng = nx.complete_graph(n, nx.DiGraph), random.Random(seed)
    nx.set_edge_attributes(graph, {arc: rng.randint(-5, 50) for arc in graph.edges}, "w")
    problem, control = cw.HamiltonianCycle("w"), Control({})
    done = reduce(instance := instance_of(problem, graph), "one", control)
    best = after(lin_kernighan, done.part, 2)
    tours = ([0, *order, 0] for order in permutations(range(1, n)))
    assert problem._value(instance, done.lift(best.witness)) == min(
        nx.path_weight(graph, tour, "w") for tour in tours
    )
