"""Dense steps on tables larger than the cache, beside a memcpy that reads and writes as much.

One thread makes the tables of a grid, row by row and with no way back. A step is taken to read its
operand and to write its result, even where a chain of steps keeps them in the cache. Of two
runs the faster counts, as a virtual machine may take seconds to supply pages for the first.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import cliquewidth as cw
from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.cut_costs import cuts
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.control import Control
from cliquewidth.tables.programs.colors.colorings import CheapestColoring, Colorings
from cliquewidth.tables.programs.cuts import Cut, Cuts
from cliquewidth.tables.recurrence import Estimate
from cliquewidth.tables.semirings.counts import Count
from cliquewidth.widths.orders import plan_order

Computation = CheapestColoring | Cut | Count
_TASKS: list[tuple[str, int, Callable[[Graph], Computation]]] = [
    ("solve independent-set", 27, lambda g: CheapestColoring(_program(cw.IndependentSet(), g))),
    ("solve dominating-set", 17, lambda g: CheapestColoring(_program(cw.DominatingSet(), g))),
    ("solve max-cut", 27, lambda g: Cut(Cuts(cuts(g, [1])))),
    ("count independent-set", 22, lambda g: Count(_program(cw.IndependentSet(), g))),
    ("count dominating-set", 14, lambda g: Count(_program(cw.DominatingSet(), g))),
]


def _program(problem: Problem[Any], graph: Graph) -> Colorings:
    return Colorings(problem._instance(graph))


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _traffic(estimate: Estimate) -> float:
    """The bytes that all steps read and write."""
    terminals = estimate.plan.terminals.astype(np.float64)
    tables = estimate.largest * estimate.recurrence.bases[0] ** (terminals - terminals.max())
    return float((tables + sum(estimate.plan.at_operands(tables))).sum())


def run() -> bool:
    source, target = np.ones((2, 2**28), np.uint8)
    print(f"{'question':24} {'table, MB':>10} {'seconds':>8} {'memcpy':>8} {'ratio':>6}")
    for name, width, make in _TASKS:
        per_byte = min(_seconds(lambda: np.copyto(target, source)) for _ in range(5)) / 2**29
        graph = Graph.from_networkx(nx.grid_2d_graph(8, width))
        control, computation = Control({"threads": 1}), make(graph)
        order = range(len(graph.names))
        found = plan_order(_native.single_module(graph.native), order, control, terminal=True)
        assert found
        estimate = computation.recurrence.predict(found.plan, control)
        work: Callable[[], object] = partial(computation.run, estimate, control)
        if not isinstance(computation, Count):
            work = partial(computation.least_cost, estimate, control, False)
        seconds, lanes = min(_seconds(work), _seconds(work)), computation.recurrence.lanes or 1
        copy, table = _traffic(estimate) * lanes * per_byte, estimate.largest * lanes / 2**20
        print(
            f"{name:24} {table:10.0f} {seconds:8.2f} {copy:8.2f} {seconds / copy:6.2f}", flush=True
        )
    return True
