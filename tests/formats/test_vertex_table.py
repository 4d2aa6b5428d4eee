"""The attributes that tables give to vertices and edges."""

import math

import pytest

import cliquewidth as cw
from files import read, workbook

LINES = "from,to\n1,2\n2,3\n"


def with_table(folder, table, lines=LINES):
    (path := folder / "buses").write_bytes(table if isinstance(table, bytes) else table.encode())
    return read(folder, "lines.csv", lines, vertices=path)


@pytest.mark.parametrize(
    "table",
    [
        "bus,load,zip,open\n3,1,007,TRUE\n2,5.5,120,false\n1,1,,true\n4,2,9,true\n",
        "bus;load;zip;open\r\n1;1;;true\r\n2;5,5;120;false\r\n3;1;007;true\r\n4;2;9;true\r\n;;;\r\n",
        workbook(
            notes=[["Made in May"]],
            nodes=[
                ["bus", "load", "zip", "open"],
                *(
                    [1, 1, None, True],
                    [2, 5.5, "120", False],
                    [3, 1, "007", True],
                    [4, 2, "9", True],
                ),
            ],
        ),
    ],
    ids=["commas", "semicolons", "workbook"],
)
def test_a_table_adds_vertices_and_attributes(tmp_path, table):
    graph = with_table(tmp_path, table)
    assert graph.nodes[1] == {"load": 1, "open": True}
    assert graph.nodes[2] == {"load": 5.5, "zip": "120", "open": False}
    assert cw.solve(cw.IndependentSet(weight="load"), graph).solution == {2, 4}


def test_a_sheet_of_nodes_is_such_a_table(tmp_path):
    book = workbook(edges=[["from", "to"], [1, 2]], nodes=[["load", "id"], [5, 1], [6, 2], [7, 3]])
    assert dict(read(tmp_path, "a.xlsx", book).nodes(data="load")) == {1: 5, 2: 6, 3: 7}


def test_a_vertex_that_is_left_out_is_reported(tmp_path):
    with pytest.warns(cw.InputWarning, match="leaves out 1 vertex of the graph, such as '3'"):
        with_table(tmp_path, "bus,load\n1,1\n2,1\n")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("1,5\n2,6\n3,7\n", "line 1: a table of vertices needs titles"),
        ("bus,load\n1,5\n2,6\n2,7\n", "line 4: '2' is listed twice"),
        ("bus,load\n1,5\n,6\n", "line 3: expected a row that starts with the name"),
        ("bus,load\n1,5\n2,5,5\n", "line 3: this row has 3 cells"),
        ("name,bus\nAsh,1\nElm,2\n", "names no vertex of the graph"),
        ("bus,load\n1,5\n2,6\n03,7\n", "The graph has '3', and .* has '03'"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(tmp_path, table, words):
    with pytest.raises(cw.InputError, match=words):
        with_table(tmp_path, table)


@pytest.mark.filterwarnings("ignore:.*without a weight")
def test_further_columns_are_attributes_of_the_edges(tmp_path):
    graph = read(tmp_path, "a.csv", "line;from;to;km;toll\nL1;a;b;1,5;2\nL2;b;c;3;\n")
    assert graph["a"]["b"] == {"weight": 1.5, "line": "L1", "km": 1.5, "toll": 2}
    assert math.isnan(graph["b"]["c"]["toll"])
    typed = read(
        tmp_path, "a.txt", "1 2 {'weight': 2, 'kind': 'rail, fast', 'open': True}\n2 3 {}\n"
    )
    assert typed[1][2] == {"weight": 2, "kind": "rail, fast", "open": True}
