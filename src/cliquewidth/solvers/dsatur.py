"""Backtracking for q colours, always at a vertex that has the fewest left (Brélaz 1979).

It mostly finds a colouring if there is one. If it runs out of choices, there is none.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

from cliquewidth import _native
from cliquewidth.graphs.cliques import moment, quick_clique
from cliquewidth.programs.proper_colorings import bound_without, colors_to_beat
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival
from cliquewidth.tables.state_space import StateSpace


def quick_dsatur(model: Model[StateSpace], best: Incumbent, control: Control) -> None:
    next(_backtrack(model, best, control), None)


def _backtrack(model: Model[StateSpace], best: Incumbent, control: Control) -> Iterator[None]:
    """Each turn starts again, with twice the work."""
    graph, work, clique = model.graph, moment(model.graph), None
    while not best.closed and (q := colors_to_beat(model.space, best.cost)) is not None:
        if len(clique := clique or quick_clique(graph, control)) > q:
            bound, reason = bound_without(model.space, q), f"a clique of {len(clique):,} vertices"
            best.prove(bound, "a clique", f"the graph has {reason}" if bound == math.inf else None)
            return
        if 4 * q * len(graph.names) > control.memory / 2:
            return
        with suppress(_native.OutOfWork), control.allowing(work):
            found = _native.color_by_backtracking(graph.native, q, clique, control.monitor)
            if found is None:
                best.prove(bound_without(model.space, q), "backtracking")
            else:
                best.offer(found, model.cost(found))
        work *= 2
        yield


dsatur = Rival(_backtrack, share=0.5)
