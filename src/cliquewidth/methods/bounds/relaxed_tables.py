"""Cuts the graph into narrow blocks, and adds up the least costs that tables find for those.

An edge between two blocks forbids nothing, so any solution of the graph is one of each block. The
later sweeps over the graph take larger blocks. This beats the other bounds for independent sets of
meshes. For cuts, and for rules with needs, linear programs are better.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from cliquewidth.graphs.balls import FIRST_SIZE, GROWTH, SHRINKING, ball
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control

# The work for one block in the first sweep. A block grows for as long as it takes less.
_FIRST_WORK = SECOND // 100


def _suits(instance: Instance) -> bool:
    return instance.is_just(ForbiddenPairs) and any(instance.objective.losses)


@subsolver(_suits, share=0.3)
def relaxed_tables(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    size, monitor = float(FIRST_SIZE), control.monitor
    for sweep in count():
        work, free = _FIRST_WORK << min(sweep, 3), [True] * instance.vertices
        total: float = 0  # A whole number, unless a block has no solution.
        inner = control.aside(work // 4)
        # Each block starts next to those before it, so that they leave few scraps.
        starts = [*range(len(free)), control.next_seed() % len(free)]
        while starts:
            if not free[starts[-1]]:
                starts.pop()
                continue
            block, start = ball(instance.graph, starts[-1], int(size), control, free), monitor.work
            found = subproblems.optimize_within(_relaxed(instance, block), work, inner)
            if found is None and len(block) == 1:
                return
            if found is None or monitor.work - start > work:
                size = max(SHRINKING * len(block), 1)
            elif len(block) == int(size):
                size *= GROWTH
            if found is not None:
                best.prove(total := total + found.bound, "relaxed tables")
                for v in block:
                    free[v] = False
                beside = (w for v in block for w in instance.graph.native.neighbors(v) if free[w])
                starts += reversed(list(beside))
            yield


def _relaxed(instance: Instance, block: dict[int, int]) -> Instance:
    around = instance.graph.native.neighbors
    edges = [(i, block[w]) for v, i in block.items() for w in around(v) if block.get(w, -1) > i]
    graph = Graph(list(block), np.array(sorted(edges), np.int32).reshape(-1, 2))
    return instance.on(list(block), graph)
