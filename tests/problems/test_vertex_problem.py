import pickle
from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import pytest

import cliquewidth as cw


class MaximalIndependentSet(cw.VertexProblem):
    colors = ("out", "in")
    forbidden = {("in", "in")}
    needs = {"out": "in"}
    minimize = "in"


def test_a_subclass_gets_a_name_and_every_question():
    problem, graph = pickle.loads(pickle.dumps(MaximalIndependentSet())), nx.petersen_graph()
    assert problem.name == "maximal-independent-set"
    assert cw.polynomial(problem, graph) == [0, 0, 0, 10, 5]
    assert len(list(cw.solutions(problem, graph, optimal=True))) == 10


def test_homomorphisms_to_a_clique_are_colourings():
    graph = nx.petersen_graph()
    assert cw.count(cw.HColoring(nx.complete_graph("xyz")), graph) == 120
    assert not cw.solve(cw.HColoring(nx.cycle_graph(5)), graph).feasible


FAULTS = [
    ({"need": {0: 1}}, "Mine sets need, which would be ignored. Did you mean needs"),
    ({"needs": {0: 1}, "Needs": {1: 2}}, "Did you mean needs"),
    ({"minimise": 0}, "Did you mean minimize"),
    ({"maximise": property(lambda self: 1)}, "Did you mean maximize"),
    ({"forbid": [(1, 1)]}, "Did you mean forbidden"),
    ({"forbidden_pairs": [(1, 1)]}, "Did you mean forbidden"),
    ({"requires": {0: 1}}, "Did you mean needs"),
    ({"objective": 1}, "Did you mean minimize or maximize"),
    ({"connected": True}, "no such rule. State a Model"),
    ({"needs": {0: 1}, "atLeast": 2}, "cannot count"),
    ({"constraints": [lambda a, b: a != b]}, "only rules are forbidden and needs"),
    ({"radius": 2}, "nx.power"),
    ({"max_size": 3}, "give size as an argument"),
    ({"size": 3}, "sets size, .* as an argument"),
    ({"minimize": 1, "weight": "cost"}, "sets weight, .* as an argument"),
    ({"minimize": 1, "weights": {0: 5}}, "Did you mean weight"),
    ({"allowed": {0: 1}}, "sets allowed, .* as an argument"),
    ({"needs": {0: {1: 2}}}, "needs of mine gives the colour 0 .* cannot be counted"),
    ({"needs": {0: {1: 1, 2: 1}}}, "cannot be counted"),
    ({"needs": {0: [1, 1]}}, "cannot be counted"),
    ({"needs": {0: []}}, "empty"),
    ({"needs": {0: "12"}}, r"names '12', not one of its colors \(0, 1, 2\)"),
    ({"needs": {0: True}}, "names True"),
    ({"needs": lambda self: {0: 1}}, "needs of mine is a method"),
    ({"forbidden": [(0, 1, 2)]}, "not a pair"),
    ({"forbidden": (1, 1)}, "holds 1, not a pair"),
    ({"forbidden": "11"}, "forbidden of mine is '11'"),
    ({"forbidden": None}, "forbidden of mine is None"),
    ({"forbidden": {(1, 1): False}}, "list of pairs"),
    ({"minimize": [1, 2]}, "minimize of mine is .* one colour, or a mapping"),
    ({"maximize": (1, 2)}, "maximize of mine is .* one colour, or a mapping"),
    ({"maximize": True}, "maximize of mine names True"),
    ({"minimize": False}, "minimize of mine is False"),
]


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({}, "must set colors"),
        ({"colors": {"a", "b"}}, "tuple or list"),
        ({"colors": ("a", "a")}, "distinct"),
        ({"colors": ("a", "b"), "forbidden": ["ab"]}, "not a pair"),
        ({"colors": ("a", "b"), "forbidden": [("a", "c")]}, "names 'c'"),
        ({"colors": ("a", "b"), "needs": [("a", "b")]}, "must map colours"),
        ({"colors": ("a", "b"), "needs": {"a": "c"}}, "names 'c'"),
        ({"colors": ("a", "b"), "minimize": "c"}, "names 'c'"),
        ({"colors": ("a", "b"), "minimize": {"a": 0.5}}, "whole number"),
        ({"colors": ("a", "b"), "minimize": "a", "maximize": "b"}, "both"),
        ({"colours": (0, 1)}, "sets colours, .* Did you mean colors"),
        ({"colors": "red,tan", "minimize": "r"}, "not the string"),
        ({"colors": "red"}, "not the string"),
        *(({"colors": (0, 1, 2), **rules}, words) for rules, words in FAULTS),
    ],
)
def test_a_faulty_declaration_is_explained(rules, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(type("Mine", (cw.VertexProblem,), rules)(), nx.path_graph(3))


def test_different_needs_are_met_on_the_graph_without_vertices():
    rules = {"colors": (0, 1, 2), "needs": {0: 1, 1: 2}, "minimize": 2}
    problem = type("Chain", (cw.VertexProblem,), rules)()
    assert cw.count(problem, nx.Graph(), optimal=True) == 1
    assert list(cw.solutions(problem, nx.Graph())) == [{}]


def suppliers_of(problem):
    return problem.requires


class WithHelpers(cw.VertexProblem):
    radius, weight = 1, {1: 1}
    colors, minimize = range(radius + 1), weight
    requires, at_least, need = 1, 1, 0
    connected, _constraints, MAX = False, "none", 9
    colours, objective, seeds = ("white", "red"), "few guards", (1, 2)

    @cached_property
    def needs(self):
        return {self.need: {suppliers_of(self): getattr(self, "at_least", None)}}

    def constraints(self):
        return "A guard is near."


@dataclass(frozen=True)
class WithFields(cw.DominatingSet):
    budget: int = 5
    weights: tuple = (1, 2)
    weight: str | None = None
    color = "red"


class WithLetters(cw.VertexProblem):
    colors, needs, minimize = "oi", {"o": "i"}, "i"


@pytest.mark.parametrize("kind", [WithHelpers, WithFields, WithLetters])
def test_a_users_own_fields_and_helpers_are_allowed(kind):
    assert cw.solve(kind(), nx.petersen_graph()).value == 3


def test_a_declaration_is_checked_even_if_its_constructor_does_not():
    rules = {"colors": (0, 1), "need": {0: 1}, "__init__": lambda self: None}
    problem = type("Mine", (cw.VertexProblem,), rules)()
    with pytest.raises(cw.InputError, match="Did you mean needs"):
        cw.count(problem, nx.path_graph(3))


def test_pairs_from_a_generator_hold_for_every_problem_of_the_class():
    class Proper(cw.VertexProblem):
        colors = (0, 1, 2)
        forbidden = ((color, color) for color in colors)

    assert [cw.count(Proper(), nx.cycle_graph(5)) for _ in range(2)] == [30, 30]


@pytest.mark.parametrize(
    ("base", "arguments", "rules", "words"),
    [
        (cw.Coloring, {"q": 3}, {"needs": {0: 1}}, "sets needs, but the rules of Coloring"),
        (cw.Coloring, {"q": 3}, {"minimize": 0}, "cannot be changed"),
        (cw.Clique, {}, {"needs": {"in": "out"}}, "cannot be changed"),
        (cw.ConnectedVertexCover, {}, {"needs": {"in": "out"}}, "cannot be changed"),
        (cw.DominatingSet, {"radius": 2}, {"forbidden": [("in", "in")]}, "cannot be changed"),
        (cw.DominatingSet, {}, {"radius": 2}, "sets radius, .* as an argument"),
    ],
)
def test_a_rule_that_a_built_in_problem_would_ignore_is_refused(base, arguments, rules, words):
    with pytest.raises(cw.InputError, match=words):
        type("Mine", (base,), rules)(**arguments)


@pytest.mark.parametrize(
    ("base", "arguments", "rules", "count"),
    [
        (cw.Coloring, {"q": 3}, {"colors": ("red", "green", "blue")}, 30),
        (cw.Clique, {}, {"minimize": "in", "maximize": None}, 11),
        (cw.DominatingSet, {}, {"forbidden": [("in", "in")]}, 5),
    ],
)
def test_a_change_that_a_built_in_problem_follows_is_allowed(base, arguments, rules, count):
    assert cw.count(type("Mine", (base,), rules)(**arguments), nx.cycle_graph(5)) == count


def test_rules_may_come_from_a_networkx_graph():
    apart, near = nx.Graph([(1, 1)]), nx.DiGraph([(0, 1)])
    rules = {"colors": (0, 1), "forbidden": apart.edges, "needs": {0: near[0]}}
    assert cw.count(type("Mine", (cw.VertexProblem,), rules)(), nx.cycle_graph(10)) == 17
