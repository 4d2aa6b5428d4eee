"""Counts of sets beside Graphillion, which builds a decision diagram of all solutions."""

from collections.abc import Sequence

import networkx as nx
from graphillion import Universe, VertexSetSet

from benchmarks.cases import Case
from benchmarks.comparison import all_agree, compare
from benchmarks.families import Graph
from benchmarks.timing import ours

_FAMILIES = {
    "independent-set": VertexSetSet.independent_sets,
    "vertex-cover": VertexSetSet.vertex_covers,
    "dominating-set": VertexSetSet.dominating_sets,
}


def _peer(case: Case, graph: Graph) -> int:
    """Its universe has no isolated vertices, and its edges come in its default, greedy order."""
    numbered = nx.convert_node_labels_to_integers(graph, 1)
    Universe.set_universe(edges := list(numbered.edges), traversal="greedy")
    free = 0 if case.problem == "dominating-set" else nx.number_of_isolates(graph)
    return int(_FAMILIES[case.problem](edges).len()) << free


def run(cases: Sequence[Case], limit: float) -> bool:
    chosen = [case for case in cases if case.verb == "count" and case.problem in _FAMILIES]
    return all_agree(compare(chosen, ours, lambda _: _peer, limit))
