"""Tabu search for a colouring with fewer colours (TabuCol, Hertz and de Werra 1987).

It empties the smallest colour class, and then moves one vertex at a time to the colour that leaves
the fewest conflicts. For some steps, a vertex may not go back.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

_BYTES_PER_CELL = 16


@subsolver(is_coloring, share=2, opens=True)
def tabu_coloring(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    n, monitor, distinct = instance.vertices, control.monitor, instance.get(Distinct)
    while (q := distinct.to_beat(instance, best.cost)) and q * n * _BYTES_PER_CELL < control.memory:
        start = [-1] * n
        if best.witness is not None:
            _, colors, sizes = np.unique(best.witness, return_inverse=True, return_counts=True)
            start = np.argsort(np.argsort(-sizes, kind="stable"))[colors].tolist()
        search = _native.tabu_coloring(instance.graph.native, q, start, control.next_seed())
        monitor.spend(10 * instance.elements + q * n)
        while q == distinct.to_beat(instance, best.cost):
            if (found := search.advance(instance.turn, monitor)) is not None:
                best.offer(found, instance.cost(found))
            yield
