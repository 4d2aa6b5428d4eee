import pytest

import cliquewidth as cw


def weights_of(folder, content, **options):
    (path := folder / "graph").write_text(content)
    return {(u, v): w for u, v, w in cw.read(path, **options).edges(data="weight")}


@pytest.mark.parametrize(
    "content",
    [
        "# rudy\n3 2\n1 2 1.5\n3 2 -4\n",
        "3 4\n1 2 1.5\n2 1 1.5\n2 3 -4\n3 2 -4\n",
        "1 2 15e-1 1999\n2 3 -4 2000\n",
        "1 2 {'weight': 1.5}\n2 3 {'x': 0, 'weight': -4}\n",
        "from;to;cost\n1;2;1,5\n2;3;-4\n",
        "source,target,year,Weight\n1,2,1999,1.5\n2,3,2000,-4\n",
        "p edge 3 2\ne 1 2 1.5\ne 2 3 -4\n",
        "3 2 1\n2 1.5\n1 1.5 3 -4\n2 -4\n",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
        "edge [ source 1 target 2 weight 1.5 ] edge [ source 3 target 2 weight -4 ] ]",
    ],
)
def test_edge_weights_are_kept(tmp_path, content):
    assert weights_of(tmp_path, content) == {(1, 2): 1.5, (2, 3): -4}


@pytest.mark.parametrize("content", ["1 2\n", "1 2 friend\n", "1 2 {}\n", "1 2 # 5\n"])
def test_a_column_without_numbers_holds_no_weights(tmp_path, content):
    assert weights_of(tmp_path, content) == {(1, 2): None}


@pytest.mark.parametrize("second", ["1 2", "2 1"])
def test_parallel_edges_add_their_weights_exactly(tmp_path, second):
    with pytest.warns(cw.InputWarning, match="merged 1 parallel edge"):
        assert weights_of(tmp_path, f"2 2\n1 2 0.1\n{second} 0.2\n", format="rudy") == {(1, 2): 0.3}


HCP = "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n"


@pytest.mark.parametrize(
    ("format", "content", "words"),
    [
        ("rudy", "3 1\n1 2\n", "line 2: expected `U V WEIGHT`"),
        ("rudy", "3 1\n0 2 1\n", "line 2: vertex 0 is outside"),
        ("rudy", "3 3\n1 2 1\n", "promises 3 edges"),
        (None, HCP + "1 2\n2 3\n", "ends without -1 or EOF"),
        (None, HCP + "1 2\n2\nEOF\n", "line 5: the edges end before"),
        (None, HCP + "1 4\n-1\n", "line 4: vertex 4 is outside"),
        (None, HCP + "1 2\n-1\n2 3\n", "line 6: '2' follows the end"),
        (None, HCP.replace("HCP", "ATSP"), "line 3: .* the type ATSP"),
        (None, "NAME : a\nEDGE_DATA_SECTION\n-1\n", "no DIMENSION"),
        (None, "NAME : a\n", "no DIMENSION"),
    ],
)
def test_malformed_rudy_and_tsplib_files_are_refused(tmp_path, format, content, words):
    with pytest.raises(cw.InputError, match=words):
        weights_of(tmp_path, content, format=format)


def test_a_weight_that_is_missing_among_others_is_reported(tmp_path):
    with pytest.warns(cw.InputWarning, match="1 edge without a weight"):
        assert weights_of(tmp_path, "from,to,weight\n1,2,\n2,3,5\n") == {(1, 2): 1, (2, 3): 5}


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "n/a", "(3)", '"1,200.25"', "NaN"])
def test_a_weight_that_is_no_number_is_an_error_once_it_is_used(tmp_path, cell):
    (path := tmp_path / "a.csv").write_text(f"from,to,weight\na,b,{cell}\nb,c,5\n")
    with pytest.warns(cw.InputWarning, match="Not using the edge weights"):
        assert cw.solve(cw.MaxCut(), path).value == 2
    with pytest.raises(cw.InputError, match="the edge between 'a' and 'b'"):
        cw.solve(cw.MaxCut(weight="weight"), path)


def test_links_beside_nodes_of_another_name_are_weighed_as_a_table(tmp_path):
    content = '{"cities": [{"id": 1}, {"id": 2}], "edges": [{"from": 1, "to": 2, "km": 7}]}'
    assert weights_of(tmp_path, content) == {(1, 2): 7}
