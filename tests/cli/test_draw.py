from pathlib import Path
from xml.etree import ElementTree

import pytest


@pytest.fixture(autouse=True)
def _ring(command):
    Path("ring.gr").write_text("p tw 6 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n")


@pytest.mark.parametrize(
    ("problem", "title"),
    [
        ("dominating-set", "2 of 6 vertices"),
        ("chromatic-number", "2 colours"),
        ("edge-dominating-set", "2 of 6 edges"),
        ("hamiltonian-cycle", "a cycle through 6 vertices"),
    ],
)
def test_what_solve_writes_is_drawn(command, problem, title):
    for file, named in (("s.json", f"{problem}: "), ("s.sol", ""), ("s.csv", "")):
        command(f"solve {problem} ring.gr -o {file}")
        claim = " (proved optimal)" * (bool(named) and problem != "hamiltonian-cycle")
        shown = command(f"draw ring.gr --solution {file} -o a.svg")
        assert shown == f"a.svg: {named}{title}{claim}\n"
    assert ElementTree.parse("a.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    ("text", "flags", "title"),
    [
        ("3\n1\n3\n5\n", "--problem max-cut", "max-cut: 6 of 6 edges cut"),
        ('{"problem": "mine", "solution": [[1, 2]]}', "", "mine: 1 of 6 edges"),
        ('{"1": 0, "2": 1}', "", "2 colours"),
        ("TOUR_SECTION\n1 2 3 4 5 6 -1", "", "a cycle through 6 vertices"),
        (
            '{"problem": "mine", "status": "feasible", "value": 7, "bound": 5, "solution": [1]}',
            "",
            "mine: 1 of 6 vertices, value 7 (not proved, bound 5)",
        ),
        (
            '{"problem": "mine", "status": "optimal", "value": 0, "solution": [1], "terminals": 1}',
            "",
            "mine: 1 of 6 vertices",
        ),
        ("[]", "", "0 of 6 vertices"),
    ],
)
def test_other_solutions_are_drawn(command, text, flags, title):
    Path("s").write_text(text)
    assert command(f"draw ring.gr --solution s {flags} -o a.svg") == f"a.svg: {title}\n"


def test_the_terminals_of_solve_reach_the_picture(command):
    command("solve steiner-tree ring.gr --terminals 1,3 -o s.json")
    command("draw ring.gr --solution s.json -o a.svg")
    assert "<!-- terminal -->" in Path("a.svg").read_text()


def test_an_expression_is_drawn_as_png(command):
    command("decompose ring.gr -o ring.kx")
    assert "multi-expression of width" in command("draw ring.kx -o a.PNG")
    assert Path("a.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("", "-o a.jpg", "ends in .svg or .png"),
        ("", "-o none/a.svg", "folder does not exist"),
        ("", "-o a.svg --problem max-cut", "means nothing alone"),
        ("1\n9\n", "", "'9' is not a vertex"),
        ("2\n1\n", "", "s, line 1: it announces 2"),
        ("1\n1 3\n", "", "1 and 3 are not adjacent"),
        ("{", "", "not valid JSON"),
        ('{"problem": "coloring", "solution": null}', "", "holds no solution"),
        ("6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n", "", "colours or edges. Say so with --problem"),
    ],
)
def test_bad_input_leaves_the_old_picture(command, text, flags, message):
    Path("s").write_text(text)
    Path("a.svg").write_text("old")
    assert message in command(f"draw ring.gr {flags or '--solution s -o a.svg'}", status=2)
    assert Path("a.svg").read_text() == "old"
