"""The files of Ising models, QUBOs, Steiner trees and tours."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw

TERMS = "1 1 -1.5\n1 2 2\n2 3 -1\n3 2 -1\n3 3 0.5\n"
STP = """33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "a square"
END
SECTION Graph
Nodes 4
Edges 4
E 1 2 5
E 2 3 1
E 3 4 1
E 4 1 1
END
SECTION Terminals
Terminals 2
T 1
T 2
END
EOF
"""
TSP = "NAME: t\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: {}\n{}\nEOF\n"
POINTS = "NODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 10.30 0"


@pytest.fixture
def file(tmp_path):
    def saved(text):
        (tmp_path / "given").write_text(text)
        return tmp_path / "given"

    return saved


@pytest.mark.parametrize(
    "text",
    [
        TERMS,
        f"3 5\n{TERMS}",
        f"c by qbsolv\np qubo 0 4 2 3\n{TERMS}",
        f"# vartype=BINARY\n{TERMS}",
        f"i,j,value\n{TERMS}".replace(" ", ","),
        f"\ufeffi;j;value\r\n{TERMS}".replace(" ", ";").replace(".", ","),
    ],
)
def test_every_row_is_a_term(file, text):
    assert cw.spectrum(cw.QUBO(), file(text), levels=2) == {-1.5: 2, -1: 2}


@pytest.mark.parametrize("titles", ["value,j,i", "J,i,j", "Coupling (meV),a,b"])
def test_a_title_may_mark_any_column_as_the_values(file, titles):
    assert cw.solve(cw.Ising(), file(f"{titles}\n-1.5,2,1\n2,3,2\n0.25,1,1\n")).value == -3.75


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,y,z\n-1.5,2,1\n2,3,2\n", "line 2: '-1.5' looks like a value"),
        ("-1 2 0\n0 -1 2\n0 0 -1\n", "line 1: '-1' looks like a value"),
        ("1 2 n/a\n2 3 1\n", "line 1: the value 'n/a'"),
    ],
)
def test_rows_that_are_no_terms_are_refused(file, text, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(cw.QUBO(), file(text))


def test_matrices_and_dicts_are_terms_too(file):
    matrix = np.array([[-1.5, 1, 0], [1, 0, -1], [0, -1, 0.5]])
    assert cw.spectrum(cw.QUBO(), matrix) == cw.spectrum(cw.QUBO(), file(TERMS))
    upper = {(u, v): matrix[u, v] for u in range(3) for v in range(u, 3)}
    assert cw.spectrum(cw.Ising(), matrix) == cw.spectrum(cw.Ising(), upper)
    assert cw.solve(cw.Ising(), file("1 1 2\n1 2 -1\n")).solution == {1: -1, 2: -1}
    with pytest.raises(cw.InputError, match="both orders"):
        cw.solve(cw.QUBO(), [(0, 1, 2.5), (1, 0, 2.5)])


def test_a_steiner_file_marks_its_terminals(file):
    graph = cw.read(file(STP.lower()))
    terminals = [v for v, marked in graph.nodes(data="terminal") if marked]
    assert cw.solve(cw.SteinerTree(terminals, "weight"), graph).value == 3
    with pytest.warns(cw.InputWarning, match="1 parallel edge into the lightest"):
        assert cw.read(file(STP.replace("E 2 3 1", "E 2 1 2")))[1][2]["weight"] == 2


@pytest.mark.parametrize(
    ("kind", "section", "distances"),
    [
        ("EUC_2D", POINTS, [3, 10, 9]),
        ("CEIL_2D", POINTS, [3, 11, 10]),
        ("MAN_2D", POINTS, [4, 10, 11]),
        ("MAX_2D", POINTS, [2, 10, 9]),
        ("ATT", POINTS, [1, 4, 3]),
        # The first three places of burma14, whose distances TSPLIB lists.
        ("GEO", "NODE_COORD_SECTION\n1 16.47 96.10\n2 16.47 94.44\n3 20.09 92.54", [153, 510, 422]),
        *(
            ("EXPLICIT", f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}", [1, 2, 3])
            for layout, numbers in [
                ("FULL_MATRIX", "0 1 2\n1 0 3\n2 3 0"),
                ("UPPER_ROW", "1 2\n3"),
                ("LOWER_DIAG_ROW", "0 1 0 2\n3 0"),
                ("LOWER_DIAG_COL", "0 1 2 0 3 0"),
            ]
        ),
    ],
)
def test_distances_are_rounded_as_tsplib_says(file, kind, section, distances):
    graph = cw.read(file(TSP.format(kind, section)))
    assert [weight for *_, weight in graph.edges(data="weight")] == distances


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"3 6\n{TERMS}", "promises 6 terms"),
        (f"2 5\n{TERMS}", "line 4: '3' is outside 1..2"),
        (f"{TERMS}1 2 x", "line 6: the value 'x'"),
        (f"# vartype=SPIN\n{TERMS}", "an Ising model"),
        ("0 1 1\n1 0 1\n1 1 0\n", "could be a matrix"),
        (STP.replace("T 2\n", ""), "promises 2 terminals"),
        (STP[:-9], "cut short"),
        (STP.replace("E 1 2", "A 1 2"), "line 8: arcs"),
        (TSP.format("XRAY1", POINTS), "cannot be computed"),
        (TSP.format("EUC_2D", POINTS[:-10]), "3 vertices are declared, but 2"),
    ],
)
def test_a_fault_is_named(file, text, words):
    with pytest.raises(cw.InputError, match=words):
        cw.solve(cw.QUBO(), file(text))


@pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning")
@given(st.sampled_from([f"3 5\n{TERMS}", STP, TSP.format("GEO", POINTS)]), st.data())
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, text, data):
    words = text.replace("\n", " \n ").split(" ")
    for _ in range(2):
        other = st.sampled_from([*words, "", "-1", "1e999", "nan", "9" * 30])
        words[data.draw(st.integers(0, len(words) - 1))] = data.draw(other)
    (path := tmp_path_factory.mktemp("damaged") / "given").write_text(" ".join(words))
    try:
        count = cw.count(cw.QUBO(), path)
    except cw.CliquewidthError as error:
        message = str(error)
    else:
        assert count.bit_count() == 1
        return
    assert "given" in message or "attribute" in message or "weight" in message
