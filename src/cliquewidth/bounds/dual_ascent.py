"""Wong's dual ascent for Steiner trees (1984).

Direct a tree away from a terminal, its root. Then an arc of it enters each set of vertices that
holds a terminal and not the root. So the least weight of such arcs can be added to the bound, and
taken off each of them. What is left of the weights then bounds the trees that hold a given edge.
"""

from collections.abc import Iterator
from itertools import islice

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.programs.trees import TreeSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

_ROOTS = 30


def ascents(graph: Graph, space: TreeSpace, monitor: _native.Monitor) -> Iterator[_native.Ascent]:
    """One from each terminal in turn, unless the weights are too heavy."""
    terminals, weights = space.terminals, space.edge_losses
    for i in range(len(terminals) if space.dearest < MOST_WEIGHT else 0):
        yield _native.dual_ascent(graph.numbered, weights, terminals[i:] + terminals[:i], monitor)


def _ascend(model: Model[TreeSpace], best: Incumbent, control: Control) -> Iterator[None]:
    for ascent in islice(ascents(model.graph, model.space, control.monitor), _ROOTS):
        best.prove(ascent.bound, "dual ascent")
        yield


dual_ascent = Rival(_ascend, opens=True)
