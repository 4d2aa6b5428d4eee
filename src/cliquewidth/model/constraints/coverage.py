"""A vertex is chosen, covered by a chosen neighbour, or neither. So the set decides all colours."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, fits
from cliquewidth.model.host import Host, bicliques_of, names_of
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.model.rule import Pairs

UNCOVERED, CHOSEN, COVERED = range(3)


@dataclass(frozen=True)
class Coverage(Constraint):
    separable = True
    row_kind = "clauses"

    @property
    def rule(self) -> tuple[Pairs, Pairs]:
        return ((UNCOVERED, CHOSEN), (CHOSEN, UNCOVERED)), ((COVERED, CHOSEN),)

    def check(self, instance: Instance, witness: Witness) -> None:
        chosen = [v for v, color in enumerate(witness) if color == CHOSEN]
        for v in np.flatnonzero(np.not_equal(coverage_colors(instance.host, chosen), witness)):
            raise InvalidSolution(
                f"It is wrong about whether {instance.named(int(v))[0]} is covered."
            )

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        """It takes other variables: "chosen" for each vertex, and then "covered" for each."""
        graph, n, costs = instance.graph, instance.vertices, instance.objective.matrix()
        if not fits(6 * (n + len(graph.edges))):
            return None
        chosen, covered = np.arange(1, n + 1), np.arange(n + 1, 2 * n + 1)
        arcs = graph.closed_arcs
        owners = np.concatenate([chosen - 1, arcs[:, 0]])
        # Only a vertex that costs something when covered has to be made to say so.
        harmed = arcs[(costs[:, CHOSEN] > 0).astype(bool)[arcs[:, 0]]]

        rows = [
            Inequalities.of_owners(owners, np.concatenate([-covered, chosen[arcs[:, 1]]])),
            Inequalities.of_matrix(np.stack([covered[harmed[:, 0]], -chosen[harmed[:, 1]]], 1)),
        ]
        return Encoding(
            np.concatenate([np.zeros(n, costs.dtype), costs[:, CHOSEN] - costs[:, UNCOVERED]]),
            int(costs[:, UNCOVERED].sum()),
            Inequalities.joined(rows),
            lambda x: coverage_colors(graph, np.flatnonzero(x[:n]).tolist()),
            decisive=n,
            has=np.stack([-chosen, chosen], 1),
        )


def coverage_colors(host: Host, chosen: Sequence[int]) -> Witness:
    """From the numbers of the chosen vertices."""
    colors = np.full(len(names_of(host)), UNCOVERED)
    colors[chosen] = CHOSEN
    if isinstance(host, Graph):
        colors[host.edges[colors[host.edges[:, ::-1]] == CHOSEN]] = COVERED
    else:
        colors[np.array(bicliques_of(host).around(colors.tolist()), bool)] = COVERED
    colors[chosen] = CHOSEN
    return cast(Witness, colors.tolist())
