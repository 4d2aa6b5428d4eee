import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.formats.catalog import WRITTEN
from exhaustive import same_graph

STAR = "p edge 3 2\nn 1 5\nn 2 1.5\nn 3 2\ne 1 2\ne 1 3\n"


def test_vertex_weights_come_from_the_file_on_request(command):
    Path("a.col").write_text(STAR)
    assert command("solve vertex-cover a.col --json")["value"] == 1
    assert "give --weight weight" in command.said
    assert command("solve vertex-cover a.col --weight weight --json")["value"] == 3.5


def test_vertex_weights_come_from_a_named_attribute(command):
    graph = nx.Graph([("a", "b")])
    nx.set_node_attributes(graph, {"a": 4, "b": 9}, "cost")
    nx.write_graphml(graph, "a.graphml")
    assert command("solve independent-set a.graphml --weight cost --json")["solution"] == ["b"]
    assert "They have ['cost']" in command("solve independent-set a.graphml --weight price", 2)


def test_vertex_weights_come_from_two_columns(command):
    Path("w.csv").write_text("Vertex;Cost\n2;10,5\n4;10\n")
    flags = "independent-set path.gr --weight-file w.csv"
    assert command(f"solve {flags} --json")["value"] == 20.5
    assert "leaves out 3 vertices" in command.said
    assert command(f"count {flags} --optimal --json")["count"] == "1"
    assert "only with --optimal" in command(f"count {flags}", 2)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("1 2\n9 2\n", "line 2: '9' is not a vertex"),
        ("1 2\n1 3\n", "line 2: '1' is listed twice"),
        ("1 2\n2 heavy\n", "line 2: expected a vertex and its weight"),
        ("1 nan\n", "weight of 1"),
        ("name weight\n", "has no row"),
    ],
)
def test_bad_weights_are_refused(command, content, words):
    Path("w").write_text(content)
    assert words in command("solve vertex-cover path.gr --weight-file w", 2)


@pytest.mark.parametrize("format", WRITTEN)
def test_convert_writes_each_graph_format(command, format):
    command("decompose path.gr -o path.kx")
    for source in ("path.gr", "path.kx"):
        command(f"convert {source} --to {format} -o out")
        assert Path("out").read_text() == command(f"convert {source} --to {format}")
        assert nx.is_isomorphic(cw.read("out"), nx.path_graph(5))


def test_a_file_of_many_graphs_gives_a_result_for_each(command):
    Path("a.g6").write_text("A_\nBw\nC~\n")
    assert [r["value"] for r in command("solve clique a.g6 --json")] == [2, 3, 4]
    assert len(command("convert a.g6 --to sparse6").split()) == 3
    assert "more than one graph" in command("solve clique a.g6 -o out", 2)


def test_each_graph_of_a_pipe_is_answered_before_the_next_comes():
    words = [sys.executable, "-m", "cliquewidth", "count", "independent-set", "-", "--json"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for n in (2, 3, 4):
            process.stdin.write(nx.to_graph6_bytes(nx.complete_graph(n), header=False))
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["count"] == str(n + 1)
    assert process.returncode == 0


NAMES = ["=1+1", "\x1b[31mred", "[bold]x[/bold]", "<i>", 'a "b"', "\u202eleft"]


def test_names_stay_text_in_every_output(command):
    nx.write_gml(graph := nx.cycle_graph(NAMES), "a.gml")
    shown = command("solve hamiltonian-cycle a.gml")
    assert shown.replace("\n", "").isprintable()
    assert "[bold]x[/bold]" in shown
    assert set(command("solve hamiltonian-cycle a.gml --json")["solution"]) == set(NAMES)
    assert (text := command("decompose a.gml")).replace("\n", "").isprintable()
    assert same_graph(cw.Expression.parse(text).to_networkx(), graph)
    for output in ("s.csv", "s.sol", "s.json", "s.tour"):
        command(f"solve hamiltonian-cycle a.gml -o {output}")
        assert command(f"verify hamiltonian-cycle a.gml {output} --json")["value"] == 6
    assert '"\'=1+1"' in Path("s.csv").read_text().split()


def test_a_message_passes_no_control_codes_on(command):
    assert "\\x1b[2J cannot be read" in command("info \x1b[2J", 2)


def test_solutions_keep_the_conventions_of_their_users(command):
    command("solve vertex-cover path.gr -o s.sol")
    assert Path("s.sol").read_text() == "2\n2\n4\n"
    command("solve vertex-cover path.gr -o s.csv")
    assert Path("s.csv").read_text() == "vertex\n2\n4\n"
    Path("s.vc").write_text("s vc 5 2\n2\n4\n")
    assert command("verify vertex-cover path.gr s.vc --json")["value"] == 2
    Path("ring.txt").write_text("1 2\n2 3\n3 1\n")
    command("solve hamiltonian-cycle ring.txt -o s.tour")
    lines = Path("s.tour").read_text().splitlines()
    assert lines[1:4] + lines[7:] == ["TYPE : TOUR", "DIMENSION : 3", "TOUR_SECTION", "-1", "EOF"]
    assert "holds a cycle" in command("solve vertex-cover path.gr -o s.tour", 2)


def test_options_say_what_a_table_means_and_one_line_what_was_read(command):
    Path("a.csv").write_text("id,p,q,r,km\n7,1,2,0,5\n8,2,3,0,6\n")
    for flags in ("--columns p,q --weight km", "--columns 2,3 --weight 5 --header"):
        assert command(f"solve max-cut a.csv {flags} --json")["value"] == 11
        assert command.said == (
            'a.csv: 3 vertices, 2 edges; ends from "p" and "q", edge weights from "km", '
            "2 columns unused\n"
        )
    assert command("convert a.csv --columns 1,2 --weight km --to rudy").endswith(" 6\n")
    assert "from 1" in command("info a.csv --columns 0,1", 2)
    assert "takes two" in command("info a.csv --columns p", 2)


@pytest.mark.parametrize("words", ["solve clique", "count clique", "chromatic-polynomial"])
def test_only_the_answers_for_many_graphs_are_numbered(command, words):
    Path("a.g6").write_text("A_\nBw\n")
    assert [record["graph"] for record in command(f"{words} a.g6 --json")] == [1, 2]
    assert command.said == "a.g6: 2 vertices, 1 edge; first of several graphs\n"
    assert "graph" not in command(f"{words} path.gr --json")


def test_the_table_of_the_vertices_is_not_overwritten(command, tmp_path):
    (table := tmp_path / "v.csv").write_text(text := "id,price\n1,1\n2,1\n3,1\n4,1\n5,1\n")
    assert "would be lost" in command("solve vertex-cover path.gr --vertices v.csv -o v.csv", 2)
    assert table.read_text() == text
