"""Tabu search for a colouring with fewer colours (TabuCol, Hertz and de Werra 1987).

It empties the smallest colour class, and then moves one vertex at a time to the colour that leaves
the fewest conflicts. For some steps, a vertex may not go back.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.programs.proper_colorings import colors_to_beat
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival
from cliquewidth.tables.state_space import StateSpace

_BYTES_PER_CELL = 16


def _search(model: Model[StateSpace], best: Incumbent, control: Control) -> Iterator[None]:
    n, monitor = model.space.vertices, control.monitor
    while (
        q := colors_to_beat(model.space, best.cost)
    ) and q * n * _BYTES_PER_CELL < control.memory:
        start = [-1] * n
        if best.witness is not None:
            _, colors, sizes = np.unique(best.witness, return_inverse=True, return_counts=True)
            start = np.argsort(np.argsort(-sizes, kind="stable"))[colors].tolist()
        search = _native.tabu_coloring(model.graph.native, q, start, control.next_seed())
        monitor.spend(10 * model.size + q * n)
        while q == colors_to_beat(model.space, best.cost):
            if (found := search.advance(model.turn, monitor)) is not None:
                best.offer(found, model.cost(found))
            yield


tabu_coloring = Rival(_search, share=2, opens=True)
