"""A limit on the size of solutions, as two more rows of an encoding."""

from dataclasses import replace

import numpy as np

from cliquewidth.encodings.encoding import Encoder, Encoding, Floats
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.sized import SizedSpace


def encode_sized(encode: Encoder, graph: Graph, space: SizedSpace) -> Encoding | None:
    """The new rows are no clauses, so the result is only for methods that take inequalities."""
    if (plain := encode(graph, space.inner)) is None:
        return None
    # The first variables are those of the items, unless each has one for each colour.
    literals = np.arange(1 + (space.vertices if space.form == "edges" else 0), space.items + 1)
    if len(plain.costs) == space.items * space.colors > 2 * space.items:
        literals = (literals - 1) * space.colors + 2
    least = space.sizes[0], len(literals) - space.sizes[-1]
    rows = Inequalities.of_literals([len(literals)] * 2, [literals, -literals], np.array(least))

    def decode(x: Floats) -> Witness | None:
        witness = plain.decode(x)
        return witness if witness is not None and space.size(witness) in space.sizes else None

    return replace(plain, clauses=Inequalities.joined([plain.clauses, rows]), decode=decode)
