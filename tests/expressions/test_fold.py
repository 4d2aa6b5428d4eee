import runpy
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given

import cliquewidth as cw
import strategies


class Lines:
    """Writes the .kx text again, from the values that it is handed."""

    def vertex(self, title, *labels):
        return self.then([], "v", title, *labels)

    def union(self, left, right):
        return self.then(left + right, "u")

    def glue(self, left, right):
        return self.then(left + right, "g")

    def join(self, lines, i, j):
        return self.then(lines, "j", i, j)

    def relabel(self, lines, i, *targets):
        return self.then(lines, "r", i, *targets)

    def fuse(self, lines, i):
        return self.then(lines, "f", i)

    def then(self, lines, *words):
        return [*lines, " ".join(map(str, words))]


class Size:
    def vertex(self, title, label):
        return 1

    def union(self, left, right):
        return left + right

    def empty(self):
        return 0


@given(strategies.expressions())
def test_each_operation_reaches_its_method_with_its_operands(text):
    assert cw.fold(Lines(), cw.Expression.parse(text)) == text.splitlines()[1:]


@pytest.fixture(scope="module")
def perfect_matchings():
    script = Path(__file__).parents[2] / "examples/perfect_matchings.py"
    return runpy.run_path(str(script))["perfect_matchings"]


@given(strategies.graphs(8).filter(len))
def test_the_program_in_the_manual_agrees_with_exhaustive_search(perfect_matchings, graph):
    choices = combinations(graph.edges, len(graph) // 2)
    expected = sum(len({v for edge in edges for v in edge}) == len(graph) for edges in choices)
    assert perfect_matchings(graph) == expected


def test_depth_is_no_obstacle():
    text = "p clique 1\nv first 1\n" + "".join(f"v {v} 1\nu\n" for v in range(100_000))
    assert cw.fold(Size(), cw.Expression.parse(text)) == 100_001


def test_the_empty_expression_has_a_method_of_its_own():
    assert cw.fold(Size(), cw.Expression.parse("p clique 1")) == 0


@pytest.mark.parametrize(
    ("steps", "expression", "message"),
    [
        (Size(), cw.vertex("a", 1).relabel(1, 2), "no method `relabel`, which this clique-"),
        (Size(), cw.vertex("a", 1, 2), "`vertex` cannot take 3 arguments"),
        (Lines(), cw.Expression.parse("p clique 1"), "no method `empty`"),
        (Size, cw.vertex("a", 1), r"write Size\("),
        (Size(), nx.path_graph(2), "use decompose"),
    ],
)
def test_misuse_is_refused_with_its_cause(steps, expression, message):
    with pytest.raises(cw.InputError, match=message):
        cw.fold(steps, expression)
