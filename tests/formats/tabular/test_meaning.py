import pytest

import cliquewidth as cw
from files import contents, graph_of, read, read_quietly


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        # The ends are in any two columns.
        ("UID,From Bus,To Bus,R\nA1,7,8,0.5\nA2,7,9,2\n", "7-8:0.5 7-9:2"),
        ("Weight,u,v\n5,a,b\n7,b,c\n", "a-b:5 b-c:7"),
        ('"p" "q"\n"1" "Ann" "Bob"\n"2" "Bob" "Cy"\n', "Ann-Bob Bob-Cy"),
        ("Red,Aa,Bb\nRed,Bb,Cc\nBlue,Cc,Dd\n", "Aa-Bb Bb-Cc Cc-Dd"),
        ("a,Ann,b,Bob\nb,Bob,c,Cy\nc,Cy,a,Ann\n", "a-b b-c c-a"),
        ("# id\tnode1\tnode2\n7\t1\t2\n3\t3\t4\n", "1-2 3-4"),
        ("u,v,key,length\n11,12,0,1.5\n12,13,0,2\n", "11-12:1.5 12-13:2"),
        # The first two, although one counts up or they share nothing.
        ("0 1 4\n1 2 8\n2 3 7\n3 4 9\n4 0 2\n", "0-1:4 1-2:8 2-3:7 3-4:9 4-0:2"),
        ("ann 101 5\nann 102 3\nbob 101 4\n", "ann-101:5 ann-102:3 bob-101:4"),
        ("0 1 5\n1 2 3\n2 0 4\n", "0-1:5 1-2:3 2-0:4"),
        ("a b\nc d\nd e\n", "a-b c-d d-e"),
        ("node1 node2\nnode3 node4\n", "node1-node2 node3-node4"),
        # Headings.
        ("My network\na,b\nb,c\n", "a-b b-c"),
        ("0,1\nx,y\ny,z\n", "x-y y-z"),
        ("source,target\na,b\nsource,target\nb,c\n", "a-b b-c"),
        ("5\n3\n0 1\n1 2\n3 1\n", "0-1 1-2 1-3 4"),
        ("4 4 2\n1 2\n2 3\n", "1-2 2-3 4"),
        ("hero,comic\nTHOR,AA\nHULK,AA\nTHOR,B\n", "THOR-AA HULK-AA THOR-B"),
        ("| from | to |\n|---|---|\n| a | b |\n", "a-b"),
        (",0,1\n0,5,6\n1,6,7\n", "5-6 6-7"),
        # Notations.
        ("a -> b [weight=3]\n", "a-b:3"),
        ("a -> b 5\nb -> c 7\n", "a-b:5 b-c:7"),
        ("0 -> 1 2\n1 -> 2\n2 -> 0 3\n", "0-1 0-2 1-2 2-3"),
        ("[(1, 2), (2, 3)]\n", "1-2 2-3"),
        ("x #a\n#a y\n# a remark\n", "x-#a #a-y"),
        ("1 2\n#2 3\n3 4\n2 4\n", "1-2 3-4 2-4"),
        ("from,to\n1,2.0\n2,3.0\n", "1-2 2-3"),
        # Lists of neighbours.
        ("AL,FL,GA\nFL,AL,GA\nGA,AL,FL,SC\nSC,GA\nHI\n", "AL-FL AL-GA FL-GA GA-SC HI"),
        ("0,1,2,3\n1\n2\n3\n", "0-1 0-2 0-3"),
        ("1,2;3;4\n2,1;3;4\n3,1;2\n4,1;2\n", "1-2 1-3 1-4 2-3 2-4"),
        ("land,neighbours\nES,FR\nFR,\"['ES', 'IT']\"\nMT,[]\n", "ES-FR FR-IT MT"),
        ("5 6 7 8 9\n6 5 7 8 9\n7 5 6 8 9\n8 5 6 7 9\n9 5 6 7 8\n", "5-6-7-8-9-5-7-9-6-8-5"),
        ("1 2 2 3\n2 1 1\n3 1 1\n", "1-2 1-3"),
        # Matrices.
        ("-,16,12\n16,-,-\n12,-,-\n", "0-1:16 0-2:12"),
        ("0 8 9 4\n8 0 2 0\n9 2 0 0\n4 0 0 0\n", "0-1:8 0-2:9 0-3:4 1-2:2"),
        ("3\n0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2"),
        ("0\n1 0\n0 1 0\n1 0 1 0\n", "0-1 1-2 0-3 2-3"),
        ("011\n100\n100\n", "0-1 0-2"),
        (",A,B,C\nc,,x,\nb,x,,x\na,,x,\n", "a-b b-c"),
        ("50,70,60\n0,1,0\n1,0,1\n0,1,0\n", "50-70 70-60"),
        (
            'km,,"A\nSt",B,C\nAsh,x,0\nElm,"y\nz",2,0\nOak,z,4,3,0\n',
            "Ash-Elm:2 Ash-Oak:4 Elm-Oak:3",
        ),
        (
            "from,to,km,min\nAa,Bb,1,2\nAa,Cc,2,3\nAa,Dd,3,4\nAa,Ee,4,5\nBb,Cc,5,6\n",
            "Aa-Bb:1 Aa-Cc:2 Aa-Dd:3 Aa-Ee:4 Bb-Cc:5",
        ),
        ("from,to,from_lat,km\na,b,50.5,3\n", "a-b:3"),
        ("WA,OR/ID\nOR,WA/ID\nID,WA/OR\n", "WA-OR-ID-WA"),
        ("from,to\n\ufeffa,b\nb,\ufeffa\n", "a-b"),
        # A row without a second end.
        ("from,to,km\na,b,1\nd,,\nb,c,3\n", "a-b:1 b-c:3 d"),
        ("land,neighbour\nA,B\nA,C\nD,\n", "A-B A-C D"),
        # Coordinates beside the ends.
        ("from,to,lat,lon\na,b,1.5,2.5\nb,c,3.5,4.5\n", "a-b b-c"),
        ("x,y\nAnn,Bob\nBob,Cy\n", "Ann-Bob Bob-Cy"),
        # Decimal marks.
        ("from;to;km\na;b;1.200\nb;c;4,5\nc;d;1.000,5\n", "a-b:1200 b-c:4.5 c-d:1000.5"),
        ("from;to;km\na;b;1.200\nb;c;4.5\n", "a-b:1.2 b-c:4.5"),
        # KONECT's changes count in the order of their times.
        ("% sym dynamic\n2 1 -1 9\n1 2 +1 5\n2 3 -1 1\n2 3 +1 2\n", "1 2-3"),
    ],
)
def test_a_table_is_read_as_it_is_meant(tmp_path, text, meant):
    assert read_quietly(tmp_path, "a.txt", text) == contents(graph_of(meant))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 2 3\n2 3 4\n3 4 5\n4 5 6\n", r"columns 1 and 2 \('1' -- '2'\) or in columns 2 and 3"),
        ("name,age,height\nann,31,170\nbob,25,180\ncy,40,175\n", "--columns"),
        ("id,label\n1,Ann\n2,Bob\n3,Cy\n", "no two columns look like the ends"),
        ("1 0.5 0.3\n2 0.1 0.9\n3 0.7 0.2\n4 0.2 0.2\n", "seem to hold coordinates"),
        (",p,q,r\nann,1,0,1\nbob,0,1,1\ncy,1,1,0\n", "no two columns look like the ends"),
        ("who,firm,from,to\nann,acme,2001,2005\nbob,acme,2005,2009\ncy,zip,2001,2003\n", "--col"),
        ("a,b,c\nb,c,a\nc,a,d\n", "or in columns 1 and 3"),
        ("target,weight\na,1\nb,2\n", "line 1: a weight is no end of an edge"),
        ("Here There\nAnn Bob\nBob Cy\n", "line 1: .* may be titles or an edge.*--no-header"),
        ("a b c\nb d\n", "format as edges or adjacency-list"),
        ("0 1 2\n5 0 3\n1 7 0\n", "format as edges or adjacency-matrix"),
        ("0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n", "labels of a matrix, or its first row"),
        (",a,b,c,d\na,1,1,0,1\nb,1,1,1,0\nc,0,1,1,1\n", "line 1: .* 3 rows and 4 columns"),
        (",a,b,c\na,0,1,#REF!\nb,1,0,1\nc,0,1,0\n", "line 2: .*'#REF!' is no number"),
        ("0 1 2 3 4\n1 0 ? 1 2\n2 5 0 1 1\n3 1 1 0 2\n4 2 1 2 0\n", r"line 2: .*'\?' is no number"),
        (",a,,c\na,0,1,0\n,1,0,1\nc,0,1,0\n", "line 3: .* has no label"),
        ("99 1 2 3\n4 99 5 6\n7 8 99 9\n3 2 1 99\n", "adjacency-matrix .* or distance-matrix"),
        (",a,b,c,d\na,?,5,9,4\nb,7,0,3,8\nc,9,2,0,6\nd,4,8,1,0\n", "line 2: .* is no number"),
        ("a,?\nb,7,0\nc,9,2,0\nd,4,8,1,0\n", "line 1: .* is no number"),
        (",a,b,c\n,-,-,-\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "line 1: .* a matrix with labels"),
        ("land,neighbour\nFr,Es\nEs,Pt\nIs,none\n", "line 4: 'none' stands for a missing value"),
        (",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,0\n", "line 4: 'Total' seems to be no vertex"),
        ("x1,y1,x2,y2\n0,0,1,0\n1,0,1,1\n1,1,0,0\n", "all columns hold coordinates"),
        ("long,wide\n5.1,3.5\n3.5,4.9\n4.9,5.1\n", "no two columns look like the ends"),
        ("city,x,y,neighbors\nA,0,0,B;C\nB,1,0,A;C\nC,5,5,A;B\n", "the rows may be points"),
        ("place,Ash,Elm,Oak\n", "no row follows"),
        # Tables about vertices.
        ("Id,Label\nA-B,A B\nCy,Cy\nDee,Dee\n", "goes beside a file of edges"),
        ("id,demand\n1,3\n2,1\n3,1\n4,2\n", "goes beside a file of edges"),
        ("town,people\nA,500\nB,700\nC,90\nD,40\nE,75\n", "goes beside a file of edges"),
        ("N,Ash,51.5,-1.2\nS,Elm,50.7,-2.4\nE,Oak,52.6,1.3\n", "as x-y, or as lat-lon"),
        ("674 143\n223 10\n550 144\n401 841\n308 164\n", "as x-y, or as lat-lon"),
        ("pupil_id,pupil_name,course\nS1,Al,C1\nS1,Al,C2\nS2,Bo,C2\n", "--columns 1,3.*--project"),
        # Rows without a second end.
        ("from,to\na,b\nb,\n", "line 3: only the last row"),
        ("from,to,km\na,b,1\nc,,2\nb,c,3\n", "line 3: expected the two ends"),
        ("from,to\n1,2\nMade in May,\n2,3\n", "line 3: expected the two ends"),
        ("from,to\na,b\nb,#N/A\n", "line 3: '#N/A' stands for a missing value"),
        ("from,to,type\na,b,directed\nb,c,odd\n", "line 3: 'odd' does not say whether"),
        ("New York Boston\nNew Haven New York\n", "line 2: .*name with blanks in quotes"),
        ("a: b 5, c 3\nb: a 5\n", "without weights"),
        ("a,b: 5\nb,c: 3\n", "a name with a weight"),
        ("9 vertices\n1 2\n2 3\n", "the first row, '9 vertices'"),
        ("1 2\n2 3\n-1 -1\n", "the last row, '-1 -1'"),
        ("a b 1\nb c 2\nEND OF INPUT\n", "the last row, 'END OF'"),
        ("0 4 -1\n4 0 2\n-1 2 0\n", "a weight or no edge"),
        ("a -> b -> c\n", "several arrows"),
        ("from,to\n#go,bob\nann,bob\n", "line 2: '#go' may start a comment"),
        ("from,to\n1,2\n2,3\n3,NA\n", "line 4: 'NA' among numbers"),
        ("# a\nb\ne\n# b\nc\n", "LGL"),
        ("1 Ann\n2 Bob\n#\n1 2\n", "TGF"),
        ("0 2\n1 {}\n2 {}\n", "multi-line adjacency list"),
        ("t # 0\nv 0 1\nv 1 2\ne 0 1 3\n", "gSpan"),
        ("{'a': ['b', 'c'], 'b': ['c']}", "Python code"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile"),
    ],
)
def test_a_doubtful_table_is_refused_with_a_way_out(tmp_path, text, words):
    with pytest.raises(cw.InputError, match=words):
        read_quietly(tmp_path, "a.txt", text)


@pytest.mark.parametrize(
    ("text", "options", "meant"),
    [
        ("1 2 3\n2 3 4\n", {"columns": (1, 2), "weight": 0}, "2-3:1 3-4:2"),
        ("p,q,r,s\na,b,c,1\n", {"columns": ("R", "p"), "weight": "s"}, "c-a:1"),
        ("from,to,km\na,b,4\n", {"weight": "weight"}, "a-b:4"),
        ("Here There\nAnn Bob\nBob Cy\n", {"header": True}, "Ann-Bob Bob-Cy"),
        ("from to\nAnn Bob\n", {"header": False}, "from-to Ann-Bob"),
        ("3 2\n1 2\n1 3\n", {"header": False}, "3-2 1-2 1-3"),
        ("3 2\n1 2\n1 3\n", {"header": True}, "1-2 1-3"),
        ("a b c\nb d\n", {"format": "adjacency-list"}, "a-b a-c b-d"),
        ("a b c\nb d\n", {"format": "edges"}, "a-b b-d"),
        ("0 1 1\n1 2 0\n2 0 0\n", {"format": "edges"}, "0-1:1 1-2:0 2-0:0"),
        ("0 5\n5 0\n", {"format": "adjacency-matrix"}, "0-1:5"),
        ("1 2 {'km': 4, 'weight': 1}\n", {"weight": "km"}, "1-2:4"),
    ],
)
def test_what_the_user_says_settles_it(tmp_path, text, options, meant):
    assert read_quietly(tmp_path, "a.txt", text, **options) == contents(graph_of(meant))


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("u,v\n1,2\n", {"columns": ("u", "w")}, "no column titled 'w'. Its titles are 'u', 'v'"),
        ("u,v\n1,2\n", {"columns": (0, 2)}, "has 2 columns"),
        ("u,v\n1,2\n", {"columns": (0, "u")}, "two different columns"),
        ("u,v\n1,2\n", {"columns": "uv"}, "must be two titles"),
        ("u,v\n1,2\n", {"header": 0}, "must be True"),
        ("u,v,kind\n1,2,road\n", {"weight": "kind"}, "no edge has a number in 'kind'"),
        ("p tw 2 1\n1 2\n", {"columns": (0, 1)}, "pace, which leaves no choice of columns"),
    ],
)
def test_a_choice_that_does_not_fit_is_never_ignored(tmp_path, text, options, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, "a.txt", text, **options)


def test_ends_that_no_titles_name_are_reported(tmp_path):
    with pytest.warns(cw.InputWarning, match="taking the ends from columns 1 and 3"):
        read(tmp_path, "a.txt", "Aa binds Bb\nBb binds Cc\n")


@pytest.mark.parametrize(
    "text",
    ["Bw\nBg\n", "1: 2 3\n2: 3\n\n1: 2\n2: 3\n", "0 1 1\n1 0 1\n1 1 0\n\n0 1 0\n1 0 1\n0 1 0\n"],
)
def test_read_all_gives_each_graph(tmp_path, text):
    (path := tmp_path / "many").write_text(text)
    assert [len(graph.edges) for graph in cw.read_all(path)] == [3, 2]
    with pytest.raises(cw.InputError, match="read_all"):
        cw.read(path)


def test_read_all_reads_no_further_than_it_is_asked(tmp_path):
    (path := tmp_path / "a.g6").write_text("Bw\nB!\n")
    graphs = cw.read_all(path)
    assert len(next(graphs)) == 3
    with pytest.raises(cw.InputError, match="line 2"):
        next(graphs)


def test_titles_of_ends_beyond_the_rows_are_refused(tmp_path):
    with pytest.raises(cw.InputError, match="line"):
        read_quietly(tmp_path, "a.txt", "k,m,n,node1,node2,bus1,bus2\np,q,r\np,s,t\n")
