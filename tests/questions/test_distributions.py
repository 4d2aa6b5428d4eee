"""Every question about ranked solutions, for every problem that ranks them."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import definitions
from definitions import key, posed
from strategies import beyond_the_paper, expressions, graphs

fewer = settings(max_examples=max(settings().max_examples // 4, 1))
methods = st.sampled_from(["auto", "auto", "tight"])


def shares_of(problem, graph, weights):
    def share(item):
        return sum(w for found, w in weights.items() if item in found) / sum(weights.values())

    if problem._form not in ("set", "colors"):
        return {frozenset(edge): share(frozenset(edge)) for edge in graph.edges}
    if problem._form == "set" or problem._is_binary:
        return {v: share(v if problem._form == "set" else (v, 1)) for v in graph}
    return {(v, color): share((v, color)) for v in graph for color in problem.colors}


def flat(problem, shares):
    if problem._form not in ("set", "colors"):
        return {frozenset(edge): share for edge, share in shares.items()}
    if problem._form == "set" or problem._is_binary:
        return shares
    return {(v, color): share for v, own in shares.items() for color, share in own.items()}


def check_every_question(problem, source, graph, method, beta):
    mixed = isinstance(problem, cw.VertexProblem) and problem._declared.rule.mixed
    options = {"method": "auto" if mixed else method, "search_time": 0.005}

    def ask(question, *arguments, **keywords):
        return question(problem, source, *arguments, **keywords, **options)

    values = definitions.values(problem, graph)
    levels = definitions.spectrum(problem, values)
    result = ask(cw.solve)
    assert result.value == (levels[0][0] if levels else None)
    assert ask(cw.count) == len(values)
    assert ask(cw.count, optimal=True) == sum(count for _, count in levels[:1])
    assert list(ask(cw.spectrum).items()) == levels
    assert list(ask(cw.spectrum, levels=2).items()) == levels[:2]
    ordered = [key(problem, s) for s in islice(ask(cw.solutions, ordered=True), 150)]
    assert [values[s] for s in ordered] == [v for v, count in levels for _ in range(count)][:150]
    assert len(set(ordered)) == len(ordered)
    assert Counter(key(problem, s) for s in ask(cw.solutions)) == Counter(list(values))
    if "polynomial" in problem._questions and problem._form != "colors":
        assert Counter(dict(enumerate(ask(cw.polynomial)))) == Counter(map(len, values))
    if not values:
        assert ask(cw.log_partition, beta=beta) == -math.inf
        return
    assert cw.verify(problem, source, result.solution) == values[key(problem, result.solution)]
    sign = 1 if definitions.is_maximized(problem) else -1
    weights = {found: math.exp(sign * beta * value) for found, value in values.items()}
    assert ask(cw.log_partition, beta=beta) == pytest.approx(math.log(sum(weights.values())))
    assert flat(problem, ask(cw.marginals, beta=beta)) == pytest.approx(
        shares_of(problem, graph, weights)
    )
    best = {found: Fraction(1) for found, value in values.items() if value == levels[0][0]}
    assert flat(problem, ask(cw.marginals, optimal=True)) == shares_of(problem, graph, best)
    assert {key(problem, s) for s in ask(cw.sample, 4, beta=1e6)} <= set(best)
    assert {key(problem, s) for s in ask(cw.sample, 4)} <= set(values)


@beyond_the_paper
@pytest.mark.parametrize("name", definitions.NAMES)
@fewer
@given(graph=graphs(7), method=methods, beta=st.sampled_from([0, 0.7, -1.3]), data=st.data())
def test_questions_on_graphs(name, graph, method, beta, data):
    assume(len(graph) > (name == "SteinerTree") - 1 and len(graph) + (name == "Declared") <= 7)
    graph = definitions.thinned(graph, name)
    check_every_question(data.draw(posed(graph, name)), graph, graph, method, beta)


@beyond_the_paper
@pytest.mark.parametrize("name", definitions.NAMES)
@fewer
@given(text=expressions(most=6), method=methods, data=st.data())
def test_questions_on_expressions(name, text, method, data):
    graph = (expression := cw.Expression.parse(text)).to_networkx()
    assume(len(graph.edges) <= definitions.MOST_EDGES)
    check_every_question(data.draw(posed(graph, name)), expression, graph, method, 0.4)


@pytest.mark.parametrize(
    "problem",
    [
        cw.Ising(coupling=0.4, field={0: -0.7}),
        cw.DominatingSet(size=range(2, 5)),
        cw.Clique(),
        cw.ConnectedDominatingSet(),
        cw.Matching(),
    ],
)
def test_draws_follow_the_boltzmann_distribution(problem):
    graph, draws = nx.lollipop_graph(3, 4), 20_000
    sign = 0.8 if definitions.is_maximized(problem) else -0.8
    weights = {k: math.exp(sign * value) for k, value in definitions.values(problem, graph).items()}
    seen = Counter(key(problem, s) for s in cw.sample(problem, graph, draws, beta=0.8))
    expected = {k: draws * weight / sum(weights.values()) for k, weight in weights.items()}
    chi_square = sum((seen[k] - n) ** 2 / n for k, n in expected.items())
    assert chi_square < len(expected) + 5 * math.sqrt(2 * len(expected))


@given(graph=graphs(7))
def test_the_best_colourings_are_those_with_the_fewest_colours(graph):
    coloring = cw.Coloring(max(cw.solve(cw.ChromaticNumber(), graph).value, 1))
    assert cw.count(cw.ChromaticNumber(), graph, optimal=True) == cw.count(coloring, graph)
    best = list(islice(cw.solutions(cw.ChromaticNumber(), graph, optimal=True), 30))
    assert len({key(coloring, found) for found in best}) == min(30, cw.count(coloring, graph))
    assert all(cw.verify(coloring, graph, found) <= coloring.q for found in best)


@pytest.mark.parametrize("beta", [60, 1e4, 1e200])
def test_nothing_overflows_at_a_low_temperature(beta):
    problem, grid = cw.IndependentSet(), nx.grid_2d_graph(10, 10)
    assert cw.log_partition(problem, grid, beta=beta) == pytest.approx(
        50 * beta + math.log(2), 1e-14
    )
    assert cw.log_partition(problem, grid, beta=-beta) == pytest.approx(0, abs=1e-13 * beta)
    assert list(cw.marginals(problem, grid, beta=beta).values()) == pytest.approx([0.5] * 100)


def test_large_tables_agree_with_counts_by_size():
    grid = nx.grid_2d_graph(9, 9)
    sizes = cw.polynomial(cw.DominatingSet(), grid)
    assert cw.count(cw.DominatingSet(size=22), grid) == sizes[22]
    assert cw.spectrum(cw.DominatingSet(), grid, levels=2) == {20: sizes[20], 21: sizes[21]}
    assert cw.solve(cw.MaxCut(size=40), grid).value == 144
    cuts = cw.spectrum(cw.Ising(coupling={e: 1 + i % 7 for i, e in enumerate(grid.edges)}), grid)
    assert len(cuts) > 256
    assert sum(cuts.values()) == 2**81


def test_dense_blocks_take_counters():
    levels = cw.spectrum(cw.Ising(coupling=-1, field=0.5), nx.complete_graph(60), levels=2)
    assert levels == {-1800: 1, -1740: 1}
    assert cw.count(cw.PerfectMatching(), nx.complete_bipartite_graph(40, 40)) == math.factorial(40)
    assert cw.count(cw.Matching(), nx.complete_graph(31), optimal=True) == math.prod(
        range(1, 32, 2)
    )


def test_a_subclass_keeps_its_own_size():
    @dataclass(frozen=True)
    class Palette(cw.VertexProblem):
        first: int
        size: int
        colors = property(lambda self: range(self.first, self.first + self.size))

    assert cw.count(Palette(5, 3), nx.path_graph(2)) == 9
    assert cw.count(Palette(first=5, size=2), nx.path_graph(2)) == 4


@pytest.mark.parametrize(
    ("ask", "error", "words"),
    [
        (lambda g: cw.IndependentSet(size=-1), cw.InputError, "not -1"),
        (lambda g: cw.MaxCut(size=range(-1, 3)), cw.InputError, "from 0 on"),
        (lambda g: cw.MaxCoverage(size=None), cw.InputError, "size=10"),
        (lambda g: cw.Coloring(3, size=2), cw.InputError, "no set"),
        (lambda g: cw.DominatingSet(radius=-1), cw.InputError, "radius"),
        (lambda g: cw.log_partition(cw.MaxCut(), g, beta=math.inf), cw.InputError, "finite"),
        (lambda g: cw.sample(cw.MaxCut(), g, 1, beta=1e305), cw.InputError, "too large"),
        (lambda g: cw.sample(cw.Coloring(3), g, 1, beta=1), cw.InputError, "nothing to minimise"),
        (lambda g: cw.spectrum(cw.MaxCut(), g, levels=0), cw.InputError, "levels"),
        (lambda g: cw.verify(cw.MaxCut(size=2), g, {0}), cw.InvalidSolution, "must be 2"),
        (lambda g: cw.verify(cw.Ising(coupling=1), g, {0: 0}), cw.InvalidSolution, "not -1 or 1"),
        (
            lambda g: cw.spectrum(
                cw.Ising(coupling=0, field=lambda v: 2**v), g, memory_limit="20M"
            ),
            cw.LimitError,
            "distinct values",
        ),
    ],
)
def test_what_cannot_be_answered_is_explained(ask, error, words):
    with pytest.raises(error, match=words):
        ask(nx.path_graph(40))
