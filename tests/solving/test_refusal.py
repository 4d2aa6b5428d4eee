"""A hopeless question is refused before any long work."""

from unittest import mock

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.runtime.control import SECOND, listener
from cliquewidth.solving.slicing.choice import Slicer

QUICK = {"search_time": 0.05, "memory_limit": "8GB", "threads": 1}


class Started(Exception):
    pass


@pytest.fixture
def no_run():
    def listen(stage, _):
        if stage.startswith(("filling tables", "running")):
            raise Started

    token = listener.set(listen)
    yield
    listener.reset(token)


@pytest.mark.parametrize("problem", [cw.Matching(), cw.EdgeDominatingSet(), cw.DominatingSet()])
def test_no_slices_are_sought_for_tables_that_are_far_out_of_reach(problem):
    with (
        mock.patch.object(Slicer, "choose", side_effect=AssertionError),
        pytest.raises(cw.LimitError, match="too wide"),
    ):
        cw.count(problem, nx.barabasi_albert_graph(600, 3, 1), **QUICK)


@pytest.mark.usefixtures("no_run")
def test_tables_that_fit_are_refused_if_nobody_would_see_their_end(monkeypatch):
    monkeypatch.setattr("cliquewidth.solving.evaluation._MONTH", 3600 * SECOND)
    grid = nx.grid_2d_graph(26, 26)
    with pytest.raises(
        cw.LimitError, match=r"on one processor\. Give at least that as the time_limit"
    ):
        cw.polynomial(cw.Matching(), grid, **QUICK)
    with pytest.raises(cw.LimitError, match="the time limit is 60 s"):
        cw.polynomial(cw.Matching(), grid, time_limit=60, **QUICK)
    with pytest.raises(Started):
        cw.polynomial(cw.Matching(), grid, time_limit=float("inf"), **QUICK)


def test_the_chromatic_number_is_not_proved_for_colourings_that_cannot_be_counted(monkeypatch):
    monkeypatch.setattr("cliquewidth.methods.reductions.optimal_colorings._BEFORE_DOUBT", 0)
    with pytest.raises(cw.LimitError, match="too wide"):
        cw.count(cw.ChromaticNumber(), nx.gnp_random_graph(150, 0.5, 1), optimal=True, **QUICK)
    assert cw.count(cw.ChromaticNumber(), nx.mycielski_graph(4), optimal=True) == 12480


@pytest.mark.usefixtures("no_run")
@pytest.mark.parametrize("ask", [cw.count, cw.marginals])
def test_a_small_first_table_does_not_hide_that_a_dense_graph_has_too_many_states(ask):
    with pytest.raises(cw.LimitError, match="too wide"):
        ask(cw.HamiltonianCycle(), nx.complete_graph(30), **QUICK | {"search_time": 0.5})
    with pytest.raises(Started):
        ask(cw.HamiltonianCycle(), nx.complete_graph(12), **QUICK)
