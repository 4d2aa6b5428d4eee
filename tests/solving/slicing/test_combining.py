"""Slices at any vertices, against exhaustive search."""

import pickle
import random
from collections import Counter
from contextlib import contextmanager
from unittest import mock

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import definitions
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.solving import planning
from cliquewidth.solving.slicing import running
from cliquewidth.solving.slicing.branches import Brancher
from cliquewidth.solving.slicing.choice import Slicer
from cliquewidth.solving.slicing.combining import SlicePieces
from cliquewidth.tables.programs.counted_sets import CountedSets
from strategies import graphs, seeds


def any_slices(slicer, rng, control):
    n = len(slicer.graph.names)
    if isinstance(slicer.program, CountedSets) and rng.random() < 0.5:
        tree = Brancher(slicer.instance, slicer.kind, control)
        tree.start(())
        tree.grow(0, 10**12, rng.randint(2, 5))
        first = tree.pieces()
        again = Brancher(slicer.instance, slicer.kind, control)
        return again.resume(first.sliced, first.order)
    sliced = rng.sample(range(n), rng.randint(1, min(n, 3)))
    if slicer.instance.has(CutCosts):
        sliced = sorted({*sliced, *slicer.instance.allowed})
    rest = range(slicer.slices(sliced).rest.vertices)
    return slicer.resume(sliced, rng.sample(rest, len(rest)), control)


@contextmanager
def slicing_anywhere(seed):
    """Every run is cut at random vertices, and some slices that can be split do not fit."""
    rng, runs, within = random.Random(seed), [], SlicePieces._within

    def in_pieces(computation, part, held, control):
        slicer = Slicer.of(computation, part)
        if slicer is None or not slicer.graph.names:
            return None
        runs.append(pieces := pickle.loads(pickle.dumps(any_slices(slicer, rng, control))))
        pieces.per_piece = rng.randint(1, 3)
        return running.InPieces(pieces, None)

    def short_of_memory(self, index, ask, control):
        failed = []

        def asked(one):
            if not failed and (index + seed) % 3 == 0 and self._slices.finer(one, 0) is not None:
                failed.append(one)
                raise MemoryError
            return ask(one)

        return within(self, index, asked, control)

    with (
        mock.patch.object(planning, "in_pieces", in_pieces),
        mock.patch.object(SlicePieces, "_within", short_of_memory),
    ):
        yield runs


@pytest.mark.parametrize("name", [*definitions.NAMES, "Coloring"])
@settings(max_examples=settings().max_examples // 2)
@given(graph=graphs(7), seed=seeds, data=st.data())
def test_slices_agree_with_exhaustive_search(name, graph, seed, data):
    assume(len(graph))
    problem = data.draw(definitions.posed(graph := definitions.thinned(graph, name), name))
    expected, takes = definitions.values(problem, graph), problem._questions
    best, optima = (definitions.spectrum(problem, expected) or [(None, 0)])[0]
    with slicing_anywhere(seed):
        assert cw.count(problem, graph) == len(expected)
        result = cw.solve(problem, graph, method="tables")
        assert result.feasible == bool(expected)
        if "optimal=True" in takes:
            assert (result.value, cw.count(problem, graph, optimal=True)) == (best, optima)
        if "polynomial" in takes and problem._form != "colors":
            by_size = Counter(dict(enumerate(cw.polynomial(problem, graph))))
            assert by_size == Counter(map(len, expected))


@pytest.mark.parametrize(
    "problem",
    [
        cw.ConnectedDominatingSet(),
        cw.ConnectedVertexCover(),
        cw.EdgeDominatingSet(),
        cw.HamiltonianCycle(),
        cw.HamiltonianPath(weight=lambda u, v: u * v % 7),
        cw.SteinerTree([0, 3, 7, 11, 12], weight=lambda u, v: 10 + u * v % 3),
        cw.Matching(size=4, weight=lambda u, v: u * v % 7),
        cw.IndependentSet(size=4, weight=lambda v: v % 5),
    ],
    ids=lambda problem: problem.name,
)
def test_every_kind_of_table_is_sliced(problem):
    graph = nx.desargues_graph()
    whole = cw.solve(problem, graph).value, cw.count(problem, graph)
    with slicing_anywhere(1) as runs:
        assert cw.solve(problem, graph, method="tables").value == whole[0]
        assert runs
        runs.clear()
        assert cw.count(problem, graph) == whole[1]
        assert runs


def optimum(problem, graph, **options):
    return cw.solve(problem, graph, method="tables", **options).value


@pytest.mark.parametrize(
    ("ask", "vertices"),
    [
        (lambda g, **options: cw.solve(cw.IndependentSet(), g, **options).value, 100),
        (lambda g, **options: cw.solve(cw.MaxCut(), g, **options).value, 100),
        (lambda g, **options: cw.solve(cw.DominatingSet(), g, **options).value, 60),
        (lambda g, **options: cw.count(cw.VertexCover(), g, **options), 90),
        (lambda g, **options: cw.count(cw.MaxCut(), g, optimal=True, **options), 70),
        (lambda g, **options: cw.count(cw.DominatingSet(), g, optimal=True, **options), 50),
        (lambda g, **options: cw.count(cw.Coloring(3), g, **options), 60),
        (lambda g, **options: cw.count(cw.Coloring(5), g, **options), 44),
        (lambda g, **options: cw.polynomial(cw.IndependentSet(), g, **options), 90),
        (lambda g, **options: optimum(cw.ConnectedDominatingSet(), g, **options), 44),
        (lambda g, **options: optimum(cw.EdgeDominatingSet(), g, **options), 64),
        (lambda g, **options: optimum(cw.HamiltonianCycle(max), g, **options), 70),
        (lambda g, **options: cw.count(cw.ConnectedDominatingSet(), g, **options), 34),
        (lambda g, **options: cw.count(cw.HamiltonianCycle(), g, **options), 64),
        (lambda g, **options: cw.count(cw.Matching(), g, **options), 80),
    ],
)
def test_a_run_that_does_not_fit_is_sliced_and_says_so(ask, vertices, caplog):
    graph = nx.random_regular_graph(3, vertices, 1)
    whole = ask(graph)
    assert not caplog.text
    assert ask(graph, memory_limit=50_000, search_time=0.02) == whole
    assert "slices" in caplog.text


def test_long_slices_wait_for_a_time_limit_that_accepts_them():
    graph, options = nx.random_regular_graph(3, 250, 1), {"memory_limit": "1M", "search_time": 0.02}
    with pytest.raises(cw.LimitError, match=r"fit in [\d,]+ slices, .* a time_limit that long"):
        cw.solve(cw.IndependentSet(), graph, method="tables", **options)
