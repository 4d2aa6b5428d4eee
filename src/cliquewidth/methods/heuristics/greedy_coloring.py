"""Colours each vertex with the least free colour, in reverse degeneracy order."""

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_chromatic, place="shortcut")
def greedy_coloring(instance: Instance, best: Incumbent, control: Control) -> None:
    order = _native.degeneracy_order(instance.graph.native, control.monitor)
    coloring = _native.color_greedily(instance.graph.native, [-1] * len(order), order[::-1])
    best.offer(coloring, instance.cost(coloring))
