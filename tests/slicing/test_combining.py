"""Slices at any vertices, against exhaustive search."""

import pickle
import random
from collections import Counter

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth.programs.colors.space import CheapestColoring
from cliquewidth.programs.cuts import Cut, CutSpace
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.polynomials import Polynomial
from cliquewidth.slicing.choice import Slicer
from cliquewidth.tables.conditions import Conditions
from strategies import graphs, posed, reduced_model, seeds

SLICEABLE = [name for name in exhaustive.LISTABLE if "Connected" not in name]


def sliced_answer(computation, graph, seed):
    rng, control = random.Random(seed), Control({})
    slicer = Slicer.of(computation, graph, control)
    assume(slicer)
    sliced = rng.sample(range(len(graph.names)), rng.randint(1, min(len(graph.names), 3)))
    if isinstance(computation.space, CutSpace):
        sliced = sorted({*sliced, *computation.space.conditions.allowed})
    rest = range(len(slicer.slices(sliced).rest.names))
    pieces = pickle.loads(pickle.dumps(slicer.resume(sliced, rng.sample(rest, len(rest)), control)))
    pieces.per_piece = rng.randint(1, 3)
    return pieces.finish((pieces.run(i, control) for i in range(pieces.count)), control)


@pytest.mark.parametrize("name", SLICEABLE)
@given(graph=graphs(7), seed=seeds, data=st.data())
def test_slices_agree_with_exhaustive_search(name, graph, seed, data):
    assume(len(graph))
    problem = data.draw(posed(graph, name))
    instance, takes = problem._instance(graph), problem._questions
    for optimal in (False, True)[: 1 + ("optimal=True" in takes)]:
        expected = exhaustive.listed(problem, graph, optimal)
        model = reduced_model(problem, graph, optimal)
        part, space = model.instance, model.space
        assert sliced_answer(Count(space, optimal), part, seed) == len(expected)
        if "polynomial" in takes and not optimal:
            by_size = Counter(dict(enumerate(sliced_answer(Polynomial(space), part, seed))))
            assert by_size == Counter(size for _, size in expected.values())

    if isinstance(problem, cw.MaxCut):
        problem = cw.MaxCut(weight=problem.weight)
        computation = Cut(CutSpace.of(part, space.weights, Conditions()))
        colors = sliced_answer(computation, part, seed).colors
        assert problem._check(instance, colors) == cw.solve(problem, graph).value
    elif (found := sliced_answer(CheapestColoring(space), part, seed)).cost is None:
        assert not expected
    else:
        assert exhaustive.frozen(problem._solution(instance.names, found.colors)) in expected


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
