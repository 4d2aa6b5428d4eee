"""Executors of the standard library. tests/cli/test_cluster.py has Dask."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import pytest

import cliquewidth as cw

GRAPH = nx.random_regular_graph(3, 110, 1)
TIGHT = {"memory_limit": 50_000, "search_time": 0.02}


class Watched(ThreadPoolExecutor):
    def __init__(self):
        super().__init__(2)
        self.futures, self.plans, self.most_in_flight = [], 0, 0

    def submit(self, function, *arguments):
        self.plans += any(isinstance(argument, bytes) for argument in arguments)
        self.futures.append(super().submit(function, *arguments))
        self.most_in_flight = max(self.most_in_flight, sum(not f.done() for f in self.futures))
        return self.futures[-1]


def test_the_plan_is_not_sent_with_every_task_and_few_are_in_flight():
    with Watched() as executor:
        found = cw.count(cw.IndependentSet(), GRAPH, executor=executor, **TIGHT)
    assert found == cw.count(cw.IndependentSet(), GRAPH)
    assert len(executor.futures) >= 16
    assert 1 <= executor.plans <= 4
    assert executor.most_in_flight <= 4


def test_every_kind_of_run_gives_the_same_answer_in_other_processes():
    class Local:
        """A node that cannot be pickled."""

    graph, grid = nx.relabel_nodes(GRAPH, {0: Local()}), nx.grid_2d_graph(5, 40)
    weight = {edge: i % 5 - 2 for i, edge in enumerate(graph.edges)}
    questions = [
        lambda **o: cw.solve(cw.MaxCut(weight=weight), graph, **TIGHT, **o),
        lambda **o: cw.solve(cw.VertexCover(exclude=[1]), graph, **TIGHT, **o),
        lambda **o: cw.polynomial(cw.DominatingSet(include=[(0, 0)]), grid, **o),
        lambda **o: cw.count(cw.MaxCut(weight=weight), graph, optimal=True, **o),
        lambda **o: cw.count(cw.ConnectedDominatingSet(), grid, **o),
        lambda **o: cw.count(cw.HamiltonianCycle(), grid, **o),
        lambda **o: cw.count(cw.Coloring(9), grid, **o),
        lambda **o: cw.chromatic_polynomial(nx.grid_2d_graph(4, 10), **o),
    ]
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        for ask in questions:
            assert ask(executor=executor) == ask()


def test_an_unusable_executor_is_explained():
    with pytest.raises(cw.InputError, match="must be an Executor"):
        cw.solve(cw.MaxCut(), GRAPH, executor=4)
    (executor := ThreadPoolExecutor()).shutdown()
    with pytest.raises(cw.CliquewidthError, match="takes no work"):
        cw.solve(cw.MaxCut(), GRAPH, executor=executor, **TIGHT)
