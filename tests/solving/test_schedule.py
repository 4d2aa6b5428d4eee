"""All methods together, as on a wide graph."""

from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.questions.asking import model_of
from cliquewidth.runtime.control import Control
from cliquewidth.solving import pipeline
from cliquewidth.solving.planning import PlannedRun, plan
from cliquewidth.solving.refusal import TooWide
from models import NAMES, posed


def refuse(part, ways, control):
    if len(part.edges):
        raise TooWide("any", "the test says so", {})
    return (yield from plan(part, ways, control))


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=max(settings().max_examples // 20, 1))
@given(data=st.data())
def test_without_tables_the_other_methods_prove_the_same(name, data):
    problem, graph = data.draw(posed(name))
    expected = cw.solve(problem, graph, method="tables")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "plan", refuse)
        found = cw.solve(problem, graph, anytime=True, time_limit=10)
    assert found.optimal
    assert found.feasible == expected.feasible
    if expected.bound is not None and name not in ("Coloring", "Declared"):
        assert found.value == expected.value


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

    def guess_too_low(part, ways, control):
        run = yield from plan(part, ways, control)
        return run._replace(estimate=replace(run.estimate, work=1000, guessed=True))

    def note(run, work, control, run_within=PlannedRun.run_within):
        given_up.append((found := run_within(run, work, control)) is None)
        return found

    monkeypatch.setattr(pipeline, "plan", guess_too_low)
    monkeypatch.setattr(pipeline, "_LEAST_ALLOWED", 0)
    monkeypatch.setattr(PlannedRun, "run_within", note)
    assert cw.solve(cw.DominatingSet(), nx.grid_2d_graph(9, 9)).value == 20
    assert (given_up[0], given_up[-1]) == (True, False)


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=max(settings().max_examples // 10, 1))
@given(data=st.data())
def test_a_run_that_is_stopped_before_its_reductions_is_salvaged(name, data):
    problem, graph = data.draw(posed(name))
    model = model_of(problem, instance := problem._instance(graph))
    (search := pipeline.Optimization(model, Control({}))).salvage()
    best = search.best()
    assert best.bound <= pipeline.optimize(model, Control({}), "tables").cost <= best.cost
    if best.witness is not None:
        problem._check(instance, best.witness)


def test_a_memory_limit_that_no_method_can_keep_is_refused_at_once():
    with pytest.raises(cw.LimitError, match="too wide"):
        cw.solve(cw.ConnectedVertexCover(), nx.empty_graph(1), memory_limit=1)
