"""Local search among edge dominating sets, by the weighting scheme of `clause_weighting.py`.

A step drops the chosen edge that dominates least weight alone, and adds the best edge at an end of
one that is not dominated. Scores are kept for vertices, so the line graph is never built.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_edge_domination
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_plain_edge_domination, share=2, opens=True)
def edge_weighting(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if not len(edges := instance.graph.edges):
        return
    search = _native.edge_weighting(instance.graph.numbered, control.next_seed())
    while True:
        if (chosen := search.advance(instance.turn, control.monitor)) is not None:
            witness = list(zip(*edges[np.array(chosen, bool)].T.tolist(), strict=True))
            best.offer(witness, len(witness))
        if best.witness is not None:
            yield
