"""The vertices of the set induce a connected subgraph.

Its rows are for a set that must also dominate the graph, or cover its edges. Such a set meets every
separator, and the graph has a spanning tree whose inner vertices are all chosen. Remove some
vertices S, and contract each of the k components that are left. The chosen vertices of S must
connect those, which takes k - 1 edges more than there are such vertices. So if d(v) counts the
components that v touches, and each edge within S at one of its ends, then the sum of
(d(v) - 1) x(v) over S is at least k - 1.
"""

from dataclasses import dataclass, replace

import numpy as np

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.components import one_per_component
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.encoding import Encoding, Floats
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance


@dataclass(frozen=True)
class Connected(Constraint):
    row_kind = "inequalities"

    def check(self, instance: Instance, witness: Witness) -> None:
        if len(firsts := one_per_component(instance.host, witness)) > 1:
            u, v = instance.named(*firsts[:2])
            raise InvalidSolution(f"The set is not connected: no path in it leads from {u} to {v}.")

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        """The graph must be connected, but for vertices without edges."""
        graph, dominating = instance.graph, instance.rule.is_domination
        if not (len(graph.edges) and is_connected_set(instance)):
            return None

        def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
            x = np.where(graph.degrees > 0, x, 0)
            return Inequalities(*_native.separators(graph.native, x.tolist(), monitor).arrays())

        # With S all of the graph, the tree has n - 1 edges. A cover has all edges at its vertices.
        degrees = graph.degrees.astype(np.int32)
        members = np.flatnonzero(degrees).astype(np.int32)
        least = len(members) - 2 if dominating else len(graph.edges) - 1
        ends = np.array([0, len(members)], np.int32)
        tree = Inequalities(ends, members, degrees[members] - 1, np.array([least], np.int32))
        alone = Inequalities.of_matrix(-1 - np.flatnonzero(degrees == 0)[:, None])
        rows = replace(encoding.plus([alone], lambda _: [tree]), separate=separate)
        return rows.only_if(lambda chosen: len(one_per_component(graph, chosen)) == 1)


def is_connected_set(instance: Instance) -> bool:
    """Is it a connected dominating set or vertex cover, perhaps of some size?"""
    if not (instance.has(Connected) and instance.has_only(Connected, ForbiddenPairs, Needs, Size)):
        return False
    return instance.rule.is_domination or instance.rule.independent_color == 0
