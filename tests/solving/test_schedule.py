"""All methods together, as on a wide graph."""

import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import assume, given, settings

import cliquewidth as cw
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.solving import by_tables, pipeline
from cliquewidth.solving.planning import PlannedRun, plan
from instances import NAMES, instance_of, least_cost, random_problem, skipping_without_tables
from strategies import seeds


def refuse(part, *arguments):
    if len(part.edges):
        raise TooWide("any", "the test says so", {})
    return (yield from plan(part, *arguments))


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=max(settings().max_examples // 20, 1))
@given(seed=seeds)
def test_without_tables_the_other_methods_prove_the_same(name, seed):
    problem, graph = random_problem(random.Random(seed), name)
    # Only tables can close the gap of a cut or a clique of some size.
    assume(problem._sizes is None or name not in ("MaxCut", "Ising", "QUBO", "Clique"))
    with skipping_without_tables():
        expected = cw.solve(problem, graph, method="tables")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(by_tables, "plan", refuse)
        found = cw.solve(problem, graph, anytime=True, time_limit=10)
    assert found.optimal
    assert found.feasible == expected.feasible
    assert found.value == expected.value or "optimal=True" not in problem._questions


@pytest.mark.parametrize(
    ("problem", "graph", "proof"),
    [
        (cw.IndependentSet(), nx.gnp_random_graph(110, 0.3, 1), "branch-and-bound"),
        (cw.EdgeDominatingSet(), nx.gnp_random_graph(80, 0.07, 1), "branch-and-cut"),
    ],
    ids=["threads", "child"],
)
def test_the_threads_do_not_change_the_result(problem, graph, proof):
    one, two = (cw.solve(problem, graph, threads=threads, seed=3) for threads in (1, 2))
    assert one == two
    assert one.proof == proof


def test_a_run_that_outlasts_its_guess_starts_again(monkeypatch):
    given_up = []

    def guess_too_low(part, *arguments):
        run = yield from plan(part, *arguments)
        return run._replace(estimate=replace(run.estimate, work=1000, guessed=True))

    def note(run, work, control, run_within=PlannedRun.run_within):
        given_up.append((found := run_within(run, work, control)) is None)
        return found

    monkeypatch.setattr(by_tables, "plan", guess_too_low)
    monkeypatch.setattr(by_tables, "_LEAST_ALLOWED", 0)
    monkeypatch.setattr(PlannedRun, "run_within", note)
    assert cw.solve(cw.DominatingSet(), nx.grid_2d_graph(9, 9)).value == 20
    assert (given_up[0], given_up[-1]) == (True, False)


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=max(settings().max_examples // 10, 1))
@given(seed=seeds)
def test_a_run_that_is_stopped_before_its_reductions_is_salvaged(name, seed):
    problem, graph = random_problem(random.Random(seed), name)
    instance = instance_of(problem, graph)
    (search := pipeline.Optimization(instance, Control({}))).salvage()
    best = search.best()
    assert best.bound <= least_cost(instance) <= best.cost
    if best.witness is not None:
        instance.check(best.witness)


def test_a_memory_limit_that_no_method_can_keep_is_refused_at_once():
    with pytest.raises(cw.LimitError, match="too wide"):
        cw.solve(cw.ConnectedVertexCover(), nx.empty_graph(1), memory_limit=1)
