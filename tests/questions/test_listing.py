"""Every question, with weights and side conditions, against a list of all solutions."""

from collections import Counter
from fractions import Fraction
from itertools import islice

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from exhaustive import frozen
from strategies import beyond_the_paper, expressions, graphs, posed

methods = st.sampled_from(["auto", "tight"])
fewer = settings(max_examples=settings().max_examples // 2)


def check_every_question(problem, source, graph, optimal, method):
    takes, options = problem._questions, {"method": method, "search_time": 0.005}
    optimal = optimal and "optimal=True" in takes
    expected = exhaustive.listed(problem, graph, optimal)
    assert cw.count(problem, source, optimal=optimal, **options) == len(expected)
    result = cw.solve(problem, source, **options)
    assert frozen(result.solution) in expected if expected else not result.feasible
    if optimal and expected:
        assert result.value == expected[frozen(result.solution)][0]
    if "polynomial" in takes and not optimal:
        by_size = cw.polynomial(problem, source, **options)
        assert Counter(dict(enumerate(by_size))) == Counter(size for _, size in expected.values())
    options["optimal"] = optimal
    if "solutions" in takes:
        assert Counter(map(frozen, cw.solutions(problem, source, **options))) == Counter(
            list(expected)
        )
    if "sample" in takes and expected:
        assert set(map(frozen, cw.sample(problem, source, 5, **options))) <= set(expected)
    if "marginals" in takes and expected:
        shares = {v: Fraction(sum(v in s for s in expected), len(expected)) for v in graph}
        if problem._form == "colors":
            shares = {
                v: {
                    c: Fraction(sum((v, c) in s for s in expected), len(expected))
                    for c in problem.colors
                }
                for v in graph
            }
        assert cw.marginals(problem, source, **options) == shares


def method_for(problem, method):
    mixed = isinstance(problem, cw.VertexProblem) and problem._declared.rule.mixed
    return "auto" if mixed else method


@beyond_the_paper
@pytest.mark.parametrize("name", [*exhaustive.LISTABLE, "Clique"])
@fewer
@given(optimal=st.booleans(), method=methods, data=st.data())
def test_questions_on_graphs(name, optimal, method, data):
    graph = data.draw(graphs(8 if name in exhaustive.WITH_MARGINALS else 6))
    problem = data.draw(posed(graph, name))
    check_every_question(problem, graph, graph, optimal, method_for(problem, method))


@beyond_the_paper
@pytest.mark.parametrize("name", [*exhaustive.LISTABLE, "Clique"])
@fewer
@given(optimal=st.booleans(), method=methods, data=st.data())
def test_questions_on_expressions(name, optimal, method, data):
    text = data.draw(expressions(most=8 if name in exhaustive.WITH_MARGINALS else 6))
    expression = cw.Expression.parse(text)
    graph = nx.Graph()
    graph.add_nodes_from(expression.to_networkx())
    graph.add_edges_from(reference.graph_of(text).edges)
    problem = data.draw(posed(graph, name))
    check_every_question(problem, expression, graph, optimal, method_for(problem, method))


@beyond_the_paper
@given(text=expressions(most=7), graph=graphs(8), method=methods)
def test_cycles_and_colourings_are_counted(text, graph, method):
    for source, plain in ((cw.Expression.parse(text), reference.graph_of(text)), (graph, graph)):
        options = {"method": method, "search_time": 0.005}
        assert cw.count(cw.HamiltonianCycle(), source, **options) == exhaustive.cycle_count(plain)
        coefficients = cw.chromatic_polynomial(source, **options)
        assert len(coefficients) == len(plain) + 1
        for q in (1, 2, 3, 4, 70):
            value = sum(c * q**power for power, c in enumerate(coefficients))
            assert value == cw.count(cw.Coloring(q), source)
            assert q > 3 or value == exhaustive.colorings(plain, q)


def test_counts_on_the_chessboard_follow_the_oeis():
    grid = nx.grid_2d_graph(8, 8)
    assert cw.count(cw.HamiltonianCycle(), grid) == 4638576
    by_size = cw.polynomial(cw.ConnectedDominatingSet(), grid)
    assert sum(by_size) == cw.count(cw.ConnectedDominatingSet(), grid) == 12128014243816259
    assert by_size[26] == cw.count(cw.ConnectedDominatingSet(), grid, optimal=True) == 16288


def test_the_chromatic_polynomial_of_the_petersen_graph():
    expected = [0, -704, 2606, -4305, 4275, -2861, 1353, -455, 105, -15, 1]
    assert cw.chromatic_polynomial(nx.petersen_graph()) == expected


def test_the_first_of_very_many_solutions_come_without_the_rest():
    graph = nx.disjoint_union(nx.grid_2d_graph(6, 50), nx.path_graph(100))
    assert cw.count(cw.IndependentSet(), graph) > 10**40
    first = list(islice(cw.solutions(cw.IndependentSet(), graph), 3000))
    assert len(set(map(frozen, first))) == 3000


def test_solutions_combine_those_of_large_components():
    graph = nx.disjoint_union_all([nx.cycle_graph(13), nx.cycle_graph(14), nx.cycle_graph(15)])
    found = list(cw.solutions(cw.IndependentSet(), graph, optimal=True))
    assert len(found) == len(set(map(frozen, found))) == 13 * 2 * 15


@pytest.mark.parametrize(
    ("problem", "optimal"),
    [
        (cw.IndependentSet(), False),
        (cw.VertexCover(), True),
        (cw.DominatingSet(), False),
        (cw.DominatingSet(), True),
        (cw.MaxCut(), True),
        (cw.Coloring(3), False),
        (cw.ConnectedDominatingSet(), False),
    ],
)
def test_samples_pass_a_chi_square_test(problem, optimal):
    graph = nx.petersen_graph()
    cells = exhaustive.listed(problem, graph, optimal)
    drawn = Counter(
        map(frozen, cw.sample(problem, graph, 30 * len(cells), optimal=optimal, seed=1))
    )
    assert set(drawn) == set(cells)
    statistic, freedom = sum((n - 30) ** 2 / 30 for n in drawn.values()), len(cells) - 1
    # Wilson and Hilferty's normal approximation. It leaves 0.1% on each side.
    variance = 2 / (9 * freedom)
    assert abs((statistic / freedom) ** (1 / 3) - 1 + variance) < 3.1 * variance**0.5


def test_samples_follow_the_marginals_past_any_machine_word():
    graph, problem = nx.grid_2d_graph(4, 60), cw.DominatingSet()
    drawn, shares = cw.sample(problem, graph, 4000, seed=2), cw.marginals(problem, graph)
    assert max(abs(sum(v in s for s in drawn) / 4000 - shares[v]) for v in graph) < 0.035


def test_the_seed_decides_the_samples():
    graph, problem = nx.karate_club_graph(), cw.DominatingSet()
    first, again, other = (cw.sample(problem, graph, 3, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    assert cw.sample(problem, graph, 0) == []


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda g: cw.sample(cw.Coloring(1), g, 1), "nothing to sample"),
        (lambda g: cw.sample(cw.VertexCover(exclude=[0, 1]), g, 1), "nothing to sample"),
        (lambda g: cw.marginals(cw.VertexCover(exclude=[0, 1]), g), "no marginals"),
        (lambda g: cw.sample(cw.VertexCover(), g, -1), "whole number"),
        (lambda g: cw.spectrum(cw.Coloring(3), g), "nothing to minimise.*marginals and verify"),
        (lambda g: cw.solutions(cw.ChromaticNumber(), g), "no end of solutions"),
        (lambda g: cw.solve(cw.MaxCut(include=[7]), g), "include names 7"),
        (lambda g: cw.count(cw.Coloring(2, allowed={0: 2}), g), "the colour 2"),
        (lambda g: cw.VertexCover(include="ab"), "collection of vertices"),
        (lambda g: cw.Coloring(2, include=[0]), "Use allowed"),
        (lambda g: cw.verify(cw.VertexCover(exclude=[1]), g, {1}), "1 is excluded"),
    ],
)
def test_what_cannot_be_answered_is_explained(ask, words):
    with pytest.raises(cw.InputError, match=words):
        ask(nx.path_graph(3))


@pytest.mark.parametrize("optimal", [False, True])
@pytest.mark.parametrize("kind", [cw.IndependentSet, cw.DominatingSet])
@pytest.mark.parametrize("graph", [nx.grid_2d_graph(8, 9), nx.random_regular_graph(3, 70, 1)])
def test_marginals_of_wide_tables_agree_with_a_count_for_one_vertex(graph, kind, optimal):
    shares, total = cw.marginals(kind(), graph, optimal=optimal), cw.polynomial(kind(), graph)
    sizes = [size for size, ways in enumerate(total) if ways]
    sizes = [sizes[-(kind is cw.IndependentSet)]] if optimal else sizes
    for v in list(graph)[::25]:
        holding = dict(enumerate(cw.polynomial(kind(include=[v]), graph)))
        assert shares[v] * sum(total[s] for s in sizes) == sum(holding.get(s, 0) for s in sizes)
