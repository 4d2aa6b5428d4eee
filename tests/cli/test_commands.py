import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.cli.main import run
from exhaustive import same_graph
from files import save

PROGRAM = [sys.executable, "-m", "cliquewidth"]


def test_solve_speaks_to_people_and_to_programs(command):
    assert command("solve independent-set path.gr").endswith("3 (proved optimal, checked)\n1 3 5\n")
    answer = command("solve vertex-cover path.gr --json")
    assert answer.items() >= {"status": "optimal", "value": 2, "solution": [2, 4]}.items()


def test_infeasible_is_an_answer(command):
    assert "infeasible" in command("solve coloring path.gr --colors 1 -o none.sol")
    assert not Path("none.sol").exists()
    answer = command("solve coloring path.gr --colors 1 --json")
    assert (answer["status"], answer["value"], answer["solution"]) == ("infeasible", None, None)


def test_counts_are_strings(command):
    answer = command("count independent-set path.gr --by-size --json")
    assert (answer["count"], answer["by_size"]) == ("13", ["1", "5", "6", "1"])
    answer = command("count dominating-set path.gr --by-size --optimal --json")
    assert (answer["count"], answer["by_size"]) == ("3", ["0", "0", "3"])
    assert command("count dominating-set path.gr --optimal").endswith(" 3 optimal solutions\n")


@pytest.mark.parametrize("problem", ["vertex-cover", "independent-set", "coloring --colors 2"])
@pytest.mark.parametrize("output", ["out.sol", "out.json"])
def test_a_written_solution_verifies_whatever_the_names(command, problem, output):
    Path("odd.txt").write_text(
        'c\tSan José\nSan José\tsolution\nsolution\t"{x"\n', encoding="utf-8"
    )
    command(f"solve {problem} odd.txt -o {output}")
    assert command(f"verify {problem} odd.txt {output} --json")["value"] == 2


@pytest.mark.parametrize(
    ("content", "status", "words"),
    [
        ("c comment\n1\n2\n", 1, "4 is not dominated"),
        ("1\n9\n", 1, "'9' is not a vertex"),
        ("[2, 2, 4]", 1, "twice"),
        ("3\n2\n4\n", 2, "announces 3"),
        ("1\n2 4\n", 2, "line 2: expected one vertex"),
        ("[2,\n", 2, "not valid JSON"),
        ('{"solution": null}', 2, "holds no solution"),
    ],
)
def test_verify_tells_a_wrong_solution_from_a_malformed_file(command, content, status, words):
    Path("given").write_text(content)
    assert words in command("verify dominating-set path.gr given", status)


def test_decompose_writes_an_expression_that_other_commands_take(command):
    assert "width" in command("decompose path.gr -o path.kx")
    assert command("decompose path.gr") == Path("path.kx").read_text()
    assert same_graph(cw.read("path.kx").to_networkx(), nx.path_graph("12345"))
    for file in ("path.gr", "path.kx"):
        answer = command(f"info {file} --json")
        assert answer.items() >= {"vertices": 5, "edges": 4, "components": 1}.items()
        assert f"{answer['width']}" in command(f"info {file}")


@pytest.mark.parametrize("kind", ["clique", "fuse", "glue", "multi"])
def test_convert_keeps_the_graph(command, kind):
    assert "width 3, proved minimal" in command("decompose path.gr --exact -o path.kx")
    for source in ("path.kx", "path.kx --normal", "path.gr"):
        expression = cw.Expression.parse(command(f"convert {source} --to {kind}"))
        assert expression.kind == kind
        assert same_graph(expression.to_networkx(), nx.path_graph("12345"))
    command(f"convert path.kx --to {kind} -o new.kx")
    assert command("info new.kx --json").items() >= {"kind": kind, "edges": 4}.items()


def test_a_tree_decomposition_is_taken_from_a_file(command):
    Path("path.td").write_text("s td 2 3 5\nb 1 1 2 3\nb 2 3 4 5\n1 2\n")
    assert command("solve vertex-cover path.gr --td path.td --json")["value"] == 2
    assert command("decompose path.gr --kind fuse --td path.td").startswith("p fuse 3")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve coloring path.gr", "--colors 3"),
        ("solve vertex-cover path.gr --colors 3", "is for coloring"),
        ("solve sudoku path.gr", "dominating-set"),
        ("solve vertex-cover missing.gr", "missing.gr cannot be read"),
        ("solve vertex-cover path.gr --format gml", "path.gr"),
        ("solve vertex-cover path.gr --memory-limit much", "like 500M"),
        ("solve vertex-cover path.gr -o no/out", "folder does not exist"),
        ("solve vertex-cover path.gr -o path.gr", "would be lost"),
        ("probability vertex-cover path.gr --chance 1.5", "--chance is 1.5, and"),
        ("count coloring path.gr --colors 3 --by-size", "What works"),
    ],
)
def test_bad_usage_has_status_2(command, words, message):
    assert message in command(words, 2)


def test_a_limit_has_status_3_and_names_the_way_out(command):
    save(nx.grid_2d_graph(40, 40), "grid.gr")
    options = "--memory-limit 2G --method tables --search-time 0.1"
    message = command(f"solve dominating-set grid.gr {options}", 3)
    assert message.splitlines()[1].startswith("grid.gr is too wide for dominating-set")
    assert message.endswith("2 GB. Let the methods for wide graphs try, by leaving out --method.\n")


def test_standard_input_and_counts_past_the_digit_limit_of_python():
    done = subprocess.run(
        [*PROGRAM, "count", "coloring", "-", "--colors", "10", "--json"],
        input="p tw 5000 0",
        capture_output=True,
        text=True,
    )
    assert json.loads(done.stdout)["count"] == "1" + "0" * 5000


def test_a_terminal_shows_progress_and_an_interrupt_has_status_130(command):
    save(nx.grid_2d_graph(15, 200), "long.gr")
    terminal, device = pty.openpty()
    words = "count coloring long.gr --colors 3 --search-time 0.2 --time-limit 600".split()  # noqa: SIM905
    with subprocess.Popen(
        [*PROGRAM, *words],
        stderr=device,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(device)
        shown = b""
        while b"filling tables" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    os.close(terminal)


def test_max_cut_says_that_it_takes_the_weights_of_a_file(command, capsys):
    Path("glass.txt").write_text("3 3\n1 2 2.5\n2 3 1\n1 3 -2\n")
    assert run(["solve", "max-cut", "glass.txt", "-o", "side.sol"]) == 0
    output = capsys.readouterr()
    assert "max-cut: 3.5 " in output.out
    assert "--unweighted" in output.err
    assert command("verify max-cut glass.txt side.sol --json")["value"] == 3.5
    assert command("solve max-cut glass.txt --unweighted --json")["value"] == 2


@pytest.mark.parametrize("output", ["out.sol", "out.json"])
@pytest.mark.parametrize(
    ("problem", "value"), [("edge-dominating-set", 3), ("hamiltonian-cycle", 7)]
)
def test_edges_and_cycles_are_written_and_verified(command, problem, value, output):
    save(nx.cycle_graph(7), "ring.gr")
    command(f"solve {problem} ring.gr -o {output}")
    assert command(f"verify {problem} ring.gr {output} --json")["value"] == value


def test_an_infeasible_answer_gives_its_reason(command):
    assert "falls apart without" in command("solve hamiltonian-cycle path.gr")
    assert "falls apart without" in command("solve hamiltonian-cycle path.gr --json")["reason"]


def test_a_count_that_is_not_offered_names_what_is(command):
    assert "What works: solve, count," in command("count max-cut path.gr --by-size", 2)
