import math
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw

TOUR = cw.HamiltonianCycle("weight")
WITH_ZERO = [[0, 4, 4, 9], [4, 0, 0, 6], [4, 0, 0, 6], [9, 6, 6, 0]]
FRAME = pd.DataFrame(WITH_ZERO, list("abcd"), list("abcd"))


@pytest.mark.parametrize(
    "graph",
    [
        lambda: cw.from_distances(WITH_ZERO, "abcd"),
        lambda: cw.from_distances(np.array(WITH_ZERO, np.float32), np.array(list("abcd"))),
        lambda: cw.from_distances(FRAME[list("dbca")]),
        lambda: cw.from_distances(FRAME.reset_index()),
        lambda: cw.from_distances(FRAME.reset_index(drop=True)),
    ],
)
def test_a_distance_of_zero_is_an_edge(graph):
    assert (list(graph()), graph()["b"]["c"]["weight"]) == (list("abcd"), 0)
    assert cw.solve(TOUR, graph()).value == 19


def test_a_nearly_full_array_with_zeros_gets_a_warning_for_tours_alone():
    with pytest.warns(cw.InputWarning, match="2 zeros .* from_distances"):
        assert cw.solve(TOUR, np.array(WITH_ZERO)).value == 20
    assert cw.solve(cw.MaxCut(weight="weight"), np.array(WITH_ZERO)).value == 21


@pytest.mark.parametrize("gap", [None, math.nan, math.inf])
def test_a_gap_is_no_edge_and_asymmetry_gives_directions(gap):
    graph = cw.from_distances([[7, Fraction(1, 3), gap], [gap, gap, 2], [0, 5, 0]])
    assert isinstance(graph, nx.DiGraph)
    assert set(graph.edges) == {(0, 1), (1, 2), (2, 0), (2, 1)}
    assert cw.solve(TOUR, graph).value == Fraction(7, 3)


def test_a_triangle_is_reported():
    with pytest.warns(cw.InputWarning, match="One triangle"):
        cw.from_distances(np.tril(WITH_ZERO))


@given(
    st.lists(st.tuples(*[st.integers(-20, 20)] * 2), max_size=25),
    st.integers(0, 30),
    st.sampled_from([1, 10]),
)
def test_points_within_a_distance_are_those_of_all_pairs(points, limit, unit):
    graph = cw.from_points([(x / unit, y / unit) for x, y in points], within=limit / unit)
    squares = {
        (i, j): (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2
        for (i, a), (j, b) in combinations(enumerate(points), 2)
    }
    near = {
        pair: math.sqrt(square) / unit for pair, square in squares.items() if square <= limit**2
    }
    assert nx.get_edge_attributes(graph, "weight") == pytest.approx(near)
    assert len(graph) == len(points)


@given(
    st.lists(st.tuples(st.integers(-90, 90), st.integers(-180, 180)), min_size=2, max_size=15),
    st.sampled_from([150.5, 3000.5, 12_000.5, 25_000]),
)
def test_places_on_the_earth_are_kilometres_apart(places, limit):
    def km(a, b):
        (p, s), (q, t) = np.radians(a), np.radians(b)
        cosine = math.sin(p) * math.sin(q) + math.cos(p) * math.cos(q) * math.cos(s - t)
        return 6371.0088 * math.acos(max(-1, min(1, cosine)))

    graph = cw.from_points(pd.DataFrame(places, columns=["Lat", "Lng"]), within=limit)
    apart = {(i, j): km(a, b) for (i, a), (j, b) in combinations(enumerate(places), 2)}
    near = {pair: distance for pair, distance in apart.items() if distance <= limit}
    assert nx.get_edge_attributes(graph, "weight") == pytest.approx(near, abs=1e-3)


CORNERS = {"a": (0, 0), "b": (3, 4), "c": (3, 0), "d": (0, 4)}
TABLE = pd.DataFrame(
    [(name, *place) for name, place in CORNERS.items()], columns=["town", "X", "Y"]
)


@pytest.mark.parametrize(
    "source",
    [
        cw.from_points(CORNERS),
        cw.from_points(TABLE),
        cw.from_points(TABLE.set_index("town")),
        TABLE,
    ],
)
def test_points_take_every_question(source):
    assert cw.solve(TOUR, source).solution == ["a", "c", "b", "d"]
    assert cw.spectrum(TOUR, source) == {14: 1, 16: 1, 18: 1}
    assert cw.solve(cw.SteinerTree(["a", "b"], "weight"), source).value == 5


def test_a_problem_on_vertices_needs_a_distance():
    with pytest.raises(cw.InputError, match="--within"):
        cw.solve(cw.IndependentSet(), TABLE)
    with pytest.warns(cw.InputWarning, match="--within"):
        assert cw.count(cw.IndependentSet(), cw.from_points(CORNERS)) == 5


def test_many_points_are_not_paired_until_they_must_be():
    points = cw.from_points(np.random.default_rng(0).random((50_000, 2)))
    with pytest.raises(cw.LimitError, match="all pairs of 50,000 points"):
        cw.solve(TOUR, points, memory_limit="1G")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: cw.from_distances([[0, 1], [1]]), "differ in length"),
        (lambda: cw.from_distances([[0, 1, 2], [1, 0, 2]]), "square"),
        (lambda: cw.from_distances([[0, "1"], [1, 0]]), "from 0 to 1 is '1'"),
        (lambda: cw.from_distances([[0, 1], [1, 0]], "aa"), "2 names, 1 distinct"),
        (lambda: cw.from_distances(FRAME.set_axis(list("wxyz"))), "different labels"),
        (lambda: cw.from_points([(0, 1), (1, 2, 3)]), "Point 1 has 3 coordinates"),
        (lambda: cw.from_points([(0, 1), ("a", 2)]), "Point 1 is"),
        (lambda: cw.from_points([(0, math.nan)]), "no finite place"),
        (lambda: cw.from_points(CORNERS, within=-1), "within must be"),
        (lambda: cw.from_points(FRAME), "titled x"),
        (lambda: cw.from_points(pd.DataFrame({"lat": [91], "lon": [0]})), "no longitude and"),
    ],
)
def test_what_is_wrong_is_named(make, words):
    with pytest.raises(cw.InputError, match=words):
        make()
