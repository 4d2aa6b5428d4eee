"""Local search among edge dominating sets, by the weighting scheme of `clause_weighting.py`.

A step drops the chosen edge that dominates least weight alone, and adds the best edge at an end of
one that is not dominated. Scores are kept for vertices, so the line graph is never built.
"""

import math
from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_edge_domination
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_plain_edge_domination, share=2, opens=True)
def edge_weighting(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if not len((graph := instance.graph).edges):
        return
    search = _native.edge_weighting(graph.numbered, control.next_seed())
    yield from improving(
        search, instance, best, control, lambda x: graph.ends_at(np.flatnonzero(x)), math.inf
    )
