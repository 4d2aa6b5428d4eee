"""Which entries of a QUBO's file count twice, and which of its lines are comments."""

import pytest

import cliquewidth as cw
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.reading import load
from cliquewidth.graphs.simple import simple
from files import read_quietly

TRIANGLE = "2 3\n1 1 3\n2 2 3\n1 2 -4\n"


def coupling(path, text, format=None):
    path.write_text(text)
    (weight,) = simple(load(path, format, Choices(energy="bits")), "bits").weights
    return weight


@pytest.mark.parametrize(
    ("name", "format", "text", "weight"),
    [
        ("a.sparse", None, TRIANGLE, -8),
        ("a.txt", "biq-mac", TRIANGLE, -8),
        ("a.txt", "biq-mac", "2\n3 -4\n-4 3\n", -8),
        ("a.sparse", None, "2 3\n1 1 3\n1 2 -4\n2 1 -4\n", -8),
        ("a.sparse", "terms", TRIANGLE, -4),
        ("a.txt", "terms", TRIANGLE, -4),
    ],
)
def test_a_triangle_counts_twice_in_the_format_of_biq_mac(tmp_path, name, format, text, weight):
    assert coupling(tmp_path / name, text, format) == weight


def test_under_another_name_it_counts_once_with_a_warning(tmp_path):
    with pytest.warns(cw.InputWarning, match="triangle.*biq-mac.*terms"):
        assert coupling(tmp_path / "a.txt", TRIANGLE) == -4
    with pytest.warns(cw.InputWarning, match="dropped 2 loops"):
        graph = cw.read(tmp_path / "a.txt")
    with pytest.warns(cw.InputWarning, match="triangle"):
        assert cw.solve(cw.QUBO(), graph).value == 0


@pytest.mark.filterwarnings("ignore:.*not a simple graph")
def test_only_a_qubo_doubles_the_entries(tmp_path):
    (path := tmp_path / "a.sparse").write_text(TRIANGLE)
    graph = cw.read(path)
    assert graph.edges[1, 2]["weight"] == -4
    for source in path, graph:
        assert cw.solve(cw.QUBO(), source).value == -2
        assert cw.solve(cw.Ising(coupling="weight"), source).value == -10


def test_the_suffix_alone_does_not_make_a_qubo(tmp_path):
    assert read_quietly(tmp_path, "a.sparse", "a b\nb c\nc a\n")[0] == set("abc")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 2\n1 2 1\n2 1 5\n", "neither a symmetric matrix nor one triangle"),
        ("2\n0 1\n2 0\n", "neither a symmetric matrix nor one triangle"),
        ("2\n0 1\n1\n", "promises 4 entries, but 3"),
        ("1 2 3\n", "line 1: expected the header"),
    ],
)
def test_what_is_no_symmetric_matrix_is_refused(tmp_path, text, words):
    with pytest.raises(cw.InputError, match=words):
        coupling(tmp_path / "a", text, "biq-mac")


@pytest.mark.parametrize(
    "top",
    [
        "c seed 42\np qubo 0 2 2 1",
        "C made by hand\nc 0 1\np qubo 0 2 2 1\nc---- nodes, then couplers",
        "c seed 42",
    ],
)
def test_a_comment_is_no_term(tmp_path, top):
    (path := tmp_path / "a.qubo").write_text(f"{top}\n0 0 -1\n1 1 -1\n0 1 3\n")
    assert cw.spectrum(cw.QUBO(), path) == {-1: 2, 0: 1, 1: 1}


def test_a_variable_may_be_called_c(tmp_path):
    (path := tmp_path / "a.qubo").write_text("c b -2\na b 1\n")
    assert cw.solve(cw.QUBO(), path).solution == {"a": 0, "b": 1, "c": 1}
