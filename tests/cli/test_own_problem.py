"""FILE.py:NAME in the place of a problem."""

from pathlib import Path

import pytest

OWN = """import cliquewidth as cw
print("This is no answer.")
x, y, c, n = cw.VertexSet(), cw.EdgeSet(), cw.EdgeMap("ab"), cw.Variable(range(3))
twice = cw.Model(x, [x | (x.neighbors() >= 2)], minimize=x.sum())
km = cw.edge_data("km")
mixed = cw.Model([y, c, n], [y == (c == "a"), y.sum() == n], maximize=(y * km).sum() / 3)
alone = cw.Model(n, maximize=n)

class Roman(cw.VertexProblem):
    colors = (0, 1, 2)
    needs = {0: 2}
    minimize = {1: 1, 2: 2}
"""


@pytest.fixture(autouse=True)
def files(command):
    Path("own.py").write_text(OWN)
    Path("roads.csv").write_text("source,target,km\na,b,1\na,b,5\nb,c,2\n")


@pytest.mark.parametrize(
    ("given", "value", "solution"),
    [
        ("own.py:twice path.gr", 3, [1, 3, 5]),
        (
            "own.py:Roman path.gr --allow 1=1 --allow 2=1 --allow 3=0",
            4,
            dict(zip("12345", [1, 1, 0, 2, 0], strict=True)),
        ),
        ("own.py:alone", 2, 2),
        (
            "own.py:mixed roads.csv",
            "7/3",
            [
                [["a", "b", 1], ["b", "c", 0]],
                [["a", "b", 0, "b"], ["a", "b", 1, "a"], ["b", "c", 0, "a"]],
                2,
            ],
        ),
    ],
)
def test_a_solution_is_found_written_and_checked(command, given, value, solution):
    found = command(f"solve {given} --json -o out.json")
    assert (found["value"], found["solution"]) == (value, solution)
    assert command(f"verify {given} out.json --json")["value"] == value
    assert command(f"solve {given}").startswith(f"{found['problem']}: {value} (proved optimal")


def test_the_other_commands_take_it(command):
    assert command("count own.py:twice path.gr --by-size --json")["by_size"] == list("000131")
    assert command("probability own.py:twice path.gr --chance 1/2 --json")["fraction"] == "5/32"
    assert command("marginals own.py:mixed roads.csv --json")["marginals"][2]["0"] == "1/7"
    assert "y: a--b--1 b--c--0 c: a--b--0=b" in command("list own.py:mixed roads.csv --optimal")
    assert list(command("info path.gr --problem own.py:twice --json")["forecasts"]) == ["twice"]
    command("solve own.py:mixed roads.csv -o out.json")
    assert "mixed: 2 of 2 edges" in command(
        "draw roads.csv --solution out.json --problem own.py:mixed -o a.svg"
    )


def test_each_graph_of_a_stream_is_answered(command):
    Path("three.g6").write_text("Bw\nBg\nB?\n")
    lines = command("count own.py:twice three.g6").splitlines()
    assert [line.split()[1] for line in lines[:3]] == ["4", "2", "1"]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("own.py path.gr", "as in own.py:NAME"),
        ("own.py:twise path.gr", "Its problems are twice, mixed, alone, Roman"),
        ("own.py:x path.gr", "In own.py, x is a term. Its problems are"),
        ("none.py:twice path.gr", "none.py is not a file"),
        ("bad.py:twice path.gr", "bad.py, line 3: The term x"),
        ("own.py:twice", "Missing argument 'FILE'"),
        ("own.py:twice path.gr --size 2", "--size is for"),
        ("own.py:mixed roads.csv -o out.csv", "is written as JSON"),
    ],
)
def test_a_mistake_names_its_place(command, given, message):
    Path("bad.py").write_text("import cliquewidth as cw\nx = cw.VertexSet()\nnot x\n")
    assert message in command(f"solve {given}", 2)


def test_values_that_are_fractions_are_listed_as_text(command):
    Path("half.py").write_text(
        "import cliquewidth as cw, fractions\n"
        "half = cw.Model(cw.Variable([fractions.Fraction(1, 2)]))\n"
    )
    assert command("list half.py:half --json")["solution"] == "1/2"


def test_the_file_of_the_problem_is_not_overwritten(command):
    assert "would be lost" in command("solve own.py:twice roads.csv -o own.py", 2)
    assert Path("own.py").read_text() == OWN
