"""A colouring has at least as many colours as a clique has vertices."""

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.proper_colorings import ChromaticSpace
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model


def moment(graph: Graph) -> int:
    """The work of a shortcut: about what it takes to plan the graph's tables."""
    return SECOND // 500 + 200 * len(graph.edges)


def quick_clique(graph: Graph, control: Control) -> list[int]:
    return _native.large_clique(graph.native, moment(graph), control.monitor)


def clique_size(model: Model[ChromaticSpace], best: Incumbent, control: Control) -> None:
    best.prove(len(quick_clique(model.graph, control)))
