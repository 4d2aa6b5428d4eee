"""Counts of matchings and Hamiltonian paths beside Graphillion, on grids and on real networks."""

from collections.abc import Sequence

import networkx as nx
from graphillion import GraphSet, Universe

from benchmarks.cases import Case
from benchmarks.comparison import all_agree, compare
from benchmarks.families import Graph
from benchmarks.timing import ours

_GRIDS = {
    "matching": (12, 14, 16, 18),
    "perfect-matching": (14, 18),
    "hamiltonian-path": (7, 8, 9),
}
_NETWORKS = ("ieee_", "bremen_", "dolphins", "karate", "Kdl", "Cogentco")


def _peer(case: Case, graph: Graph) -> int:
    """Its edges come in its default, greedy order, from a vertex of least degree."""
    numbered = nx.convert_node_labels_to_integers(graph, 1)
    corner = min(numbered, key=lambda v: len(numbered[v]))
    Universe.set_universe(list(numbered.edges), traversal="greedy", source=corner)
    if case.problem == "hamiltonian-path":
        return int(GraphSet.paths(is_hamilton=True).len())
    return int(
        (GraphSet.matchings if case.problem == "matching" else GraphSet.perfect_matchings)().len()
    )


def run(cases: Sequence[Case], limit: float) -> bool:
    chosen = [
        Case("count", name, None, ("grid", n, 1)) for name, own in _GRIDS.items() for n in own
    ]
    networks = {case.source for case in cases if case.name.startswith(_NETWORKS)}
    for source in sorted(networks, key=str):
        chosen += [Case("count", name, None, source) for name in ("matching", "hamiltonian-path")]
    return all_agree(compare(chosen, ours, lambda _: _peer, limit))
