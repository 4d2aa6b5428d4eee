"""How terms print, what they refuse, and that long ones do not recurse."""

import copy
import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import cliquewidth as cw

x, y, color, n = cw.VertexSet(), cw.EdgeSet(), cw.VertexMap("rgb"), cw.Variable(range(4))
(u, v), price = color.ends(), cw.vertex_data("price")
PATH = nx.path_graph(4)


@pytest.mark.parametrize(
    "text",
    [
        "x + x.neighbors() >= 2",
        "x | (x.neighbors() >= 2)",
        "(price * x).sum() - (n - 1) * -2",
        "~(x & (color == 'r')).any()",
        "(u != v).implies(y % 2 == 0)",
        "abs(n - x[0, 1]) // 2 - (y[0, 1] - y.incident()['a'])",
        "(n < 2) == (n > 3)",
        "apply(max, x, 2)",
    ],
)
def test_a_term_prints_as_it_was_written(text):
    assert repr(eval(text, globals() | {"apply": cw.apply})) == text


def test_variables_are_named_by_their_containers_or_their_kind():
    channel = {link: cw.Variable() for link in "ab"}
    assert repr(sum(channel.values())) == "channel['a'] + channel['b']"
    assert (
        repr(cw.VertexMap(range(3)) > cw.vertex_data("h"))
        == "VertexMap(range(3)) > vertex_data('h')"
    )


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: x or y, r"The term x .* \(a\) \| \(b\)"),
        (lambda: 0 <= x <= 1, "The term x >= 0 .* chain"),
        (lambda: x + y, r"x \+ y mixes .* ends\(\)"),
        (lambda: sum(x), r"Use its sum\(\)"),
        (lambda: y.neighbors(), r"y has a value at each edge. Use incident\(\)"),
        (lambda: n.sum(), "n has only one value"),
        (lambda: x * {0: 1}, "give a mapping to vertex_data"),
        (lambda: x[n], "takes the name of one vertex"),
        (lambda: cw.VertexMap(3), "such as range"),
        (lambda: cw.Variable([1, 1.0]), "differ"),
        (lambda: cw.Variable(range(10**9)), "from 1 to 65,535"),
        (
            lambda: cw.Model(x, [color != x]),
            "has the variable color, which the model does not list",
        ),
        (lambda: cw.Model([x, x]), "listed twice"),
        (lambda: cw.Model(x >= 1), "is no variable"),
        (lambda: cw.Model(x, [[x]]), "into the one list"),
        (lambda: cw.Model(x, minimize=x), r"Take its sum\(\)"),
        (lambda: cw.Model(n, minimize=n, maximize=n), "only one of"),
        (lambda: cw.solve(cw.Model(x)), "needs a graph"),
        (lambda: cw.solve(cw.VertexCover()), "needs a graph"),
        (lambda: cw.polynomial(cw.Model(color), PATH), "not all sets"),
        (lambda: cw.HittingSet().holds(x), "cannot be stated"),
        (lambda: cw.Matching().holds(x), "at each edge"),
    ],
)
def test_a_mistake_is_refused_with_a_way_out(mistake, message):
    with pytest.raises(cw.InputError, match=message):
        mistake()


@pytest.mark.parametrize("ask", [cw.solve, lambda *given: cw.verify(*given, set())])
@pytest.mark.parametrize(
    ("term", "message"),
    [
        (x["nowhere"], r"x\['nowhere'\] names 'nowhere', which is not a vertex"),
        (x.ends()[0][0, 3], "not an edge"),
        ((x * price).sum(), "attribute 'price', which no vertex has"),
        ((x * cw.vertex_data({0: 1})).sum(), "no value at vertex 1"),
        ((x * cw.vertex_data(lambda _: "text")).sum(), "needs numbers, and gets 'text'"),
        ((x * float("inf")).sum(), "no finite number"),
        ((1 // x).sum(), "divides by 0"),
        (x.ends()[0].outgoing().sum(), "edges without a direction"),
        (((x + cw.vertex_data(int)).ends()[0] * 2).sum(), "depends on which end"),
        ((x.ends()[0] * cw.edge_data({(0, 1): 1, (1, 0): 2})).any(), "two values at edge"),
    ],
)
def test_what_a_graph_cannot_give_is_refused(ask, term, message):
    with pytest.raises(cw.InputError, match=message):
        ask(cw.Model(x, minimize=term), PATH)


def test_a_long_sum_is_built_printed_pickled_and_solved_without_recursion():
    bits = [cw.Variable() for _ in range(10_000)]
    model = cw.Model(bits, [sum(bits) <= 3], maximize=sum((i % 7) * b for i, b in enumerate(bits)))
    assert repr(model).count("+") > 19_000
    assert cw.solve(pickle.loads(pickle.dumps(model)), method="tables").value == 18
    assert cw.count(cw.Model(x, [sum([x] * 10_000) <= 1]), PATH) == 1


def test_a_term_that_doubles_at_each_step_stays_small():
    term = n
    for _ in range(50):
        term = term + term
    assert cw.solve(cw.Model(n, maximize=term)).value == 3 * 2**50
    assert len(repr(term)) < 10**6


def test_a_copy_of_a_model_keeps_its_names_and_its_variables():
    model = cw.Model([x, n], [cw.DominatingSet().holds(x), x.sum() == n], maximize=n)
    assert repr(twin := copy.deepcopy(model)) == repr(model)
    assert cw.count(twin, PATH) == 8


def test_numbers_stay_exact():
    def value(objective):
        return cw.solve(cw.Model(n, maximize=objective)).value

    assert value(n * 0.1) == 0.3
    assert value(n / 7) == Fraction(3, 7)
    assert value(np.int64(2**62) * n * n) == 9 * 2**62
    assert cw.count(cw.Model(n, [n * 0.1 == 0.3])) == 1
