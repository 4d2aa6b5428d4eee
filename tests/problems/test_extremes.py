"""`minimal` and `maximal`, against a comparison of all pairs of solutions."""

import operator
import pickle
import random
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.language.terms import below
from instances import NAMES, instance_of, random_problem
from statements import frozen, random_graph, random_model, solutions_of

SEEDS = st.integers(0, 10**6)
WAYS = [(cw.minimal, operator.lt), (cw.maximal, operator.gt)]
x, y = cw.VertexSet(), cw.EdgeSet()


def extremes(sets, beats):
    return {own for own in sets if not any(beats(other, own) for other in sets)}


def monotone_model(rng, graph):
    h, w, v = cw.vertex_data("h"), cw.edge_data("w"), rng.choice(list(graph))
    (a, b), (c, d), k = x.ends(), (x * h).ends(), rng.randint(1, 2)
    on_vertices = [
        *(x + x.neighbors() >= k, x.implies(x.neighbors() < k), (~x).neighbors() > h, a | b),
        *(a <= b, a * b * w <= 1, ~(a & b), c + 2 * d < 3, a.implies(h.ends()[1] > 0)),
        *(x.sum() <= 3, (x * abs(h)).sum() >= k, (x * h).sum() >= 1, x.any(), ~x.all()),
        *(x[v], x[v] + x[0] <= 1, (x * abs(h)).neighbors() <= 2, x.acyclic(), x.connects([0, v])),
        *(cw.apply(max, a, b), (x >= h) | (x.neighbors() == 0), x.neighbors() * abs(h) < x.sum()),
    ]
    on_edges = [y.incident() <= k, y.incident() >= h, y <= w, (y * abs(w)).sum() > 2, y.connects()]
    on_edges += [(y * w).incident() < 3, y.acyclic(), y[next(iter(graph.edges), (0, 0))] == 0]
    is_on_edges = rng.random() < 0.3 and graph.size()
    chosen, rules = (y, on_edges) if is_on_edges else (x, on_vertices if graph.size() else [x >= h])
    return cw.Model(chosen, rng.choices(rules, k=rng.randint(1, 2)), maximize=chosen.sum())


def check_model(seed):
    rng = random.Random(seed)
    graph, (way, beats) = random_graph(rng, 6, 6), rng.choice(WAYS)
    model = (monotone_model if rng.random() < 0.8 else random_model)(rng, graph)
    if not model._is_on_one_set:
        return
    values = solutions_of(model, graph)
    sets = {frozenset(i for i, bit in enumerate(own[0]) if bit): own for own in values}
    expected = {sets[own] for own in extremes(sets, beats)}
    assert {frozen(model, graph, own) for own in cw.solutions(way(model), graph)} == expected
    best = (max if model._maximize else min)(map(values.get, expected), default=None)
    assert cw.solve(way(model), graph).value == (best and pytest.approx(float(best)))


def check_built_in(seed):
    rng = random.Random(seed)
    (problem, graph), (way, beats) = random_problem(rng, rng.choice(NAMES)), rng.choice(WAYS)
    is_mirrored = isinstance(problem, cw.MaxCut) and not (problem.include or problem.exclude)
    if not problem._is_on_one_set or is_mirrored or isinstance(problem, cw.Model):
        return
    if isinstance(graph, nx.Graph) and max(len(graph), graph.size()) > 8:
        return
    expected = extremes(set(map(frozenset, cw.solutions(problem, graph))), beats)
    assert set(map(frozenset, cw.solutions(way(problem), graph))) == expected
    for own in list(expected)[:3]:
        assert cw.verify(way(problem), graph, set(own)) == cw.verify(problem, graph, set(own))
    with suppress(StopIteration):
        values = cw.spectrum(problem, graph)
        best = next(
            v for v in values if any(cw.verify(problem, graph, set(s)) == v for s in expected)
        )
        assert cw.solve(way(problem), graph).value == best


@settings(max_examples=60)
@given(SEEDS)
def test_of_random_models(seed):
    check_model(seed)


@settings(max_examples=60)
@given(SEEDS)
def test_of_built_in_problems(seed):
    check_built_in(seed)


@pytest.mark.parametrize(
    ("problem", "is_local"),
    [
        (cw.minimal(cw.DominatingSet(size=range(5), include=[0])), True),
        (cw.maximal(cw.Matching()), True),
        (cw.maximal(cw.Clique()), True),
        (cw.minimal(cw.Model(x, [x.neighbors() >= 1, x.acyclic()])), True),
        (cw.minimal(cw.ConnectedDominatingSet()), False),
        (cw.maximal(cw.Model(x, [x.neighbors() % 2 == 0])), False),
    ],
)
def test_monotone_rules_need_no_quantifier(problem, is_local):
    rules = problem._as_statement(nx.petersen_graph()).rules
    assert any(term._operator == "exists" for term in below(rules)) != is_local


def test_maximal_independent_sets_get_the_tuned_program():
    assert instance_of(cw.maximal(cw.IndependentSet()), nx.grid_2d_graph(5, 5)).has(Needs)


def test_they_can_be_nested_and_pickled():
    both = pickle.loads(pickle.dumps(cw.maximal(cw.minimal(cw.DominatingSet()))))
    assert cw.count(both, nx.path_graph(5)) == 4
    assert both.name == "maximal minimal dominating-set"


def test_a_set_that_is_too_large_is_told_so():
    with pytest.raises(cw.InvalidSolution, match="that the set is minimal fails at vertex 0"):
        cw.verify(cw.minimal(cw.DominatingSet()), nx.path_graph(3), {0, 1})


@pytest.mark.parametrize("wrong", [cw.Coloring(3), cw.Model([x, y]), cw.DominatingSet, x])
def test_only_problems_on_one_set_are_taken(wrong):
    with pytest.raises(cw.InputError, match="minimal takes a problem"):
        cw.minimal(wrong)
