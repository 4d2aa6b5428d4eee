import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cliquewidth as cw


def path(*weights):
    graph = nx.path_graph(len(weights))
    nx.set_node_attributes(graph, dict(enumerate(weights)), "w")
    return graph


def test_decimals_tie_as_they_are_written():
    graph = path(0.1, 0.3, 0.2)
    assert cw.count(cw.IndependentSet(weight="w"), graph, optimal=True) == 2
    assert cw.solve(cw.IndependentSet(weight="w"), graph).value == 0.3


@pytest.mark.parametrize(
    ("weights", "value"),
    [
        ((Fraction(1, 3), 0, Fraction(1, 7)), Fraction(10, 21)),
        ((Decimal("0.5"), 1, Decimal("0.75")), Fraction(5, 4)),
        ((np.int64(3), np.float32(0.1), np.uint8(250)), 253.0),
        ((-1, -2, -3), 0),
        *(((2**bits, 2 ** (bits + 1), 2**bits + 1), 2 ** (bits + 1) + 1) for bits in range(3, 124)),
    ],
)
def test_values_are_exact_at_every_size(weights, value):
    found = cw.solve(cw.IndependentSet(weight="w"), path(*weights)).value
    assert (found, type(found)) == (value, type(value))


def test_a_vertex_without_the_attribute_weighs_one():
    graph = nx.path_graph(3)
    graph.nodes[1]["w"] = 1.5
    assert cw.solve(cw.IndependentSet(weight="w"), graph).solution == {0, 2}


@pytest.mark.parametrize("weight", [math.nan, math.inf, "3", None, 1j])
def test_a_weight_that_is_no_finite_number_names_its_vertex(weight):
    with pytest.raises(cw.InputError, match="The weight of 1 is"):
        cw.solve(cw.VertexCover(weight="w"), path(1, weight))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (path(1e-30, 1e30), "too many digits"),
        (nx.path_graph(2), "No vertex has the attribute 'w'"),
        (cw.Expression.parse("p clique 1\nv a 1"), "no attributes"),
    ],
)
def test_unusable_weights_are_refused(source, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(cw.VertexCover(weight="w"), source)


def test_a_series_or_a_function_gives_weights():
    graph = nx.Graph([("a", "b", {"km": 2}), ("b", "c", {"km": 3})])
    series = pd.Series({"a": 1, "b": 5, "c": 2})
    for weight in series, lambda v: series[v]:
        assert cw.solve(cw.VertexCover(weight=weight), graph).value == 3
    lengths = pd.Series({("b", "a"): 2, ("b", "c"): 3})
    for weight in lengths, lambda u, v: graph[u][v]["km"], lambda u, v, data: data["km"]:
        assert cw.solve(cw.MaxCut(weight=weight), graph).value == 5


def test_a_series_that_fits_badly_is_reported():
    with pytest.warns(cw.InputWarning, match="leaves out 1 vertex"):
        cw.solve(cw.VertexCover(weight=pd.Series([4, 5])), [(1, 2)])
    with pytest.raises(cw.InputError, match="has 1 twice"):
        cw.solve(cw.VertexCover(weight=pd.Series([4, 5], [1, 1])), [(1, 2)])


@pytest.mark.parametrize(("problem", "kind"), [(cw.MaxCut(), "edge"), (cw.VertexCover(), "vertex")])
def test_the_unused_weights_of_a_file_are_reported(tmp_path, problem, kind):
    (file := tmp_path / "a.col").write_text("p edge 2 1\nn 1 5\ne 1 2 7\n")
    with pytest.warns(cw.InputWarning, match=f"Not using the {kind} weights of .*a.col"):
        assert cw.solve(problem, file).value == 1
    assert cw.solve(problem, cw.read(file)).value == 1


def test_a_function_is_not_asked_about_a_loop_that_is_dropped():
    graph = nx.Graph([(0, 1, {"km": 3}), (1, 1, {})])
    with pytest.warns(cw.InputWarning, match="dropped 1 loop"):
        assert cw.solve(cw.MaxCut(weight=lambda u, v, data: data["km"]), graph).value == 3
