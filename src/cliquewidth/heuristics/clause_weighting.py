"""Local search on clauses, which keeps the cost below the best and mends what that breaks.

A step gives up the variable whose loss breaks least, and mends one broken clause. Clauses that stay
broken gain weight, which leads the search away from where it has been. For covers this is NuMVC
(Cai, Su, Luo and Sattar 2013), and for domination RWLS (Gao, Yao, Weise and Li 2015).
"""

from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.encodings.encoding import Encoder, encoded
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

# The first turn goes on for so many turns' work if it has no solution yet.
_OPENING = 20


def clause_weighting(encode: Encoder) -> Rival:
    return Rival(partial(_search, encode), opens=True)


def _search(
    encode: Encoder, model: Model[Any], best: Incumbent, control: Control
) -> Iterator[None]:
    if (encoding := encoded(model, encode)) is None:
        return
    clauses, costs = encoding.clauses, encoding.costs.astype(float).tolist()
    search = _native.clause_weighting(clauses.starts, clauses.literals, costs, control.next_seed())
    for turn in count():
        control.monitor.spend(model.turn // 100)
        if (found := search.advance(model.turn, control.monitor)) is not None:
            witness = encoding.decode(np.array(found, float))
            assert witness is not None
            best.offer(witness, model.cost(witness))
        if best.witness is not None or turn >= _OPENING:
            yield
