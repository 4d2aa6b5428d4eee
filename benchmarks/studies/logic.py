"""Quantifiers: their growth on strips, and `maximal` beside the problem that is built in."""

import time
from collections.abc import Callable
from functools import partial

import networkx as nx

import cliquewidth as cw


def _seconds(ask: Callable[[], object], runs: int = 1) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        ask()
        times.append(time.perf_counter() - start)
    return min(times)


def _with_two_alternations() -> cw.Model:
    """The sets of which each independent part is dominated by an independent set outside."""
    x, y, z = cw.VertexSet(), cw.VertexSet(), cw.VertexSet()
    is_independent = cw.IndependentSet().holds
    answered = cw.exists(z, [is_independent(z), ~(z & x), y.implies(z.neighbors() >= 1)])
    return cw.Model(x, [~cw.exists(y, [y <= x, is_independent(y), ~answered])], maximize=x.sum())


def run() -> bool:
    model, built_in = _with_two_alternations(), cw.IndependentDominatingSet()
    small, large = (
        _seconds(partial(cw.solve, model, nx.ladder_graph(n // 2), method="tables"))
        for n in (1000, 10_000)
    )
    print(
        f"Ladders of 1,000 and 10,000 vertices: {small:.2f} and {large:.2f} s, a factor of "
        f"{large / small:.1f}"
    )
    stated, right = cw.maximal(cw.IndependentSet()), True
    for side in 6, 9, 12:
        asks = [partial(cw.count, one, nx.grid_2d_graph(side, side)) for one in (stated, built_in)]
        right &= asks[0]() == asks[1]()
        print(
            f"Maximal independent sets, side {side}: "
            f"{_seconds(asks[0], 3) / _seconds(asks[1], 3):.2f} times the time"
        )
    return right
