"""What could change the graph of a GML, XML, DOT, Pajek or SIF file is understood, or refused."""

import pytest

import cliquewidth as cw
from files import contents, graph_of, read, read_quietly

GML = "graph [ node [ id 1 ] node [ id 2 ]\n{} ]"
GRAPHML = '<graphml><graph><node id="1"/><node id="2"/>\n{}</graph></graphml>'
GEXF = '<gexf><graph><node id="1"/><node id="2"/>\n{}</graph></gexf>'
EDGE = '<edge source="1" target="2"'


@pytest.mark.parametrize(
    ("name", "content", "meant"),
    [
        ("a.sif", "sp|P1|A pp sp|P2|B\nsp|P3|C\n", "sp|P1|A-sp|P2|B sp|P3|C"),
        ("a.sif", "s|1|A t1 s|2|B\ns|1|A t2 s|3|C\n", "s|1|A-s|2|B s|1|A-s|3|C"),
        ("a.sif", "1,2,3_triol binds x\nx cuts a;b;c\n", "1,2,3_triol-x x-a;b;c"),
        ("a.sif", "a, binds, b\nb, cuts, c\n", "a-b b-c"),
        ("a.sif", "a|pp|b\n", "a-b"),
        ("a.dot", "graph { subgraph s {a} edge [weight=5] subgraph s {a -- b} }", "a-b:5"),
        (
            "a.dot",
            "graph { subgraph s {edge [weight=2]} edge [weight=5] subgraph s {a -- b} c -- d }",
            "a-b:2 c-d:5",
        ),
        ("a.dot", 'graph { edge [weight=5] a -- b [weight=""] b -- c }', "a-b:1 b-c:5"),
        ("a.dot", "graph { a -- b [key=k, weight=2] b -- a [key=k, weight=3] }", "a-b:3"),
        ("a.dot", "graph { a -- b [key=0, weight=2] a -- b [key=1, weight=3] }", "a-b:5"),
        ("a.dot", "graph { edge [key=k, weight=2] a -- b; a -- b }", "a-b:4"),
        ("a.dot", "strict graph { a -- b [weight=2] a -- b [key=1, weight=3] }", "a-b:2"),
        ("a.dot", "graph { subgraph s {a} -- c -- subgraph s {} subgraph s {b} }", "a-c b"),
        ("a.net", "My friends\n*Vertices 3\n*Edges 2\n1 2 [1-4]\n2 3 2 1999\n", "1-2:1 2-3:2"),
        ("a", GRAPHML.format(f'<data key="k"><graph>{EDGE}/></graph></data>'), "1 2"),
    ],
)
def test_a_file_is_read_as_the_program_of_its_format_reads_it(tmp_path, name, content, meant):
    assert read_quietly(tmp_path, name, content) == contents(graph_of(meant))


def test_a_spreadsheet_may_save_sif_whose_names_have_blanks(tmp_path):
    graph = read(tmp_path, "a.sif", "heat shock protein;pp;New York\nb;pp;c\n")
    assert list(graph.edges) == [("heat shock protein", "New York"), ("b", "c")]


def test_the_advice_on_weights_in_sif_works(tmp_path):
    text = "a pp b 0.5\nb pp c 2\n"
    with pytest.raises(cw.InputError, match=r"line 1: '0.5' looks like a weight.*\(0, 2\)"):
        read(tmp_path, "a.sif", text)
    assert read_quietly(tmp_path, "a.sif", text, columns=(0, 2)) == contents(
        graph_of("a-b:.5 b-c:2")
    )


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.gml", GML.format("link [ source 1 target 2 ]"), "line 2: this list 'link' looks like"),
        ("a.gml", GML.format("] edge [ source 1 target 2"), "line 2: .* directly in `graph`"),
        ("a.gml", GML.format("node [ id 3 graph [ node [ id 4 ] ] ]"), "looks like a node"),
        ("a.gml", GML.format('edge [ source 1 target "a" target "b" ]'), "a second `target`"),
        ("a.gml", GML.format("edge [ source 1 target 2 weight 1 weight 2 ]"), "second 'weight'"),
        ("a.gml", GML.format("directed 2"), "`directed` must be 0 or 1"),
        ("a", GRAPHML.format('<arc from="1" to="2"/>'), "line 2: this arc within 'graph'"),
        ("a", GRAPHML.format('<xi:include href="b.xml"/>'), "this include"),
        ("a", GRAPHML.format(f"{EDGE}><weight>2</weight></edge>"), "this weight within 'edge'"),
        ("a", GRAPHML.format(f'{EDGE} directed="both"/>'), "line 2: `directed` is 'both'"),
        ("a", '<graphml><graph edgedefault="mixed"/></graphml>', "`edgedefault` is 'mixed'"),
        (
            "a",
            GRAPHML.format(f'{EDGE}><data key="w">2</data></edge><key id="w" attr.name="weight"/>'),
            "'w' is declared after its use",
        ),
        ("a", '<gexf><graph defaultedgetype="up"/></gexf>', "`defaultedgetype` is 'up'"),
        ("a", GEXF.format("<edges><link/></edges>"), "this link within 'edges'"),
        ("a.dot", "graph { a = b -- c }", "expected a name of DOT, not '--'"),
        ("a.dot", "graph { node a }", r"expected `\[`"),
        ("a.net", "*Vertices 4\n*Edges\n1 2 3 4\n", r"line 3: .*\*Edgeslist"),
        ("a.net", "*Vertices 2\n*Edges 1 2\n", "line 2: expected a heading alone"),
        ("a.net", '*Vertices 2 1 "a" 2 "b" *Edges 1 2\n', "line 1: expected `.Vertices N`"),
        (
            "a.paj",
            "*Vertices 2\n*Partition p\n*Vertices 2\n1\n1\n*Edges\n1 2\n",
            "line 6: expected",
        ),
        ("a.paj", "*Network n\n1 2\n*Vertices 2\n", r"line 2: expected \*Vertices"),
        ("a.sif", "a pp b\t\nb pp c\n", "line 1: .* one separator"),
        (
            "a.sif",
            "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\na\tbinds\tb\tKEGG\n",
            "line 1: the column 'SOURCE'",
        ),
    ],
)
def test_what_is_not_understood_is_refused_with_its_place(tmp_path, name, content, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, name, content)
