"""Each format is read as its own specification says, however the file was saved."""

import json

import igraph
import networkx as nx
import pytest

import cliquewidth as cw
from files import (
    BINARY_DIMACS,
    FURTHER_SAMPLES,
    PATH_AND_VERTEX,
    contents,
    graph_of,
    read,
    read_quietly,
)

SAVED = {
    "as it is": str.encode,
    "by Notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "as UTF-16": lambda text: text.replace("\n", "\r").encode("utf-16"),
    "in capitals": lambda text: text.upper().encode(),
    "with empty rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
}
CASE = "mpc.bus = [1 3; 2 1; 7 1];\nmpc.branch = [\n{}];\n"
MARKET = "%%MatrixMarket matrix {} symmetric\n3 3{}"


@pytest.mark.parametrize("name", FURTHER_SAMPLES)
@pytest.mark.parametrize("saved", SAVED)
def test_a_format_gives_one_graph_however_it_is_saved(tmp_path, name, saved):
    for called in (name.upper(), "plain"):
        found = read(tmp_path, called, SAVED[saved](FURTHER_SAMPLES[name]))
        assert contents(found) == contents(PATH_AND_VERTEX)


@pytest.mark.parametrize("name", [name for name in FURTHER_SAMPLES if name != "a.json"])
def test_a_title_on_top_is_no_part_of_the_graph(tmp_path, name):
    found = read_quietly(tmp_path, name, "Roads of the north\n" + FURTHER_SAMPLES[name])
    assert found == contents(PATH_AND_VERTEX)


@pytest.mark.parametrize("name", ["a.sif", "a.adjlist", "matrix.csv", "a.gal", "a.tntp"])
@pytest.mark.parametrize("mark", ",;\t")
def test_a_spreadsheet_may_change_the_separator_and_fill_up_the_rows(tmp_path, name, mark):
    lines = FURTHER_SAMPLES[name].replace(";", "").splitlines()
    rows = [[x] if "<" in x else x.split(",") if "," in x else x.split() for x in lines]
    text = "".join(mark.join(row + [""] * (6 - len(row))) + "\n" for row in rows)
    assert read_quietly(tmp_path, name, text) == contents(PATH_AND_VERTEX)


@pytest.mark.parametrize(
    ("name", "content", "meant"),
    [
        ("a.sif", "a 1 b\nb -1 c d\n", "a-b b-c b-d"),
        ("a.sif", "source\tinteraction\ttarget\na\tbinds\tb\n", "a-b"),
        ("a.dot", "digraph { a -> {b c} -> d; x = y }", "a-b a-c b-d c-d"),
        (
            "a.dot",
            'graph { edge [weight=2]; {edge [weight=3] a -- b} "b" + "c" -- a }',
            "a-b:3 a-bc:2",
        ),
        ("a.dot", "STRICT graph { a -- b [weight=2]; b -- a [weight=5] }", "a-b:5"),
        ("a.dot", "graph { a -- b [weight=2]; b -- a [weight=2] /* c -- d */ }", "a-b:4"),
        ("a.dot", "graph {\na -- b\nb -- c\n-- d\n[weight=2]\nnode [x=1]\n}", "a-b:1 b-c:2 c-d:2"),
        ("a.dot", "graph { subgraph s { a b } c -- subgraph s {} }", "a-c b-c"),
        (
            "a.json",
            '{"nodes": [{"name": "a"}, {"name": "b"}], '
            '"links": [{"source": 1, "target": 0, "value": 3}]}',
            "a-b:3",
        ),
        (
            "a.json",
            '{"nodes": [{"id": 1}, {"id": 2}, {"id": 0}], "edges": [{"from": 0, "to": 1}]}',
            "0-1 2",
        ),
        ("a.json", '{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": []}}', "a"),
        ("a.json", '{"1": [2], "2": [1, 3]}', "1-2 2-3"),
        ("a.m", CASE.format("1 2 0 0 0 0 0 0 0 0 1\n2, 7 0 0 0 ...\n0 0 0 0 0 0;\n"), "1-2 7"),
        ("a.m", CASE.format("1 7 0") + "mpc.branch(:, [BR_R BR_X]) = 2;\n", "1-7 2"),
        ("a.b", BINARY_DIMACS, "1-2 2-3 4"),
        ("a.b", b"11\np edge 9 1\n" + bytes(8) + b"\x01\x00", "1 2 3 4 5 6 7 8-9"),
        ("a", MARKET.format("coordinate real", " 2\n2 1 0.0D+00\n3 2 1.5d1\n"), "1 2-3:15"),
        ("a", MARKET.format("array real", "\n0\n0D0\n2D0\n0\n0\n0\n"), "1-3:2 2"),
        ("a", MARKET.format("coordinate complex", " 2\n2 1 0 -0.0\n3 2 0 1\n"), "1 2-3"),
    ],
)
def test_a_file_means_what_its_specification_says(tmp_path, name, content, meant):
    assert read_quietly(tmp_path, name, content) == contents(graph_of(meant))


def test_a_gml_number_may_have_a_sign(tmp_path):
    text = "graph [ node [ id +1 ] node [ id 2 ] edge [ source 1 target +2 ] ]"
    assert list(read(tmp_path, "a", text).edges) == [(1, 2)]


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_gexf])
def test_any_attribute_of_the_edges_can_be_the_weight(tmp_path, write):
    write(nx.Graph([("a", "b", {"weight": 1, "km": 7})]), path := tmp_path / "a")
    assert cw.read(path, weight="km").size("weight") == 7
    assert cw.solve(cw.MaxCut(weight="km"), path).value == 7


@pytest.mark.parametrize(
    ("name", "weight", "total"), [("a.tntp", "length", 3.5), ("a.m", "x", 0.75)]
)
def test_roads_and_branches_are_weighed_on_request(tmp_path, name, weight, total):
    assert read(tmp_path, name, FURTHER_SAMPLES[name], weight=weight).size("weight") == total


def test_xml_edges_have_defaults_and_may_be_parallel(tmp_path):
    gexf = (
        '<gexf><graph><attributes class="edge"><attribute id="0" title="weight"><default>5'
        '</default></attribute></attributes><node id="a"/><node id="b"/>'
        '<edge source="a" target="b"/><edge source="b" target="a"/></graph></gexf>'
    )
    graphml = (
        '<graphml><key id="weight" for="edge"><default>5</default></key><graph><node id="a"/>'
        '<node id="b"/><edge source="a" target="b"/><edge source="b" target="a"/></graph></graphml>'
    )
    for text in gexf, graphml:
        with pytest.warns(cw.InputWarning, match="merged 1 parallel edge"):
            assert read(tmp_path, "a", text).size("weight") == 10


def test_what_networkx_and_igraph_write_is_read(tmp_path):
    graph = nx.gnp_random_graph(30, 0.08, seed=1)
    igraph.Graph.from_networkx(graph).write_dot(str(path := tmp_path / "a"))
    assert contents(cw.read(path)) == contents(graph)
    for written in graph, nx.grid_2d_graph(2, 3):
        data = {"nodes": [{"id": v} for v in written]}
        data["links"] = [{"source": u, "target": v} for u, v in written.edges]
        assert nx.utils.edges_equal(read(tmp_path, "a", json.dumps(data)).edges, written.edges)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.sif", "a pp b\nb c\n", "line 2: expected `SOURCE TYPE"),
        ("a.dot", "graph {\na -> b }", "line 2: expected `--`"),
        ("a.dot", "graph {\na -- b\n", "not the end of the file"),
        ("a.dot", "graph { 2a }", "needs quotes"),
        ("a.dot", "graph " + "{" * 101, "limit of 100"),
        ("a.json", "[" * 101, "limit of 100"),
        ("a.json", '{"nodes": [1],\n"links": [', "line 2: the JSON is malformed"),
        ("a.json", '{"nodes": ["a"], "links": [["a", "b"]]}', "link 1 has the end 'b'"),
        ("a.json", '{"nodes": ["1", "0", "2"], "links": [[0, 2]]}', "ids or positions"),
        ("a.json", '{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ("a.gal", "2\n1 2\n2\n2 1\n1\n", "line 3: '1' has 2 neighbours, not 1"),
        ("a.gal", "3\n1 1\n2\n2 1\n1\n", "promises 3 regions"),
        ("a.gal", "1\n1 1\n2\n", "'2' is no region"),
        ("a.gal", "99999999999\n", "limit"),
        ("a.tntp", "<NUMBER OF ZONES> 2\nOrigin 1\n", "only the network"),
        ("a.tntp", "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 3\n1 2 ;\n", "promises 3 edges"),
        ("a.m", CASE.format("1 3 0"), "line 3: bus 3 is not"),
        ("a.m", CASE.format("1 2 0") + "mpc.branch(1, :) = [];", "line 4: .* no code is run"),
        ("a.m", CASE.format("1 2 0")[:-3], "cut short"),
        ("a.b", BINARY_DIMACS[:-1], "take 4 bytes, not 3"),
        ("a.b", b"21\np edge 99999999999 0\n", "limit"),
        ("a.lgl", "# a\nb\n", "LGL"),
    ],
)
def test_a_malformed_file_names_its_place_and_cause(tmp_path, name, content, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, name, content)
