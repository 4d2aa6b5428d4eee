"""Independent sets for MaxSAT, with one soft clause for each clique of a partition.

A set gains the amount of each clique in which it has a vertex. So the solver need not find out that
a clique holds one at most, and starts from the bound of `bounds/clique_partition.py`.
"""

from itertools import compress
from typing import cast

import numpy as np

from cliquewidth import _native
from cliquewidth.encodings.colors import encode_colors
from cliquewidth.encodings.encoding import Encoding, Floats
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import exact_array
from cliquewidth.programs.colors.space import ColorSpace


def encode_for_max_sat(graph: Graph, space: ColorSpace) -> Encoding | None:
    """Other rules keep the usual encoding."""
    inside, n = space.rule.independent_color, space.vertices
    if inside is None or (gains := space.objective.gains(inside)) is None or space.conditions:
        return encode_colors(graph, space)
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
