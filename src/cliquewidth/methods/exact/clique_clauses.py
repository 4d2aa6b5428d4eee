"""Independent sets for MaxSAT, with one soft clause for each clique of a partition.

A set gains the amount of each clique in which it has a vertex. So the solver need not find out that
a clique holds one at most, and starts from the bound of `methods/bounds/clique_partition.py`.
"""

from itertools import compress
from typing import cast

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.scaled import exact_array
from cliquewidth.methods.shapes import is_plain_independence
from cliquewidth.model.encoding import Encoding, Floats
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance


def encoded_by_cliques(instance: Instance) -> Encoding | None:
    """None unless it is a plain independent set."""
    graph, inside, n = instance.graph, instance.rule.independent_color or 0, instance.vertices
    if not is_plain_independence(instance) or (gains := instance.objective.gains(inside)) is None:
        return None
    found = _native.partition_into_cliques(graph.native, gains, _native.Monitor(lambda _: None))
    # Variable n + i says that clique i has no vertex in the set.
    empty = np.arange(n, n + len(found.amounts)) + 1
    literals = np.insert(found.members() + 1, found.starts()[1:], empty)
    cliques = Inequalities.of_literals(np.diff(found.starts()) + 1, literals)
    useful = exact_array(gains) > 0

    def decode(x: Floats) -> Witness:
        return cast(Witness, np.where(useful & (x[:n] > 0), inside, 1 - inside).tolist())

    return Encoding(
        exact_array([0] * n + found.amounts),
        sum(compress(gains, useful)) - sum(found.amounts),
        Inequalities.joined([Inequalities.of_matrix(-1 - graph.edges), cliques]),
        decode,
    )
