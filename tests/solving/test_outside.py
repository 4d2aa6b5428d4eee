"""Limits and Ctrl-C hold while an outside solver runs, wherever the question is asked."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import highspy
import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.runtime.control import Control, listener
from cliquewidth.solving.outside import ChildSolver
from instances import instance_of

WIDE = nx.gnp_random_graph(400, 0.03, 1)


@pytest.fixture
def children(monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: started.append(start(*a, **k)) or started[-1]
    )
    return started


@pytest.mark.parametrize("stop", [KeyboardInterrupt, cw.LimitError])
def test_no_child_outlives_a_question_in_a_thread(children, stop):
    def stop_once(*_):
        if children and not stopped:
            stopped.append(True)
            raise stop

    def ask():
        listener.set(stop_once)
        cw.solve(cw.DominatingSet(), WIDE)

    stopped = []
    with ThreadPoolExecutor(1) as pool:
        error = pool.submit(ask).exception()
    assert isinstance(error, stop)
    assert nx.is_dominating_set(WIDE, error.best.solution)
    assert all(child.poll() is not None for child in children)


def test_a_script_needs_no_guard(tmp_path):
    (script := tmp_path / "script.py").write_text(
        "import networkx as nx, cliquewidth as cw\n"
        "print(cw.solve(cw.EdgeDominatingSet(), nx.gnp_random_graph(80, 0.07, 1)).proof)"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "branch-and-cut\n"


@pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
def test_a_frozen_application_gets_the_same_result(monkeypatch):
    problem, graph = cw.EdgeDominatingSet(), nx.gnp_random_graph(80, 0.07, 1)
    usual = cw.solve(problem, graph)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    highspy.Highs.resetGlobalScheduler(True)
    own = highspy.Highs()  # The application uses HiGHS too, with more threads than we ask for.
    own.setOptionValue("threads", 2)
    own.maximize(own.addIntegral(0, 4))
    assert cw.solve(problem, graph, threads=1) == usual
    assert usual.proof == "branch-and-cut"


def test_the_other_methods_go_on_if_no_process_can_be_started(monkeypatch):
    monkeypatch.setattr(sys, "executable", None)
    monkeypatch.setattr(os, "fork", mock.Mock(side_effect=BlockingIOError))
    assert cw.solve(cw.IndependentSet(), nx.gnp_random_graph(130, 0.1, 1)).optimal


def child_that_runs(tmp_path, monkeypatch, body, **options):
    name = tmp_path.name
    (tmp_path / f"{name}.py").write_text(
        "from cliquewidth.methods.method import subsolver\n"
        f"@subsolver(bool)\ndef run(instance, best, report):\n    {body}"
    )
    monkeypatch.syspath_prepend(tmp_path)
    best, instance = Incumbent(), instance_of(cw.IndependentSet(), WIDE)
    return ChildSolver(__import__(name).run, instance, best, Control(options)), best


def test_a_child_that_passes_its_memory_ends_without_a_claim(tmp_path, monkeypatch):
    body = "bytearray(2**30); best.prove(1, 'luck')"
    child, best = child_that_runs(tmp_path, monkeypatch, body, memory_limit="100M")
    assert child.next_report() is None
    child.stop()
    assert best.bound == 0


def test_a_silent_child_does_not_hold_up_the_time_limit(tmp_path, monkeypatch):
    child, _ = child_that_runs(tmp_path, monkeypatch, "while True: pass", time_limit=0.2)
    with pytest.raises(cw.LimitError, match="time limit"):
        child.next_report()
    child.stop()


def test_a_failure_of_a_child_is_not_hidden(tmp_path, monkeypatch):
    child, _ = child_that_runs(tmp_path, monkeypatch, "1 / 0")
    with pytest.raises(cw.CliquewidthError, match="ZeroDivisionError"):
        child.next_report()
    child.stop()


def test_a_failure_ahead_of_the_schedule_does_not_cost_what_was_found(tmp_path, monkeypatch):
    body = "report.flush(); best.offer([1], 7); report.flush(); 1 / 0"
    child, best = child_that_runs(tmp_path, monkeypatch, body, threads=2)
    assert child.next_report() == 0
    child._child._process.wait()
    child.stop(drain=True)
    assert (best.witness, best.cost) == ([1], 7)
