import threading

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.runtime.control import Control
from cliquewidth.solving.slicing import division
from cliquewidth.solving.slicing.pieces import Pieces
from cliquewidth.solving.slicing.threads import on_threads


class Squares(Pieces):
    """Piece 3 needs all the memory, and piece 9 never ends."""

    def run(self, piece, control):
        if piece == 3 and control.memory < 1000:
            raise MemoryError
        while piece == 9:
            control.monitor.spend(10**5)
        return [piece**2]

    def finish(self, results, control):
        return list(results)


def test_results_come_in_order_and_a_large_piece_gets_all_the_memory():
    found = on_threads(3, Squares(9, 0, 0), iter(range(9)), Control({"memory_limit": 1000}))
    assert list(found) == [(piece, [piece**2]) for piece in range(9)]


def test_the_time_limit_stops_every_thread():
    before = threading.active_count()
    with pytest.raises(cw.LimitError, match="time limit"):
        list(on_threads(2, Squares(12, 0, 0), iter(range(12)), Control({"time_limit": 0.1})))
    assert threading.active_count() == before


@pytest.mark.parametrize("optimal", [False, True])
def test_a_count_in_branches_on_threads_is_that_of_one_run(optimal, monkeypatch):
    graph, trees = nx.random_regular_graph(3, 110, 1), []
    whole = cw.count(cw.VertexCover(), graph, optimal=optimal)
    branched = division._branched
    monkeypatch.setattr(division, "_WORTH_BRANCHING", -(10**12))
    monkeypatch.setattr(
        division, "_branched", lambda *given: trees.append(branched(*given)) or trees[-1]
    )
    monkeypatch.setattr("cliquewidth.solving.slicing.running._WORTH_THREADS", 0)
    assert cw.count(cw.VertexCover(), graph, optimal=optimal, threads=2, memory_limit="2M") == whole
    assert trees[0].units >= 8
