import pytest

import cliquewidth as cw
from cliquewidth.formats.reading import load
from files import read, read_quietly

MATRIX = (
    "NAME: t\nTYPE: {}\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    "EDGE_WEIGHT_SECTION\n{}\nEOF\n"
)
SQUARE = (
    "NAME : s\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n{}\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\nEOF\n"
)
CYCLE = "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\n"
TOUR = cw.HamiltonianCycle(weight="weight")


def arcs(path, text):
    path.write_text(text)
    graph = load(path)
    assert graph.directed is True
    return dict(zip(map(tuple, (graph.ends + 1).tolist()), graph.weights, strict=True))


@pytest.mark.parametrize("diagonal", ["0", "9999", "1e30", "inf", "-1"])
def test_an_atsp_has_each_arc_also_at_distance_zero(tmp_path, diagonal):
    text = MATRIX.format("ATSP", f"{diagonal} 0 5\n4 {diagonal} 2\n3 6 {diagonal}")
    expected = {(1, 2): 0, (1, 3): 5, (2, 1): 4, (2, 3): 2, (3, 1): 3, (3, 2): 6}
    assert arcs(tmp_path / "a.atsp", text) == expected


def test_an_infinite_distance_is_no_arc(tmp_path):
    text = MATRIX.format("ATSP", "0 1 inf\ninf 0 2\n3 Inf 0")
    assert arcs(tmp_path / "a", text) == {(1, 2): 1, (2, 3): 2, (3, 1): 3}


@pytest.mark.parametrize(
    "title", ["FIXED_EDGES :", "FIXED_EDGES_SECTION", "Fixed edges:", "FIXED-EDGES", "fixed_arcs"]
)
def test_fixed_edges_stop_a_tour_and_no_other_problem(tmp_path, title):
    with pytest.warns(cw.InputWarning, match="fixed edges"):
        graph = read(tmp_path, "a.tsp", SQUARE.format(f"{title}\n1 3\n-1"))
    for source in graph, tmp_path / "a.tsp":
        with pytest.raises(cw.InputError, match="line 5: a tour must take these fixed edges"):
            cw.solve(TOUR, source)
    assert cw.solve(cw.Matching("weight"), tmp_path / "a.tsp").value == 10


def test_fixed_edges_may_follow_those_of_a_graph(tmp_path):
    (path := tmp_path / "a.hcp").write_text(f"{CYCLE}FIXED_EDGES :\n1 2\n-1\nEOF\n")
    with pytest.raises(cw.InputError, match=r"line 8: .* fixed edges"):
        cw.count(cw.HamiltonianCycle(), path)


@pytest.mark.parametrize(
    "note",
    ["BEST_KNOWN : 14", "COMMENT : a\n  and its second line", "# a: b", "FIXED_EDGES_SECTION\n-1"],
)
def test_a_note_changes_nothing(tmp_path, note):
    assert cw.solve(TOUR, read(tmp_path, "a", SQUARE.format(note))).value == 14


def test_coordinates_are_attributes(tmp_path):
    text = f"{CYCLE}NODE_COORD_SECTION\n1 0 0 1\n2 3 0 2\n3 3 4 5\n"
    assert read(tmp_path, "a", text).nodes[3] == {"x": 3, "y": 4, "z": 5}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SQUARE.format("SCALE : 100"), "line 5: 'SCALE' is not understood"),
        (SQUARE.format("SALESMEN 2"), "line 5: 'SALESMEN' is not understood"),
        (SQUARE.format("DEPOT_SECTION\n1\n-1"), "line 5: 'DEPOT_SECTION' is not understood"),
        (SQUARE.format("edges to avoid\n1 2"), "line 6: these numbers belong to no section"),
        (SQUARE.format("DIMENSION : 3"), "line 5: DIMENSION was given in line 3"),
        (SQUARE.format("").replace("TSP", "CVRP"), "line 2: the type 'CVRP' states another"),
        (MATRIX.format("SOP", "3\n0 1 1\n-1 0 1\n-1 -1 0"), "the type 'SOP'"),
        (MATRIX.format("TSP", "0 1 5\n4 0 2\n5 2 0"), "1 from 1 to 2, and 4 back.*ATSP"),
        (MATRIX.format("ATSP", "0 1 5\n4 0 x\n5 2 0"), "line 8: 'x' is no number"),
        (
            SQUARE.format("EDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 1 1 1 1 1"),
            "line 6: these distances are not those of EUC_2D",
        ),
        (CYCLE.replace("1 2\n2 3\n3 1", "1 2 3\n2 3 1"), "line 4: .* without a weight"),
    ],
)
def test_what_could_change_the_graph_is_refused(tmp_path, text, words):
    with pytest.raises(cw.InputError, match=words):
        read_quietly(tmp_path, "a", text)
