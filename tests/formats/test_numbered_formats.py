"""What DIMACS, PACE, METIS, Matrix Market and SteinLib files say besides their edges."""

import pytest

import cliquewidth as cw
from cliquewidth.formats.reading import load
from files import BINARY_DIMACS, SAMPLES, read

MARKET = "%%MatrixMarket matrix coordinate {}\n2 2 {}\n"
STEINER = "Nodes 3\nEdges 3\nE 1 2 3\nE 2 3 4\nE 1 3 9\n\nTerminals 2\nT 1\nT 3\n"


def loaded(folder, text):
    (folder / "a").write_text(text)
    return load(folder / "a")


@pytest.mark.parametrize("name", ["a.gr", "a.graph", "a.hcp", "a.mtx", "array.mtx", "a.b"])
def test_an_undirected_format_cannot_be_read_as_directed(tmp_path, name):
    with pytest.raises(cw.InputError, match="holds an undirected graph"):
        read(tmp_path, name, SAMPLES.get(name, BINARY_DIMACS), directed=True)


@pytest.mark.parametrize(("back", "directed"), [(5, False), (6, True)])
def test_a_general_matrix_is_directed_if_its_values_are_asymmetric(tmp_path, back, directed):
    text = MARKET.format("real general", f"2\n1 2 5\n2 1 {back}")
    assert loaded(tmp_path, text).has_directions == directed


def test_a_qubo_is_warned_that_a_symmetric_matrix_lists_one_triangle(tmp_path):
    graph = read(tmp_path, "a", MARKET.format("real symmetric", "1\n2 1 -5"))
    with pytest.warns(cw.InputWarning, match="one triangle"):
        assert cw.solve(cw.QUBO(), graph).value == -5


def test_dimacs_may_mix_edges_and_arcs(tmp_path):
    assert loaded(tmp_path, "p edge 3 2\ne 1 2\na 2 3\n").arcs.tolist() == [False, True]


def test_an_arc_for_flows_is_weighed_by_its_cost(tmp_path):
    graph = loaded(tmp_path, "p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 9 7\n")
    assert (graph.weights, graph.data) == ([7], {"low": [0], "cap": [9], "cost": [7]})


@pytest.mark.parametrize(
    ("lines", "attributes"),
    [
        ("v 0.5 7\nv 3 8", {"x": 3, "y": 8}),
        ("v 1 7\nv 2 8", {"weight": 8}),
        ("v 2 3 8\nv 1 5 7", {"x": 3, "y": 8}),
    ],
)
def test_a_line_v_of_dimacs_may_start_with_its_vertex(tmp_path, lines, attributes):
    assert read(tmp_path, "a", f"p edge 2 1\n{lines}\ne 1 2\n").nodes[2] == attributes


def test_metis_keeps_sizes_and_further_weights(tmp_path):
    graph = read(tmp_path, "a.graph", "2 1 111 2\n1 2 3 2 9\n4 5 6 1 9\n")
    assert graph.nodes[2] == {"size": 4, "weight": 5, "weight2": 6}
    assert graph.edges[1, 2] == {"weight": 9}


def test_two_weights_for_an_edge_of_metis_are_not_added(tmp_path):
    (path := tmp_path / "a.graph").write_text("2 1 1\n2 5\n1 6\n")
    with pytest.raises(cw.InputError, match="line 2: vertex 1 lists 2 with the weight 5"):
        cw.solve(cw.MaxCut(weight="weight"), path)


@pytest.mark.parametrize("text", [STEINER, f"# made up\n{STEINER}END\nEOF\n"])
def test_a_steiner_file_needs_no_sections(tmp_path, text):
    graph = read(tmp_path, "a.txt", text)
    assert dict(graph.nodes(data="terminal")) == {1: True, 2: None, 3: True}
    assert cw.solve(cw.SteinerTree([1, 3], "weight"), graph).value == 7


def test_a_steiner_file_may_have_three_coordinates(tmp_path):
    graph = read(tmp_path, "a", f"{STEINER}SECTION Coordinates\nDDD 2 1 2 3\nEND\n")
    assert graph.nodes[2] == {"x": 1, "y": 2, "z": 3}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p edge 2 1\ne 1 2 3 4\n", "line 2: leaving out numbers"),
        ("p edge 2 1\nv 1 5\ne 1 2\n", "leaving out its lines `v`"),
        (MARKET.format("pattern symmetric", "1\n2 1 5"), "line 3: leaving out numbers"),
        (MARKET.format("real skew-symmetric", "1\n2 1 5"), "two weights of opposite signs"),
    ],
)
def test_numbers_that_are_left_out_are_named(tmp_path, text, words):
    with pytest.warns(cw.InputWarning, match=words):
        assert list(read(tmp_path, "a", text).edges) == [(1, 2)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MARKET.format("real symetric", "1\n2 1 5"), "line 1: the banner has the word 'symetric'"),
        (MARKET.format("real general", "2\n1 2 5\n2 1"), "line 4: expected an entry"),
        (f"{STEINER}HopLimit 1\n", "line 10: expected a count, an edge, a terminal or a section"),
        (f"SECTION Comment\nSECTION Graph\n{STEINER}END\n", "line 2: .* needs? .*`END`"),
    ],
)
def test_what_is_not_understood_is_refused(tmp_path, text, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, "a", text)


def test_an_edge_list_may_be_called_like_a_metis_file(tmp_path):
    (file := tmp_path / "001.graph").write_text("# PACE 2016\n2 13\n13 7\n7 2\n7 a\n")
    assert cw.read(file).size() == 4
    file.write_text("4 4\n2 4\n1 3\n2 4\n")
    with pytest.raises(cw.InputError, match=r"001\.graph"):
        cw.read(file)
