import pytest

import cliquewidth as cw

COVER = "3 4\n 1 1 5\n1\n2 1 3\n2 2 3 2\n3 4\n"


def test_or_library_has_costs_and_lines_of_any_length(tmp_path):
    (path := tmp_path / "scp.txt").write_text(COVER)
    assert cw.solve(cw.SetCover(), path).solution == {1, 2, 4}
    assert cw.solve(cw.SetCover(lambda _: 1), path).solution == {3}
    with pytest.raises(cw.InvalidSolution, match="The element 2 is in none of the chosen sets"):
        cw.verify(cw.SetCover(), path, {1, 4})


def test_both_problems_take_either_file(tmp_path):
    (path := tmp_path / "sets.hgr").write_text("c two sets\np hs 3 2\n1 2\nc between\n3 2\n")
    assert cw.solve(cw.HittingSet(), path).solution == {2}
    assert cw.solve(cw.SetCover(), path).solution == {1, 2}
    assert list(cw.marginals(cw.HittingSet(), path)) == [1, 2, 3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p hs 3 2\n1 2\n", "line 1: the header promises 2 sets, but the file holds 1"),
        ("p hs 3 1\n1 4\n", "line 2: .*4 is outside 1..3"),
        ("p tw 3 1\n1 2\n", "line 1: expected the header"),
        (COVER[:-2], "line 6: the file ends within row 3 of 3"),
        (COVER + "7\n", "line 7: the file goes on"),
        (COVER.replace("5", "five"), "line 2: the cost of a column must be a number"),
    ],
)
def test_a_bad_file_is_refused_at_its_line(tmp_path, text, message):
    (path := tmp_path / "sets.txt").write_text(text)
    with pytest.raises(cw.InputError, match=message):
        cw.solve(cw.SetCover(), path)


def test_an_empty_set_cannot_be_hit_and_text_is_no_set():
    assert not cw.solve(cw.HittingSet(), [{1}, set()]).feasible
    with pytest.raises(cw.InputError, match="The set 0 must be a collection"):
        cw.solve(cw.HittingSet(), ["abc"])
