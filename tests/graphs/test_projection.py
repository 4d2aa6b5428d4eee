"""Tables with two kinds of thing."""

from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from files import contents, graph_of, read, read_quietly

ENROLLED = "student,course\n1,1\n1,2\n2,2\n2,3\n3,1\n3,2\n4,4\n"


@given(st.lists(st.lists(st.integers(1, 8), min_size=1), min_size=1))
def test_exams_are_adjacent_if_a_student_takes_both(tmp_path_factory, students):
    text = "".join(" ".join(f"{exam:04}" for exam in exams) + "\n" for exams in students)
    graph = read(tmp_path_factory.getbasetemp(), "a.stu", text)
    shared = Counter(pair for exams in students for pair in combinations(sorted(set(exams)), 2))
    assert set(graph) == {exam for exams in students for exam in exams}
    assert {(min(u, v), max(u, v)): w for u, v, w in graph.edges(data="weight")} == shared


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (ENROLLED, {}),
        ("1 1\n1 2\n2 2\n2 3\n3 1\n3 2\n4 4\n", {}),
        (
            "c,n,s\n1,Al,A\n2,Al,A\n2,Bo,B\n3,Bo,B\n1,Cy,C\n2,Cy,C\n4,Di,D\n",
            {"columns": ("s", "c")},
        ),
        ("Al,1,2\nBo,2,3\nCy,1,2\nDi,4\n", {"format": "adjacency-list"}),
        ('student,courses\nAl,"1,2"\nBo,"2,3"\nCy,"1,2"\nDi,4\n', {}),
        ("student,courses\nAl,1 2\nBo,2 3\nCy,1 2\nDi,4\n", {}),
        (",1,2,3,4\nAl,x,x,,\nBo,,x,x,\nCy,1,1,0,0\n", {}),
    ],
)
def test_a_projection_has_the_second_kind_for_vertices(tmp_path, text, options):
    found = read_quietly(tmp_path, "a.csv", text, project=True, **options)
    assert found == contents(graph_of("1-2:2 2-3:1 4"))


def test_the_same_number_in_both_columns_is_two_vertices(tmp_path):
    with pytest.warns(cw.InputWarning, match="'student 1' and 'course 1'"):
        graph = read(tmp_path, "a.csv", ENROLLED)
    assert (len(graph), set(graph["student 2"])) == (8, {"course 2", "course 3"})


def test_ids_of_unknown_kinds_are_merged_with_a_warning(tmp_path):
    with pytest.warns(cw.InputWarning) as said:
        assert len(read(tmp_path, "a.csv", "ship_id,port_id\n1,2\n2,3\n1,3\n")) == 3
    assert 'taking 2 in "ship_id" and "port_id" as one vertex' in str(said[-1].message)


def test_a_colouring_asks_which_graph_is_meant(tmp_path):
    graph = read(tmp_path, "a.csv", "student,course\nAl,C1\nAl,C2\nBo,C2\n")
    for source in graph, tmp_path / "a.csv":
        with pytest.raises(cw.InputError, match=r'on "course".*--columns 1,2 --project'):
            cw.solve(cw.ChromaticNumber(), source)
        assert cw.solve(cw.Matching(), source).value == 2
    assert cw.solve(cw.ChromaticNumber(), cw.read(tmp_path / "a.csv", columns=(0, 1))).value == 2


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.csv", "student,first,second\nAl,C1,C2\nBo,C2,C3\n", "adjacency-list and header=True"),
        ("a.stu", "s1 0001\ns1 0002\n", "line 1: .*starts with the student"),
        ("a.stu", "1 2\n2 x\n", "line 2: expected the numbers"),
        ("a.gr", "p tw 2 1\n1 2\n", "no choice of project"),
    ],
)
def test_what_cannot_be_projected_is_refused(tmp_path, name, text, words):
    with pytest.raises(cw.InputError, match=words):
        read_quietly(tmp_path, name, text, project=True)
