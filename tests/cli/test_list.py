import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
import exhaustive
from files import save


def test_each_solution_has_a_line(command):
    lines = command("list independent-set path.gr").splitlines()
    expected = exhaustive.solutions(cw.IndependentSet, nx.path_graph("12345"))
    assert sorted(lines) == sorted(" ".join(sorted(chosen)) for chosen in expected)
    best = command("list dominating-set path.gr --optimal").splitlines()
    assert sorted(best) == ["1 4", "2 4", "2 5"]
    assert command("list coloring path.gr --colors 2 --allow 1=1") == "1=1 2=0 3=1 4=0 5=1\n"


def test_a_line_of_json_is_a_solution_file(command):
    records = command("list vertex-cover path.gr --limit 4 --json")
    assert len({tuple(record["solution"]) for record in records}) == len(records) == 4
    Path("s").write_text(json.dumps(command("list vertex-cover path.gr --optimal --json")))
    assert command("verify vertex-cover path.gr s --json")["value"] == 2


def test_samples_follow_the_seed(command):
    words = "list dominating-set path.gr --optimal --sample 40 --seed"
    assert (drawn := command(f"{words} 1")) == command(f"{words} 1") != command(f"{words} 2")
    assert (len(drawn.splitlines()), set(drawn.splitlines())) == (40, {"1 4", "2 4", "2 5"})


def test_no_solution_is_an_empty_list_but_no_sample(command):
    assert command("list coloring path.gr --colors 1") == ""
    assert "no solution" in command.said
    assert "nothing to sample" in command("list coloring path.gr --colors 1 --sample 1", 2)


def test_the_graphs_of_a_file_are_told_apart(command):
    Path("a.g6").write_text("A?\nB?\n")
    assert command("list independent-set a.g6 --optimal") == "0 1\n# graph 2\n0 1 2\n"
    assert [r["graph"] for r in command("list independent-set a.g6 --optimal --json")] == [1, 2]


def test_an_endless_list_ends_in_silence_when_its_pipe_is_closed(command):
    save(nx.path_graph(300), "long.gr")
    words = [sys.executable, "-m", "cliquewidth", "list", "dominating-set", "long.gr"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert len(process.stdout.readline().split()) >= 100
        process.stdout.close()
        assert process.wait(60) == 0
        assert process.stderr.read() == b"long.gr: 300 vertices, 299 edges\n"


def test_the_time_limit_holds_for_the_whole_list(command):
    save(nx.path_graph(300), "long.gr")
    assert "time limit of 0.3 s" in command("list dominating-set long.gr --time-limit 0.3", 3)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("vertex-cover path.gr --limit 1 --sample 1", "only one of"),
        ("chromatic-number path.gr", "Ask for the optimal ones"),
        ("coloring path.gr --colors 2 --optimal", "does not support --optimal"),
    ],
)
def test_what_cannot_be_listed_is_refused(command, words, message):
    assert message in command(f"list {words}", 2)
