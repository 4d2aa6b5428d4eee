"""Tables with no rows, with rows that are no edges, and with marks that could mean two things."""

import pandas as pd
import pytest

import cliquewidth as cw
from cliquewidth.formats.tabular.records import graph_of_frame
from files import contents, graph_of, read, read_quietly


def test_an_announced_graph_without_rows_has_an_empty_projection(tmp_path):
    assert len(read(tmp_path, "a.txt", "# Nodes: 0 Edges: 0\n", project=True)) == 0


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("# Nodes: 0 Edges: 0\n", {"format": "adjacency-list"}, "empty but for comments"),
        ("id,x,y\nid,x,y\n", {"format": "x-y", "columns": ("x", "y")}, "no row with a point"),
        ("1 2 2.5\n2 3 1,000\n", {"format": "terms"}, "line 2: '1,000' may have a decimal mark"),
        ('{"-0": [1], "0": [2], "1": []}', {}, "Quote both"),
    ],
)
def test_a_file_without_one_meaning_is_refused(tmp_path, text, options, cause):
    with pytest.raises(cw.InputError, match=cause):
        read_quietly(tmp_path, "a.txt", text, **options)


def test_a_dynamic_network_may_have_a_vertex_alone(tmp_path):
    text = "% sym dynamic\nd\na,b,1,5\nb,c,1,6\nb,c,-1,7\n"
    assert read_quietly(tmp_path, "a.txt", text) == contents(graph_of("a-b c d"))


def test_among_decimal_commas_the_point_of_a_term_marks_thousands(tmp_path):
    graph = read(tmp_path, "a.qubo", "1;2;4,5\n2;3;1.200\n")
    assert contents(graph) == contents(graph_of("1-2:4.5 2-3:1200"))


def test_look_alikes_within_a_table_of_vertices_are_not_blamed_on_the_graph(tmp_path):
    (table := tmp_path / "v.csv").write_text("id,size\nab,1\nXy,2\nxy,3\n")
    with pytest.warns(cw.InputWarning, match="leaves out 1 vertex"):
        graph = read(tmp_path, "a.csv", "source,target\nab,c\n", vertices=table)
    assert list(graph) == ["ab", "c", "Xy", "xy"]


def test_a_vertex_alone_in_a_frame_is_no_edge_without_a_weight():
    frame = pd.DataFrame({"source": ["a", "z"], "target": ["b", None], "weight": [2, None]})
    with pytest.warns(cw.InputWarning, match="as a vertex alone") as said:
        assert graph_of_frame(frame, "weight").weights == [2]
    assert len(said) == 1
