"""A large clique, found in a moment."""

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control


def moment(graph: Graph) -> int:
    """The work of a shortcut: about what it takes to plan the graph's tables."""
    return SECOND // 500 + 200 * len(graph.edges)


def quick_clique(graph: Graph, control: Control) -> list[int]:
    return _native.large_clique(graph.native, moment(graph), control.monitor)
