"""The command on a graph that is too wide for a proof."""

from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
from files import save

ASK = "solve dominating-set wide.gr -o found.sol"


@pytest.fixture(autouse=True)
def wide(command):
    save(nx.gnp_random_graph(400, 0.04, 1), "wide.gr")


def test_an_accepted_solution_is_written_with_its_bound(command):
    record = command(f"{ASK} --gap 2 --json")
    assert (record["status"], record["optimal"], record["proof"]) == ("feasible", False, None)
    assert 0 < record["bound"] < record["value"]
    assert command("verify dominating-set wide.gr found.sol --json")["value"] == record["value"]
    assert f"(best found, bound {record['bound']}, checked)" in command(f"{ASK} --gap 2")


def test_a_limit_names_the_option_that_accepts_the_best(command):
    assert "Accept it with --anytime" in command(f"{ASK} --time-limit 0.3", 3)
    assert not Path("found.sol").exists()


@pytest.mark.parametrize("accepted", [False, True])
def test_an_interrupt_writes_the_best_only_if_it_is_accepted(command, monkeypatch, accepted):
    def interrupted(problem, graph, solve=cw.solve, **_):
        interrupt = KeyboardInterrupt()
        interrupt.best = solve(problem, graph, gap=2)
        raise interrupt

    monkeypatch.setattr(cw, "solve", interrupted)
    said = command(f"{ASK} --anytime" if accepted else ASK, 130)
    assert Path("found.sol").exists() == accepted
    assert ("none has less than" in said) != accepted


def test_a_name_that_promises_a_workbook_gets_a_note(command):
    command("solve vertex-cover path.gr -o cover.xlsx")
    assert "For a spreadsheet, name it *.csv." in command.said
