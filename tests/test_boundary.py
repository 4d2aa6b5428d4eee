"""Extreme values on their way into the extension. `dev.py sanitize` runs these instrumented."""

import math
from contextlib import contextmanager
from fractions import Fraction
from numbers import Rational

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import reference
import strategies
from cliquewidth import _native
from strategies import beyond_the_paper

EDGES_OF_RANGES = [
    sign * 2**k + d for k in (7, 15, 31, 63, 127) for sign in (1, -1) for d in (-1, 0)
]
integers = st.integers(-2, 6) | st.sampled_from([*EDGES_OF_RANGES, 10**400])
numbers = integers | st.floats() | st.fractions() | st.just(Fraction(1, 10**50))
anything = numbers | st.sampled_from([None, True, "", "3", "1E", b"", (), [1], 1j, np.int8(3)])
WEIGHTED = [cw.IndependentSet, cw.DominatingSet, cw.ConnectedVertexCover, cw.Clique, cw.MaxCut]
PLAIN = [*WEIGHTED, cw.EdgeDominatingSet, cw.HamiltonianCycle, cw.ChromaticNumber]
methods = st.sampled_from(["auto", "tight"])


def is_number(value):
    return isinstance(value, Rational) or (isinstance(value, float) and math.isfinite(value))


@contextmanager
def only_refused_for(*causes):
    """An error passes only if its message has one of the causes, which the input has earned."""
    try:
        yield
    except (cw.InputError, cw.LimitError) as error:
        if not any(cause and cause in str(error) for cause in causes):
            raise


def check(problem, graph, **options):
    result = cw.solve(problem, graph, **options)
    assert not result.feasible or cw.verify(problem, graph, result.solution) == result.value
    assert (cw.count(problem, graph, optimal=True, **options) > 0) == result.feasible
    if result.feasible:
        for found in cw.sample(problem, graph, 2, optimal=True, **options):
            assert cw.verify(problem, graph, found) == result.value
        optimal = isinstance(problem, cw.ChromaticNumber)
        for found in cw.marginals(problem, graph, optimal=optimal, **options).values():
            shares = found.values() if isinstance(found, dict) else [found]
            assert all(0 <= share <= 1 for share in shares)


@beyond_the_paper
@pytest.mark.parametrize("kind", WEIGHTED)
@given(strategies.graphs(6), methods, st.data())
def test_any_weights_give_a_checked_answer_or_the_error_they_earn(kind, graph, method, data):
    values = data.draw(st.sampled_from([integers, numbers, anything]))
    weight = data.draw(strategies.weights(graph.edges if kind is cw.MaxCut else graph, values))
    usable = all(map(is_number, weight.values())) and 10**400 not in weight.values()
    tame = usable and all(abs(w) < 2**64 and w == int(w) for w in weight.values())
    with only_refused_for(not usable and "finite number", not tame and "digits"):
        check(kind(weight=weight), graph, method=method, memory_limit="50M")


@beyond_the_paper
@given(
    st.sampled_from(PLAIN),
    strategies.graphs(6),
    st.dictionaries(
        st.sampled_from(["seed", "time_limit", "memory_limit", "threads", "search_time"]),
        anything,
        max_size=2,
    ),
)
def test_any_options_give_a_checked_answer_or_an_error_about_them(kind, graph, options):
    causes = [f"{name} must be" for name in options]
    causes += ["time limit"] if "time_limit" in options else []
    causes += ["memory", "too wide"] if "memory_limit" in options else []
    with only_refused_for(*causes):
        check(kind(), graph, **options)


@given(integers | st.sampled_from([31, 32, 33, 63, 64, 65]), strategies.graphs(3), methods)
def test_any_number_of_colours_gives_a_checked_answer_or_the_error_it_earns(q, graph, method):
    beyond_tight = method == "tight" and q > 6
    with only_refused_for(q < 1 and "from 1 on", beyond_tight and "limit"):
        problem, options = cw.Coloring(q), {"method": method, "memory_limit": "20M"}
        count = cw.count(problem, graph, **options)
        assert len(graph.edges) or count == q ** len(graph)
        assert cw.solve(problem, graph, **options).feasible == (count > 0)


@given(st.sampled_from(PLAIN), strategies.expressions(most=6), methods, st.data())
def test_a_rearranged_expression_is_refused_or_gives_a_checked_answer(kind, text, method, data):
    lines = text.splitlines()
    places = st.integers(1, len(lines) - 1)
    lines.insert(data.draw(places) + 1, lines[data.draw(places)])
    try:
        reference.graph_of(text := "\n".join(lines))
    except reference.IllFormed:
        with pytest.raises(cw.InputError):
            cw.Expression.parse(text)
    else:
        check(kind(), cw.Expression.parse(text), method=method, memory_limit="50M")


@given(
    st.integers(-2, 5),
    st.lists(st.tuples(*[st.integers(-1, 5) | st.just(2**31 - 1)] * 2), unique_by=frozenset),
    st.integers(-2, 6),
)
def test_the_extension_takes_only_simple_graphs(n, edges, vertex):
    ends, kinds = np.array(edges, np.int32), np.empty(0, np.int32)
    if n < 0 or not all(u != v and {u, v} <= set(range(n)) for u, v in edges):
        with pytest.raises(ValueError, match="not a simple graph"):
            _native.Graph(n, ends, kinds)
    elif 0 <= vertex < n:
        around = nx.compose(nx.empty_graph(n), nx.Graph(edges))[vertex]
        assert set(_native.Graph(n, ends, kinds).neighbors(vertex)) == set(around)
    else:
        with pytest.raises(IndexError):
            _native.Graph(n, ends, kinds).neighbors(vertex)


@given(st.integers(0, 3), *[st.lists(st.tuples(*[st.integers(-1, 3)] * 2), max_size=2)] * 2)
def test_the_extension_takes_only_rules_about_its_colours(colors, forbidden, needs):
    if colors and all(0 <= color < colors for pair in forbidden + needs for color in pair):
        assert _native.color_space(_native.Rule(colors, forbidden, needs, False))
    else:
        with pytest.raises(ValueError, match="no such colour"):
            _native.Rule(colors, forbidden, needs, False)


@pytest.mark.parametrize("cost", [-1, 2**128])
def test_a_cost_that_does_not_fit_is_refused(cost):
    with pytest.raises(TypeError):
        _native.Objective([0], [0, cost])
