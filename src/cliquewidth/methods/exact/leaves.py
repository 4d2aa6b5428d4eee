"""Tables finish a search where a bound has ruled out so much that the rest is narrow.

This is for sets of edges. For sets of vertices, a node of branch-and-cut is hardly ever narrow
before its bound closes it.
"""

import math
from typing import Any

from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.widths.orders import plan_order

# Tables are tried where a quick order has at most so many labels. That follows the outcomes.
_FIRST_WIDTH = 14
_MOST_EDGES_PER_VERTEX = 5
# In a search tree: the least work that they get, and the share of all work that may be in vain.
_LEAST_WORK, _IN_VAIN = SECOND // 20, 0.1


class Leaves:
    def __init__(self, instance: Instance, control: Control) -> None:
        self._instance, self._control = instance, control
        self._width = _FIRST_WIDTH
        self._nodes = self._in_vain = 0

    def finish_node(self, edges: NDArray[Any], best: Incumbent) -> bool:
        """For a node of a search tree. They get about the work that its subtree would take."""
        monitor, self._nodes = self._control.monitor, self._nodes + 1
        if self._in_vain > _IN_VAIN * (start := monitor.work):
            return False
        is_done = self.finish(
            edges, max(_LEAST_WORK, int(start / math.sqrt(self._nodes) / 4)), best
        )
        self._in_vain += 0 if is_done else monitor.work - start
        return is_done

    def finish(self, edges: NDArray[Any], work: int, best: Incumbent) -> bool:
        """Offers the best solution on these edges. False if that would take far more work."""
        if len(edges) > _MOST_EDGES_PER_VERTEX * self._instance.vertices:
            return False
        rest = Transformation.to_edges(self._instance, edges)
        if (width := self._quick_width(rest.part)) is None:
            return False
        found = subproblems.optimize_within(rest.part, work, self._control.aside(work // 4))
        if found is None:
            self._width = width - 1
            return False
        self._width = max(self._width, width + 1)
        best.note_tables(found)
        if found.witness is not None:
            best.offer(lifted := rest.lift(found.witness), self._instance.cost(lifted))
        return True

    def _quick_width(self, part: Instance) -> int | None:
        """None if it is too large."""
        graph, control = part.graph.native, self._control
        order = _native.min_degree_order(graph, self._width, 0, control.monitor)
        found = plan_order(
            _native.single_module(graph), order, control, terminal=True, max_labels=self._width
        )
        return found.plan.width if found else None
