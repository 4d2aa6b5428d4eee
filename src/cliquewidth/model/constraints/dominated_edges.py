"""Every edge shares an end with an edge of the set."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.forbidden_pairs import COVERING, clique_rows
from cliquewidth.model.encoding import Encoding, fits
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance


@dataclass(frozen=True)
class DominatedEdges(Constraint):
    separable = True
    row_kind = "clauses"

    def check(self, instance: Instance, witness: Witness) -> None:
        touched = np.zeros((1, instance.vertices), np.uint16)
        touched[0, np.array(witness, int).ravel()] = 1
        if edge := COVERING.first_breach(instance, touched):
            u, v = instance.named(*edge)
            raise InvalidSolution(
                f"The edge between {u} and {v} is not dominated: no edge of the set shares an end "
                "with it."
            )

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        """The touched vertices get the first variables. They form a cover, and each has an edge."""
        graph, n, m = instance.graph, instance.vertices, len(encoding.costs)
        if not fits(4 * m + n):
            return None
        touched, chosen = np.arange(1, n + 1), np.arange(n + 1, n + m + 1)
        owners = np.concatenate([touched - 1, graph.edges.ravel()])
        has_edge = Inequalities.of_owners(owners, np.concatenate([-touched, chosen.repeat(2)]))
        return Encoding(
            np.concatenate([np.zeros(n, encoding.costs.dtype), encoding.costs]),
            encoding.offset,
            Inequalities.joined([Inequalities.of_matrix(graph.edges + 1), has_edge]),
            lambda x: encoding.decode(x[n:]),
            partial(clique_rows, graph, [-touched]),
            decisive=n,
            has=np.stack([-chosen, chosen], 1),
        )
