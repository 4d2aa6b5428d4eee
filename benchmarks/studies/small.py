"""Questions on random graphs of nine vertices, and a graph6 stream of them at the command line."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx

import cliquewidth as cw
from benchmarks.families import Graph

_GRAPHS, _REPEATS = 2000, 500
_QUESTIONS: dict[str, Callable[[Graph], Any]] = {
    "solve independent-set": lambda g: cw.solve(cw.IndependentSet(), g).value,
    "solve dominating-set": lambda g: cw.solve(cw.DominatingSet(), g),
    "solve connected-dominating-set": lambda g: cw.solve(cw.ConnectedDominatingSet(), g),
    "solve max-cut": lambda g: cw.solve(cw.MaxCut(), g),
    "solve chromatic-number": lambda g: cw.solve(cw.ChromaticNumber(), g),
    "solve edge-dominating-set": lambda g: cw.solve(cw.EdgeDominatingSet(), g),
    "solve hamiltonian-cycle": lambda g: cw.solve(cw.HamiltonianCycle(), g),
    "count matching": lambda g: cw.count(cw.Matching(), g),
    "polynomial dominating-set": lambda g: cw.polynomial(cw.DominatingSet(), g),
    "chromatic polynomial": cw.chromatic_polynomial,
    "marginals independent-set": lambda g: cw.marginals(cw.IndependentSet(), g),
    "solve with weights": lambda g: cw.solve(cw.IndependentSet(weight=lambda v: 1 + v), g),
}


def _by_networkx(graph: Graph) -> int:
    return nx.max_weight_clique(nx.complement(graph), weight=None)[1]


def _microseconds(ask: Callable[[Graph], Any], graphs: list[Graph]) -> float:
    """For each graph, in the best of three rounds."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        for graph in graphs:
            ask(graph)
        times.append(time.perf_counter() - start)
    return min(times) / len(graphs) * 1e6


def run() -> bool:
    graphs: list[Graph] = [nx.gnp_random_graph(9, 0.5, seed) for seed in range(_GRAPHS)]
    peer = _microseconds(_by_networkx, graphs)
    print(f"{'max_weight_clique of the complement':42}{peer:7.1f} µs")
    for name, ask in _QUESTIONS.items():
        own = _microseconds(ask, graphs)
        print(f"{name:42}{own:7.1f} µs {peer / own:6.1f} times", flush=True)

    with tempfile.TemporaryDirectory() as folder:
        lines = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
        (path := Path(folder, "all.g6")).write_bytes(lines * _REPEATS)
        command = [sys.executable, "-m", "cliquewidth", "solve", "independent-set", str(path)]
        start = time.perf_counter()
        shown = subprocess.check_output(command, stderr=subprocess.DEVNULL, text=True)
        own = (time.perf_counter() - start) / (_GRAPHS * _REPEATS) * 1e6
    print(f"{'a stream of a million, with the start':42}{own:7.1f} µs {peer / own:6.1f} times")
    streamed = [int(line.split()[1]) for line in shown.splitlines()[: 2 * _GRAPHS : 2]]
    expected = list(map(_by_networkx, graphs))
    return streamed == expected == list(map(_QUESTIONS["solve independent-set"], graphs))
