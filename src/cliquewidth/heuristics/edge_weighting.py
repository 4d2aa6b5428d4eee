"""Local search among edge dominating sets, by the weighting scheme of `clause_weighting.py`.

A step drops the chosen edge that dominates least weight alone, and adds the best edge at an end of
one that is not dominated. Scores are kept for vertices, so the line graph is never built.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.programs.matched_covers import MatchedCoverSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival


def _search(model: Model[MatchedCoverSpace], best: Incumbent, control: Control) -> Iterator[None]:
    if not len(edges := model.graph.edges):
        return
    search = _native.edge_weighting(model.graph.numbered, control.next_seed())
    while True:
        if (chosen := search.advance(model.turn, control.monitor)) is not None:
            witness = list(zip(*edges[np.array(chosen, bool)].T.tolist(), strict=True))
            best.offer(witness, len(witness))
        if best.witness is not None:
            yield


edge_weighting = Rival(_search, share=2, opens=True)
