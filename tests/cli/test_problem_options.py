from pathlib import Path

import pytest

from cliquewidth.cli.options import PROBLEMS


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_that_the_help_names_is_solved(command, name):
    Path("ring.gr").write_text("p tw 4 4\n1 2\n2 3\n3 4\n4 1\n")
    Path("ring.hgr").write_text("p hs 4 4\n1 2\n2 3\n3 4\n4 1\n")
    needs = {
        "coloring": "--colors 2",
        "edge-coloring": "--colors 2",
        "max-coverage": "--size 1",
        "steiner-tree": "--terminals 1,3",
    }
    values = {"connected-vertex-cover": 3, "max-coverage": 3, "ising": -4, "qubo": 0}
    values["feedback-vertex-set"] = 1
    values |= dict.fromkeys(["max-cut", "hamiltonian-cycle", "hamiltonian-path"], 4)
    suffix = "hgr" if name in ("hitting-set", "set-cover") else "gr"
    given = f"{name} ring.{suffix} {needs.get(name, '')}"
    for file in "out.sol", "out.csv", "out.json":
        assert command(f"solve {given} --json -o {file}")["value"] == values.get(name, 2)
        assert command(f"verify {given} {file} --json")["value"] == values.get(name, 2)
    assert command(f"solve {given}").startswith(name)


def test_budgets_radii_and_ends_are_options(command):
    assert command("count independent-set path.gr --size 1..2 --json")["count"] == "11"
    assert command("solve vertex-cover path.gr --size 1 --json")["status"] == "infeasible"
    assert command("solve dominating-set path.gr --radius 2 --json")["solution"] == [3]
    assert command("solve hamiltonian-path path.gr --end 1 --json")["solution"] == [5, 4, 3, 2, 1]
    assert "0..5" in command("solve independent-set path.gr --size -1", 2)
    assert "is for dominating-set" in command("solve clique path.gr --radius 2", 2)
    assert "--size 10" in command("solve max-coverage path.gr", 2)
    assert "--terminals" in command("solve steiner-tree path.gr", 2)
    assert "'9', which is not a vertex" in command("solve steiner-tree path.gr --terminals 1,9", 2)


def test_a_tour_takes_the_weights_of_a_file_only_if_asked(command):
    Path("a.rudy").write_text("4 6\n1 2 1\n2 3 1\n3 4 1\n4 1 2.5\n1 3 9\n2 4 9\n")
    assert command("solve hamiltonian-cycle a.rudy --json")["value"] == 4
    assert "give --weight" in command.said
    assert command("solve hamiltonian-cycle a.rudy --weight").startswith("hamiltonian-cycle: 5.5,")


def test_total_and_independent_domination_differ_from_plain(command):
    assert command("solve total-dominating-set path.gr --json")["solution"] == [2, 3, 4]
    assert command("count independent-dominating-set path.gr --json")["count"] == "4"


def test_side_conditions_hold_for_every_command(command):
    given = "independent-set path.gr --include 2 --exclude 5,3"
    assert command(f"solve {given} --json")["solution"] == [2, 4]
    assert command(f"count {given} --by-size --json")["by_size"] == ["0", "1", "1"]
    assert sorted(command(f"list {given}").splitlines()) == ["2", "2 4"]
    assert command(f"marginals {given} --json")["marginals"]["4"] == "1/2"
    Path("s").write_text("[4]")
    assert "2 must be in the set" in command(f"verify {given} s", 1)
    assert command("solve max-cut path.gr --include 1 --include 2 --json")["value"] == 3


def test_colours_are_restricted_for_each_vertex(command):
    given = "coloring path.gr --colors 3 --allow 1=0 --allow 2=0,2"
    assert command(f"count {given} --json")["count"] == "8"
    assert command(f"solve {given} --json")["solution"].items() >= {"1": 0, "2": 2}.items()


def test_a_name_may_hold_the_marks_of_the_options(command):
    Path("a.csv").write_text('source,target\n"a,b",x=y\nx=y,a\n')
    assert command("solve clique a.csv --include a,b --json")["solution"] == ["a,b", "x=y"]
    assert command("solve coloring a.csv --colors 2 --allow x=y=1 --json")["solution"]["x=y"] == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("clique --include 1,9", "--include names '9', which is not a vertex"),
        ("clique --allow 1=0", "--allow is for coloring"),
        ("coloring --colors 2 --exclude 1", "Use --allow"),
        ("coloring --colors 2 --allow 1=2", "colours from 0 to 1"),
        ("coloring --colors 2 --allow 1", "as in 7=0,1"),
        ("coloring --colors 2 --allow 9=0", "--allow names '9'"),
        ("coloring --colors 2 --allow 1=0 --allow 1=1", "twice"),
        ("coloring --colors 2 --weight w", "takes no vertex weights"),
        ("hamiltonian-cycle --include 1", "for sets of vertices"),
    ],
)
def test_conditions_that_do_not_fit_are_refused(command, words, message):
    assert message in command(f"solve {words} path.gr", 2)
