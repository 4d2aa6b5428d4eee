"""Proofs check themselves, and a run tells what it did."""

import logging
import os
import random
import re
from unittest import mock

import networkx as nx
import pytest
from hypothesis import given, settings

import cliquewidth as cw
from cliquewidth.cli.main import run
from cliquewidth.methods import subproblems
from cliquewidth.runtime.control import Control
from cliquewidth.solving import reducing
from cliquewidth.solving.strategy import SWITCH, optional_methods
from instances import NAMES, instance_of, least_cost, random_problem, skipping_without_tables
from strategies import seeds

TAILED = nx.lollipop_graph(6, 5)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda done: done._replace(lift=lambda _: [1] * len(TAILED)), "costs more than its parts"),
        (lambda done: done._replace(offset=done.offset - 1), "costs more than its parts"),
        (lambda done: done._replace(offset=done.offset + 1), "cheaper than a proved bound"),
    ],
)
def test_a_faulty_reduction_is_never_called_optimal(spoil, words):
    apply = reducing._apply
    with (
        mock.patch.object(reducing, "_apply", lambda *given: spoil(apply(*given))),
        pytest.raises(AssertionError, match=words),
    ):
        cw.solve(cw.VertexCover(), TAILED)


def test_the_log_has_each_gain_and_ends_with_each_method(caplog):
    with caplog.at_level(logging.INFO, "cliquewidth"):
        value = cw.solve(cw.IndependentSet(), nx.gnp_random_graph(110, 0.3, 1)).value
    *gains, summary = caplog.messages
    assert re.search(r"clause_weighting: a better solution \(best \d+, bound 110\)", gains[0])
    assert gains[-1].endswith(f"(best {value}, bound {value})")
    assert re.search(r"\d s  clique_partition +better bounds: 1", summary)


def test_verbose_shows_it_on_standard_error(tmp_path, capsys):
    nx.write_edgelist(TAILED, path := tmp_path / "tailed.txt", data=False)
    for flags in ["--verbose"], []:
        assert run(["solve", "vertex-cover", str(path), *flags]) == 0
        shown = capsys.readouterr()
        assert "independent_set_rules" not in shown.out
        assert ("independent_set_rules: from 31 to 0" in shown.err) == bool(flags)


def test_a_method_can_be_switched_off(monkeypatch):
    assert cw.solve(cw.VertexCover(), TAILED).proof == "reductions"
    monkeypatch.setenv(SWITCH, "independent_set_rules, regions")
    assert cw.solve(cw.VertexCover(), TAILED).proof == "tables"
    monkeypatch.setenv(SWITCH, "closed_path")
    with pytest.raises(cw.InputError, match="'closed_path', which is no method that can be"):
        cw.solve(cw.VertexCover(), TAILED)


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=settings().max_examples // 8)
@given(seed=seeds)
def test_the_optimum_does_not_depend_on_which_methods_run(name, seed):
    rng = random.Random(seed)
    instance = instance_of(*random_problem(rng, name))
    without = [method for method in optional_methods() if rng.random() < 0.5]
    with mock.patch.dict(os.environ, {SWITCH: ",".join(without)}), skipping_without_tables():
        best = subproblems.optimize(instance, Control({}), "tables")
    assert best.bound == best.cost == least_cost(instance)
