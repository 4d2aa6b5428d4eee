"""The edges form a cycle through all vertices, or a path. The instance's form says which."""

from dataclasses import dataclass, replace

import numpy as np

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Digraph
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, Floats, fits
from cliquewidth.model.host import Host, first_non_edge, names_of
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective


@dataclass(frozen=True)
class Route(Constraint):
    # The ends of a path, where they are fixed.
    start: int | None = None
    end: int | None = None

    row_kind = "separated"
    keeps_sizes = False

    def check(self, instance: Instance, witness: Witness) -> None:
        closed, directed = instance.form == "order", isinstance(instance.host, Digraph)
        route = "cycle" if closed else "path"
        if missing := set(range(instance.vertices)).difference(witness):
            raise InvalidSolution(f"{instance.named(min(missing))[0]} is not on the {route}.")
        if len(witness) > instance.vertices:
            raise InvalidSolution(f"The {route} comes to a vertex twice.")
        if closed and len(witness) < 3 - directed:
            raise InvalidSolution(
                f"A cycle needs at least {'two' if directed else 'three'} vertices."
            )
        if pair := first_non_edge(instance.host, instance.edges_of(witness)):
            u, v = instance.named(*pair)
            cause = "no edge leads that way" if directed else "they are not adjacent"
            raise InvalidSolution(f"{v} follows {u} on the {route}, but {cause}.")
        for verb, place, end in ("start", 0, self.start), ("end", -1, self.end):
            if end is not None and witness[place] != end:
                raise InvalidSolution(f"The path must {verb} at {instance.named(end)[0]}.")

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        """A vertex has two edges, and a cut two or more (Dantzig, Fulkerson, Johnson 1954)."""
        graph, n, degrees = instance.graph, instance.vertices, instance.graph.degrees
        if not (is_cycle(instance) and fits(4 * len(graph.edges))):
            return None
        literals = 1 + np.argsort(graph.edges.ravel(), kind="stable") // 2
        rows = [
            Inequalities.of_literals(degrees, literals, 2),
            Inequalities.of_literals(degrees, -literals, degrees - 2),
        ]

        def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
            cuts = _native.small_cuts(graph.numbered, x.tolist(), range(n), 2, False, monitor)
            return Inequalities(*cuts.arrays())

        return replace(encoding.plus(rows).only_if(lambda c: len(set(c)) == n), separate=separate)


def is_cycle(instance: Instance) -> bool:
    """Is it a Hamiltonian cycle of an undirected graph, and no more? All routes become that."""
    return (
        instance.shape == {Route}
        and instance.form == "order"
        and not isinstance(instance.host, Digraph)
    )


def is_plain_cycle(instance: Instance) -> bool:
    return is_cycle(instance) and not instance.listed


def is_tour(instance: Instance) -> bool:
    """Its edges are listed, as they are if they have weights."""
    return is_cycle(instance) and instance.listed


def cycles(host: Host) -> Instance:
    """Without weights."""
    return Instance(host, "order", Objective.of_edges(len(names_of(host)), 0), (Route(),))
