"""Simulated annealing for Max Cut, in ever longer runs (Myklebust 2015).

A sweep offers each vertex the other side, and takes a loss with a chance that falls as it cools.
"""

import math
from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_cut
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_plain_cut, share=2, opens=True)
def cut_annealing(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    weights = list(map(float, instance.get(CutCosts).weights))
    search = _native.cut_annealing(instance.graph.native, weights, control.next_seed())
    return improving(search, instance, best, control, opening=math.inf)
