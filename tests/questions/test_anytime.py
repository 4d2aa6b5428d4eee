"""The best solution so far, with its bound, when a limit or Ctrl-C comes before the proof."""

import logging
import math
import pickle
import signal

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.runtime.control import listener

WIDE = nx.gnp_random_graph(500, 0.04, 1)
LARGEST = [cw.IndependentSet(), cw.MaxCut(include=[0, 1], exclude=[2])]


class RomanDomination(cw.VertexProblem):
    colors = (0, 1, 2)
    needs = {0: 2}
    minimize = {1: 1, 2: 2}


SMALLEST = [
    cw.VertexCover(weight={v: 1 + v % 7 / 10 for v in WIDE}),
    cw.DominatingSet(include=[3], exclude=[4]),
    cw.TotalDominatingSet(),
    cw.ConnectedDominatingSet(),
    cw.ConnectedVertexCover(),
    cw.EdgeDominatingSet(),
    cw.ChromaticNumber(),
    RomanDomination(),
]


@pytest.mark.parametrize("problem", LARGEST + SMALLEST, ids=lambda problem: problem.name)
def test_a_wide_graph_gets_a_solution_within_the_gap(problem):
    result = cw.solve(problem, WIDE, gap=2)
    assert cw.verify(problem, WIDE, result.solution) == result.value
    assert (result.optimal, result.proof) == (False, None)
    assert (result.bound > result.value) == (problem in LARGEST)
    assert abs(result.bound - result.value) <= 2 * result.bound


def test_a_limit_raises_with_the_best_so_far_unless_that_is_accepted():
    with pytest.raises(cw.LimitError, match="Accept it with anytime=True") as caught:
        cw.solve(cw.DominatingSet(), WIDE, time_limit=0.3)
    assert not caught.value.best.optimal
    assert nx.is_dominating_set(WIDE, caught.value.best.solution)
    assert pickle.loads(pickle.dumps(caught.value)).best == caught.value.best
    assert cw.solve(cw.DominatingSet(), WIDE, time_limit=0.3, anytime=True).feasible


def test_without_an_objective_there_is_no_answer_until_it_is_proved():
    with pytest.raises(cw.LimitError) as caught:
        cw.solve(cw.Coloring(6), WIDE, time_limit=0.3, anytime=True)
    assert caught.value.best is None


def test_a_run_without_an_end_in_sight_gets_a_default_limit(monkeypatch, caplog):
    monkeypatch.setattr("cliquewidth.runtime.control.DEFAULT_SECONDS", 0.3)
    with caplog.at_level(logging.WARNING):
        assert not cw.solve(cw.MaxCut(), WIDE, anytime=True).optimal
    assert "A longer time limit may improve it" in caplog.text
    result = cw.solve(cw.IndependentSet(), nx.gnp_random_graph(130, 0.1, 1), time_limit=math.inf)
    assert result.optimal


def test_progress_shows_the_gap_and_an_interrupt_keeps_the_best():
    def interrupt(stage, _):
        if "best" in stage and "bound" in stage:
            listener.set(None)
            signal.raise_signal(signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    token = listener.set(lambda *news: listener.get() and interrupt(*news))
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            cw.solve(cw.DominatingSet(), WIDE)
    finally:
        listener.reset(token)
        signal.signal(signal.SIGINT, handler)
    assert nx.is_dominating_set(WIDE, caught.value.best.solution)


@pytest.mark.parametrize("gap", [-0.1, math.nan, math.inf, "1%", True])
def test_a_gap_is_a_number_from_zero_on(gap):
    with pytest.raises(cw.InputError, match="gap must be"):
        cw.solve(cw.MaxCut(), WIDE, gap=gap)


def test_a_proved_result_names_its_proof():
    proofs = [cw.solve(cw.VertexCover(), g).proof for g in (nx.path_graph(9), nx.petersen_graph())]
    assert proofs == ["reductions", "tables"]
