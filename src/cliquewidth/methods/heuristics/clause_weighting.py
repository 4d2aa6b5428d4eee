"""Local search on clauses, which keeps the cost below the best and mends what that breaks.

A step gives up the variable whose loss breaks least, and mends one broken clause. Clauses that stay
broken gain weight, which leads the search away from where it has been. For covers this is NuMVC
(Cai, Su, Luo and Sattar 2013), and for domination RWLS (Gao, Yao, Weise and Li 2015).
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth import _native
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.encoding import encoded
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# The first turn goes on for so many turns' work if it has no solution yet.
_OPENING = 20


def _suits(instance: Instance) -> bool:
    """Edges without weights have a search of their own."""
    return instance.has_rows("clauses") and instance.on_edges == instance.listed


@subsolver(_suits, opens=True)
def clause_weighting(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (encoding := encoded(instance)) is None:
        return
    clauses, costs = encoding.listed, encoding.costs.astype(float).tolist()
    search = _native.clause_weighting(clauses.starts, clauses.literals, costs, control.next_seed())
    decode = encoding.decode
    for _ in improving(
        search, instance, best, control, lambda x: decode(np.array(x, float)), _OPENING
    ):
        control.monitor.spend(instance.turn // 100)
        yield
