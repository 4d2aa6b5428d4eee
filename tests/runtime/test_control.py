"""Limits and interrupts in each phase, and calls from several threads."""

import math
import signal
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.runtime import control
from cliquewidth.runtime.control import listener
from cliquewidth.widths import narrowest
from files import SAMPLES, save


@pytest.mark.parametrize("name", SAMPLES)
def test_the_time_limit_covers_reading(tmp_path, name):
    (path := tmp_path / name).write_text(SAMPLES[name])
    with pytest.raises(cw.LimitError, match="ran out while reading"):
        cw.solve(cw.IndependentSet(), path, time_limit=1e-9)


@pytest.mark.parametrize(
    "content",
    ["p tw 40000000 0", "1 2\n" * 10**6, "p multi 1\n" + "v a 1\n" * 10**5],
    ids=["header", "edges", "expression"],
)
def test_the_memory_limit_covers_reading(tmp_path, content):
    (path := tmp_path / "a").write_text(content)
    with pytest.raises(cw.LimitError, match=r"reading it would take .* limit is 5 MB"):
        cw.solve(cw.IndependentSet(), path, memory_limit="5M")


@pytest.mark.parametrize("phase", ["reading", "searching", "filling"])
def test_an_interrupt_in_any_phase_leaves_the_library_usable(tmp_path, phase):
    def interrupt(stage, _):
        if stage.startswith(phase):
            signal.raise_signal(signal.SIGINT)

    save(nx.grid_2d_graph(8, 8), path := tmp_path / "grid.gr")
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    token = listener.set(interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            cw.solve(cw.DominatingSet(), path)
    finally:
        listener.reset(token)
        signal.signal(signal.SIGINT, handler)
    assert cw.solve(cw.DominatingSet(), path).value == 16


def test_threads_may_share_graphs_expressions_files_and_problems(tmp_path):
    save(graph := nx.grid_2d_graph(4, 6), path := tmp_path / "grid.gr")
    text = str(cw.decompose(graph))
    questions = [
        *((cw.solve, kind()) for kind in (cw.MaxCut, cw.HamiltonianCycle, cw.ChromaticNumber)),
        (cw.solve, cw.ConnectedDominatingSet()),
        (cw.count, cw.Coloring(3)),
        (cw.polynomial, cw.DominatingSet()),
    ]

    def answers(mapping):
        sources = graph, path, cw.Expression.parse(text)
        calls = [(*question, source) for source in sources for question in questions * 2]
        return list(mapping(lambda call: call[0](*call[1:]), calls))

    alone = answers(map)
    with ThreadPoolExecutor(6) as pool:
        assert answers(pool.map) == alone


def test_the_limit_of_one_thread_does_not_reach_another(tmp_path):
    save(nx.grid_2d_graph(5, 5), path := tmp_path / "grid.gr")
    with ThreadPoolExecutor(4) as pool:
        futures = [
            pool.submit(cw.count, cw.IndependentSet(), path, time_limit=limit)
            for limit in [None, 1e-9] * 6
        ]
    assert {future.result() for future in futures[::2]} == {55447}
    assert all(isinstance(future.exception(), cw.LimitError) for future in futures[1::2])


@pytest.mark.parametrize("kind", ["multi", "fuse", "clique"])
def test_the_time_limit_covers_writing_the_expression_found(monkeypatch, kind):
    write = narrowest._Search.best_postfix

    def write_too_late(*arguments):
        monkeypatch.setattr(control, "time", SimpleNamespace(monotonic=lambda: math.inf))
        return write(*arguments)

    monkeypatch.setattr(narrowest._Search, "best_postfix", write_too_late)
    with pytest.raises(cw.LimitError, match="time limit of 600 s ran out"):
        cw.decompose(nx.cycle_graph(20), kind, time_limit=600)
