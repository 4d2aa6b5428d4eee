"""Tables finish a search where a bound has ruled out so much that the rest is narrow."""

from dataclasses import replace
from typing import Any

from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.widths.orders import plan_order

# Tables are tried where a quick order has at most so many labels. That follows the outcomes.
_FIRST_WIDTH, _MOST_EDGES_PER_VERTEX = 14, 5


def on_edges(instance: Instance, kept: NDArray[Any]) -> Transformation:
    """For listed edges, of which only those with these numbers may be chosen."""
    graph, losses, n = instance.graph, instance.objective.losses, instance.vertices
    objective = replace(
        instance.objective, losses=[*losses[:n], *(losses[n + e] for e in kept.tolist())]
    )
    return Transformation.to(
        instance, replace(instance, host=Graph(range(n), graph.edges[kept]), objective=objective)
    )


class Leaves:
    def __init__(self, instance: Instance, control: Control) -> None:
        self._instance, self._control, self._width = instance, control, _FIRST_WIDTH

    def finish(self, kept: NDArray[Any], work: int, best: Incumbent) -> bool:
        """Offers the best solution on these edges. False if that would take far more work."""
        if len(kept) > _MOST_EDGES_PER_VERTEX * self._instance.vertices:
            return False
        rest = on_edges(self._instance, kept)
        if (width := self._quick_width(rest.part)) is None:
            return False
        import os
        import sys
        import time

        s = time.time()  # DBG
        found = subproblems.optimize_within(rest.part, work, self._control.aside(work // 4))
        if os.environ.get("DBG"):
            print(
                "leaf",
                width,
                rest.part.elements,
                work / 4e8,
                time.time() - s,
                found and (found.cost + rest.offset, found.width),
                best.cost,
                file=sys.stderr,
            )  # DBG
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
        tree = _native.single_module(graph)
        found = plan_order(tree, order, control, terminal=True, max_labels=self._width)
        return found.plan.width if found else None
