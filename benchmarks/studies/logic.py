"""Quantifiers: their reach, their growth on strips, and `maximal` beside the problem that is built
in."""

import time
from collections.abc import Callable
from functools import partial

import networkx as nx

import cliquewidth as cw

_PATIENCE = 5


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


def _classics() -> dict[str, cw.Term]:
    x, color, branch = cw.VertexSet(), cw.VertexMap(range(3)), cw.VertexMap(range(5))
    (a, b), (u, v) = color.ends(), branch.ends()
    minor = [((u == i) & (v == j)).any() for i in range(4) for j in range(i)]
    minor += [(branch == i).connected() for i in range(4)]
    hole = [x.implies(x.neighbors() == 2), x.connected(), x.sum() % 2 == 1, x.sum() >= 5]
    return {
        "not 3-colourable": ~cw.exists(color, [a != b]),
        "has a K4 minor": cw.exists(branch, minor),
        "has an odd hole": cw.exists(x, hole),
    }


def _print_reach(name: str, formula: cw.Term) -> None:
    """By tables alone, on grids that are ever wider."""
    for width in range(2, 20):
        grid, model = nx.grid_2d_graph(width, 20), cw.Model([], [formula])
        try:
            took = _seconds(partial(cw.solve, model, grid, method="tables", time_limit=_PATIENCE))
        except cw.LimitError:
            return
        print(f"{name}, {width} by 20: {took:.2f} s", flush=True)


def run() -> bool:
    for name, formula in _classics().items():
        _print_reach(name, formula)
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
