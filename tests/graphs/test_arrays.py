import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from hypothesis import given

import cliquewidth as cw
import strategies
from files import save


@given(strategies.graphs())
def test_a_matrix_is_the_same_graph(graph):
    dense = nx.to_numpy_array(graph, range(len(graph)))
    expected = cw.polynomial(cw.DominatingSet(), graph)
    for matrix in (dense, dense.astype(bool), scipy.sparse.csr_array(dense)):
        assert cw.polynomial(cw.DominatingSet(), matrix) == expected


def test_edges_come_from_any_iterable():
    edges = [(0, 1), (1, 2), (1, 3)]
    for given_as in (edges, iter(edges), set(edges), np.array(edges), nx.Graph(edges).edges):
        assert cw.solve(cw.VertexCover(), given_as).solution == {1}
    assert cw.decompose(edges).width == 2


def test_weights_are_a_third_item_or_the_entries():
    problem = cw.MaxCut(weight="weight")
    assert cw.solve(problem, [("a", "b", 2.5), ("b", "c", {"weight": -1}), ("c", "d")]).value == 3.5
    assert cw.solve(problem, np.array([[0, 0.1], [0.1, 0]], np.float32)).value == 0.1
    assert cw.solve(cw.MaxCut(), np.array([[0, 7], [7, 0]])).value == 1
    with pytest.raises(cw.InputError, match="No edge has the attribute"):
        cw.solve(problem, [(0, 1)])


def test_a_path_is_read(tmp_path):
    save(nx.star_graph(4), path := tmp_path / "star.gr")
    assert cw.solve(cw.DominatingSet(), path).solution == {1}
    assert cw.count(cw.IndependentSet(), str(path)) == 17


def test_the_matrix_of_the_caller_is_not_changed():
    matrix = scipy.sparse.coo_array(([1, 1, 0], ([0, 1, 0], [1, 0, 0])))
    assert cw.count(cw.IndependentSet(), matrix) == 3
    assert matrix.nnz == 3


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (np.array([[0, 1], [0, 0]]), r"entry \(0, 1\) differs from \(1, 0\)"),
        (np.zeros((2, 5)), r"shape \(2, 5\)"),
        (np.full((2, 2), np.nan), "finite real numbers"),
        ([[0, 1, 1], [1, 0, 0], [1, 0, 0]], "edges or a matrix"),
        ([(0, 1), "ab"], "Item 1 of the edges"),
        ([([], 1)], "hashable"),
        (np.array([[0, 1, 2], [1, 2, 3]]), "or three edges in its columns"),
        ([("a", float("nan"))], "nan in the place of a vertex"),
        (nx.Graph([("a", float("nan"))]), "nan in the place of a vertex"),
        (5, "not int"),
    ],
)
def test_what_is_no_graph_is_refused(source, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(cw.IndependentSet(), source)
