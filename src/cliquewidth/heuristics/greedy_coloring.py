"""Colours each vertex with the least free colour, in reverse degeneracy order."""

from cliquewidth import _native
from cliquewidth.programs.proper_colorings import ChromaticSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model


def greedy_coloring(model: Model[ChromaticSpace], best: Incumbent, control: Control) -> None:
    order = _native.degeneracy_order(model.graph.native, control.monitor)
    coloring = _native.color_greedily(model.graph.native, [-1] * len(order), order[::-1])
    best.offer(coloring, model.cost(coloring))
