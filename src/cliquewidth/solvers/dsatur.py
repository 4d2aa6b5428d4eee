"""Backtracking for q colours, always at a vertex that has the fewest left (Brélaz 1979).

It mostly finds a colouring if there is one. If it runs out of choices, there is none.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

from cliquewidth import _native
from cliquewidth.bounds.clique_size import moment, quick_clique
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.proper_colorings import ProperColorings
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model


def quick_dsatur(model: Model[ColorSpace], best: Incumbent, control: Control) -> None:
    next(dsatur(model, best, control), None)


def dsatur(model: Model[ColorSpace], best: Incumbent, control: Control) -> Iterator[None]:
    """Each turn starts again, with twice the work."""
    if not isinstance(model.space, ProperColorings):
        return
    graph, q, work = model.graph, model.space.q, moment(model.graph)
    if len(clique := quick_clique(graph, control)) > q:
        best.prove(math.inf, f"the graph has a clique of {len(clique):,} vertices")
    while not best.closed:
        control.begin(f"colouring with {q:,}")
        with suppress(_native.OutOfWork), control.allowing(work):
            found = _native.color_by_backtracking(graph.native, q, clique, control.monitor)
            if found is not None:
                best.offer(found, 0)
            best.prove(best.cost)
        work *= 2
        yield
