"""Backtracking for q colours, always at a vertex that has the fewest left (Brélaz 1979).

It mostly finds a colouring if there is one. If it runs out of choices, there is none.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

from cliquewidth import _native
from cliquewidth.graphs.cliques import moment, quick_clique
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(lambda instance: is_coloring(instance) and not is_chromatic(instance), place="shortcut")
def quick_dsatur(instance: Instance, best: Incumbent, control: Control) -> None:
    next(dsatur.turns(instance, best, control), None)


@subsolver(is_coloring, share=0.5)
def dsatur(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    """Each turn starts again, with twice the work."""
    graph, distinct = instance.graph, instance.get(Distinct)
    work, clique = moment(graph), None
    while not best.closed:
        q = distinct.to_beat(instance, best.cost)
        if len(clique := clique or quick_clique(graph, control)) > q:
            bound, reason = distinct.bound_without(q), f"a clique of {len(clique):,} vertices"
            best.prove(bound, "a clique", f"the graph has {reason}" if bound == math.inf else None)
            return
        if 4 * q * len(graph.names) > control.memory / 2:
            return
        with suppress(_native.OutOfWork), control.allowing(work):
            found = _native.color_by_backtracking(graph.native, q, clique, control.monitor)
            if found is None:
                best.prove(distinct.bound_without(q), "backtracking")
            else:
                best.offer(found, instance.cost(found))
        work *= 2
        yield
