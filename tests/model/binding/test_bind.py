"""Random models against their meaning, in each way that they can be bound and run."""

import math
import random
from collections import Counter
from contextlib import ExitStack, suppress
from fractions import Fraction
from functools import partial
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.model.binding import bind
from cliquewidth.model.binding.draft import Draft
from cliquewidth.model.binding.exhaustion import is_tiny
from cliquewidth.model.binding.recognition.reader import Known
from cliquewidth.tables.programs.network.networks import NetworkRecurrence, NodePlan
from reference import IllFormed
from statements import (
    frozen,
    random_case,
    random_districts,
    random_model,
    random_route,
    solutions_of,
)
from strategies import random_expression

SEEDS = st.integers(0, 10**6)


def _as_lists(recurrence, plan):
    return _TABLES(recurrence, NodePlan(plan.native, plan.given, True, math.inf))


_TABLES = NetworkRecurrence.tables
_NO_SHAPES = {"model.binding.bind.known_shape": lambda _: Known()}
WAYS = {
    "trying all": {"model.binding.bind.is_tiny": is_tiny},
    "as users have it": {},
    "the general program": _NO_SHAPES,
    "lists": _NO_SHAPES | {"tables.programs.network.networks.NetworkRecurrence.tables": _as_lists},
    "grounded": {
        "problems.posed_model.bind": lambda s, *_, **__: bind.by_draft(Draft(s, grounded=True))
    },
    "groups": _NO_SHAPES | {"solving.planning._may_search": lambda *_: False},
    "no list of edges": {
        "model.language.places._FEW_EDGES": -1,
        "model.language.places._FEW_FOR_VERTEX": -1,
        "solving.planning._may_search": lambda *_: False,
    },
}


def taking(way):
    stack = ExitStack()
    for name, value in WAYS[way].items():
        stack.enter_context(mock.patch(f"cliquewidth.{name}", value))
    return stack


def plain(value):
    return pytest.approx(float(value)) if isinstance(value, Fraction) else value


def check_answers(model, graph, expected, source=None, **options):
    source = graph if source is None else source
    as_key = partial(frozen, model, graph)
    best = (max if model._maximize else min)(expected.values(), default=None)
    result = cw.solve(model, source, **options)
    assert result.value == plain(best)
    assert cw.count(model, source, **options) == len(expected)
    listed = list(cw.solutions(model, source, **options))
    assert sorted(map(as_key, listed)) == sorted(expected)
    spectrum = cw.spectrum(model, source, **options)
    counts = sorted(Counter(expected.values()).items(), reverse=model._maximize)
    assert list(spectrum.items()) == [(plain(value), count) for value, count in counts]
    if not expected:
        return
    assert expected[as_key(result.solution)] == best
    assert cw.verify(model, source, listed[-1]) == plain(expected[as_key(listed[-1])])
    bests = [solution for solution, value in expected.items() if value == best]
    assert cw.count(model, source, optimal=True, **options) == len(bests)
    assert as_key(cw.sample(model, source, 1, optimal=True, **options)[0]) in bests
    shares = cw.marginals(model, source, **options)
    shares = shares if model._is_one else shares[0]
    for i, place in enumerate(graph if model._variables[0]._shape == "vertex" else ()):
        own = shares[place] if isinstance(shares[place], dict) else {1: shares[place]}
        for value, share in own.items():
            assert share * len(expected) == sum(one[0][i] == value for one in expected)
    if "polynomial" in model._questions:
        sizes = Counter(sum(map(sum, solution)) for solution in expected)
        assert cw.polynomial(model, source, **options) == [sizes[k] for k in range(max(sizes) + 1)]


def check_on_graph(way, seed, level=0):
    model, graph, expected = random_case(seed, level)
    with taking(way):
        check_answers(
            model, graph, expected, **({} if way == "trying all" else {"method": "tables"})
        )


def check_on_expression(way, seed, level=0):
    rng = random.Random(seed)
    kind = rng.choice(["clique", "multi", "fuse", "glue"])
    expression = None
    while expression is None:
        with suppress(IllFormed):
            text = random_expression(
                kind, rng.randint(2, 4), rng.randint(3, 5 if level == 2 else 7), rng
            )
            expression = cw.Expression.parse(text)
    graph = expression.to_networkx()
    model = random_model(rng, graph, on_groups=True, level=level)
    with taking(way):
        check_answers(model, graph, solutions_of(model, graph), expression, method="tables")


@pytest.mark.parametrize("level", range(3))
@pytest.mark.parametrize("way", list(WAYS)[:5])
@settings(max_examples=min(settings().max_examples, 12))
@given(SEEDS)
def test_random_models_on_graphs(way, level, seed):
    check_on_graph(way, seed, level)


@pytest.mark.parametrize("level", range(3))
@pytest.mark.parametrize("way", list(WAYS)[5:])
@settings(max_examples=min(settings().max_examples, 12))
@given(SEEDS)
def test_random_models_on_expressions(way, level, seed):
    check_on_expression(way, seed, level)


def check_shape(seed):
    model, graph = (rng := random.Random(seed)).choice([random_route] * 3 + [random_districts])(rng)
    check_answers(model, graph, solutions_of(model, graph))


@settings(max_examples=min(settings().max_examples, 30))
@given(SEEDS)
def test_routes_and_districts_whose_shapes_may_be_known(seed):
    check_shape(seed)
