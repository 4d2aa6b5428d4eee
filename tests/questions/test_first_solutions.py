"""With `anytime`, a limit that comes before any solution does not leave the user without one."""

import random
from contextlib import contextmanager, suppress
from unittest import mock

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import definitions
from cliquewidth import _native
from cliquewidth.errors import OutOfTime
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import listener
from cliquewidth.solving.pipeline import Optimization
from strategies import seeds

WIDE = nx.connected_watts_strogatz_graph(200, 10, 0.5, seed=1)
EASY = [
    cw.IndependentSet(size=10),
    cw.VertexCover(size=190),
    cw.IndependentDominatingSet(include=[1], exclude=[2]),
    cw.TotalDominatingSet(size=150),
    cw.DominatingSet(radius=2, exclude=[0, 1]),
    cw.DominatingSet(radius=3, size=100),
    cw.ConnectedDominatingSet(size=150),
    cw.Clique(size=2),
    cw.ChromaticNumber(),
    cw.EdgeDominatingSet(size=150),
    cw.Matching(size=100),
    cw.PerfectMatching(lambda u, v: u ^ v),
    cw.MaxCut(size=7, include=[3]),
    cw.Ising(coupling=1, field=0.5),
    cw.MaxCoverage(size=5),
    cw.SteinerTree([0, 50, 100]),
]


@contextmanager
def no_time():
    with (
        mock.patch.object(Optimization, "turns", side_effect=OutOfTime("It is too late.")),
        mock.patch("cliquewidth.questions.anytime._GRACE", -1),
    ):
        yield


@pytest.mark.parametrize("problem", EASY, ids=lambda problem: problem.name)
def test_an_easy_solution_is_found_after_the_limit(problem):
    with no_time():
        result = cw.solve(problem, WIDE, anytime=True)
    assert cw.verify(problem, WIDE, result.solution) == result.value


def test_only_anytime_goes_on_after_the_limit():
    with no_time(), pytest.raises(cw.LimitError, match="too late") as caught:
        cw.solve(cw.IndependentSet(), WIDE)
    assert caught.value.best is None


@pytest.mark.parametrize("name", [*definitions.ON_SETS, *definitions.ON_EDGES])
@settings(max_examples=max(settings().max_examples // 5, 1))
@given(seed=seeds, data=st.data())
def test_a_first_solution_and_its_bound_are_true(name, seed, data):
    graph = nx.gnm_random_graph(7, 4 + seed % 7, seed)
    problem = data.draw(definitions.posed(graph, name))
    values = definitions.values(problem, graph)
    with no_time(), suppress(OutOfTime):
        check_true(problem, values, cw.solve(problem, graph, anytime=True))


@given(seed=seeds, radius=st.sampled_from([0, 2, 3, 99]))
def test_centers_are_found_whenever_there_are_any(seed, radius):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(9, rng.randint(5, 10), rng)
    weight = rng.choice([None, {v: rng.randint(-1, 5) for v in graph}])
    include, exclude = (rng.sample(range(9), rng.randint(0, most)) for most in (1, 5))
    problem = cw.DominatingSet(radius=radius, weight=weight, include=include, exclude=exclude)
    values = definitions.values(problem, graph)
    with no_time():
        check_true(problem, values, cw.solve(problem, graph, anytime=True))
    result = cw.solve(problem, graph, anytime=True)
    assert result.optimal
    check_true(problem, values, result)


def check_true(problem, values, result):
    assert result.feasible == bool(values)
    if values:
        assert values[definitions.key(problem, result.solution)] == result.value
        low, high = sorted([result.value, result.bound])
        assert low <= definitions.spectrum(problem, values)[0][0] <= high


@given(seed=seeds, radius=st.integers(1, 5))
def test_the_pairs_within_a_radius_are_the_edges_of_the_power(seed, radius):
    graph, monitor = nx.gnm_random_graph(14, seed % 30, seed), _native.Monitor(lambda _: None)
    pairs = sorted(map(sorted, nx.power(graph, radius).edges))
    native = Graph.from_networkx(graph).native
    assert (
        _native.pairs_within(native, radius, len(pairs), monitor).reshape(-1, 2).tolist() == pairs
    )
    assert not pairs or _native.pairs_within(native, radius, len(pairs) - 1, monitor) is None


def test_too_many_pairs_for_the_memory_leave_the_first_solution():
    graph, problem = nx.barabasi_albert_graph(500, 3, 1), cw.DominatingSet(radius=2)
    with pytest.raises(cw.LimitError, match="pairs of vertices are within radius 2") as caught:
        cw.solve(problem, graph, memory_limit="1MB")
    assert caught.value.best.feasible


def test_the_stages_after_reading_have_their_own_names():
    stages = []
    token = listener.set(lambda stage, _: stages.append(stage))
    try:
        cw.solve(cw.DominatingSet(radius=2), nx.gnp_random_graph(60, 0.5, 1))
    finally:
        listener.reset(token)
    assert list(dict.fromkeys(stages))[:4] == [
        "reading",
        "setting up the problem",
        "reducing",
        "joining the vertices within radius 2",
    ]
