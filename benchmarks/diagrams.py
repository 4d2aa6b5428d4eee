"""A second peer for counts: Graphillion, which builds a decision diagram of all solutions."""

import networkx as nx
from graphillion import Universe, VertexSetSet

from benchmarks.cases import Case
from benchmarks.families import Graph

_FAMILIES = {
    "independent-set": VertexSetSet.independent_sets,
    "vertex-cover": VertexSetSet.vertex_covers,
    "dominating-set": VertexSetSet.dominating_sets,
}


def offers(case: Case) -> bool:
    return case.verb == "count" and case.problem in _FAMILIES


def count(case: Case, graph: Graph) -> int:
    """Its universe has no isolated vertices, and its edges come in its default, greedy order."""
    numbered = nx.convert_node_labels_to_integers(graph, 1)
    Universe.set_universe(edges := list(numbered.edges), traversal="greedy")
    free = 0 if case.problem == "dominating-set" else nx.number_of_isolates(graph)
    return int(_FAMILIES[case.problem](edges).len()) << free
