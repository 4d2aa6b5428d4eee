"""For each problem, a plain solver of the kind that an expert would take."""

import networkx as nx

from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.peers import Attempt, mip_specialists, sat_specialists


def attempt(seconds: float, case: Case, graph: Graph) -> Attempt:
    """It has no answer before its proof, so it leaves the time limit to the caller."""
    name = case.problem.replace("-", "_")
    solver = getattr(sat_specialists, name, None) or getattr(mip_specialists, name)
    value = solver(nx.convert_node_labels_to_integers(graph, 1))
    return Attempt(value, value, True)
