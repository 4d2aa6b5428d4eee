"""A price on each edge, for whether its ends are on the same side. A colour is a side.

An edge of positive weight costs that weight unless it is cut, and one of negative weight costs its
size if it is cut. So costs are never negative, and a cheapest cut is a heaviest one.
"""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import exact_array
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, Floats
from cliquewidth.model.host import Host, edge_count, names_of
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective


@dataclass(frozen=True)
class CutCosts(Constraint):
    """It comes first among the constraints. `weights` has an integer for each kind of edge."""

    weights: Sequence[int]
    edges_by_kind: Sequence[int]
    graph: Graph | None  # If its edges differ.
    mirrored: bool = False  # Are a cut and its mirror image one solution?

    separable = can_fix = True
    row_kind = "separated"
    keeps_sizes = False

    @classmethod
    def of(cls, host: Host, weights: Sequence[int]) -> "CutCosts":
        if not isinstance(host, Graph) or host.kinds is None:
            return cls(weights, [edge_count(host)], None)
        return cls(weights, np.bincount(host.kinds).tolist(), host.bare)

    def check(self, instance: Instance, witness: Witness) -> None:
        if len(witness) != instance.vertices or not set(witness) <= {0, 1}:
            raise InvalidSolution("Each vertex must be on one of two sides.")

    def on(self, vertices: Sequence[int], part: Host) -> Constraint:
        return CutCosts.of(part, self.weights)

    @property
    def used_weights(self) -> list[int]:
        """With 0 for the kinds that only other parts have, which may be far heavier."""
        return [w if n else 0 for w, n in zip(self.weights, self.edges_by_kind, strict=False)]

    def kinds(self, graph: Graph) -> NDArray[np.int32]:
        return np.zeros(len(graph.edges), np.int32) if graph.kinds is None else graph.kinds

    def edge_weights(self, graph: Graph) -> list[int]:
        return list(map(self.weights.__getitem__, self.kinds(graph).tolist()))

    def price(self, kinds: NDArray[Any], sides: NDArray[Any]) -> int:
        """Of some edges, from the sides of their ends."""
        wrong = (sides[:, 0] != sides[:, 1]) == self._is_negative[kinds]
        return sum(map(operator.mul, map(abs, self.weights), np.bincount(kinds[wrong]).tolist()))

    @cached_property
    def _is_negative(self) -> NDArray[np.bool]:
        return np.array([weight < 0 for weight in self.weights], bool)

    def cost(self, instance: Instance, witness: Witness) -> int:
        if isinstance(host := instance.host, Graph):
            return self.price(self.kinds(host), np.array(witness, np.int8)[host.edges])
        uncut = sum(host._edges_among([s == side for s in witness]) for side in (0, 1))
        return self.weights[0] * (uncut if self.weights[0] > 0 else uncut - host._edges)

    @cached_property
    def dearest(self) -> int:
        return sum(map(operator.mul, map(abs, self.weights), self.edges_by_kind))

    @property
    def least(self) -> int:
        return -sum(w * n for w, n in zip(self.weights, self.edges_by_kind, strict=False) if w > 0)

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        plain = len(instance.constraints) == 1 and not instance.allowed
        if not plain or any(instance.objective.losses):
            return None
        return _by_edges(instance.graph, self.edge_weights(instance.graph))


def cuts(host: Host, weights: Sequence[int], objective: Objective | None = None) -> Instance:
    """`weights` has one for each edge of a graph, or just one for all. Zeros are left out."""
    if isinstance(host, Graph) and (len(weights) == len(host.edges) or not weights[0]):
        weights = weights if len(weights) == len(host.edges) else [0] * len(host.edges)
        number: dict[int, int] = {}
        kinds = np.array([number.setdefault(w, len(number)) for w in weights if w], np.int32)
        edges = host.edges[np.array([w != 0 for w in weights], bool)]
        host = replace(host, edges=edges, weights=None, kinds=kinds if len(number) > 1 else None)
        weights = list(number) or [1]
    objective = objective or Objective((0, 1), [0] * len(names_of(host)))
    return Instance(host, "set", objective, (CutCosts.of(host, weights),))


def cuts_of_pairs(vertices: int, weights: Mapping[tuple[int, int], int]) -> Instance:
    """The same from the weight of each pair, of which the lower vertex comes first."""
    pairs = sorted(weights)
    graph = Graph(range(vertices), np.array(pairs, np.int32).reshape(-1, 2))
    return cuts(graph, [weights[pair] for pair in pairs])


def _by_edges(graph: Graph, weights: Sequence[int]) -> Encoding:
    """A variable for each edge says whether it is cut (Barahona and Mahjoub 1986).

    A cut has an even number of the edges of every cycle. So for each odd set of a cycle's edges,
    one of them is not cut, or another edge of the cycle is.
    """
    n = len(graph.names)
    pairs = graph.edges.tolist()

    def sides(x: Floats) -> Witness:
        """Follows the edges that x is surest of, as far as they form a forest."""
        side, members = [0] * n, [[v] for v in range(n)]
        order, cut = np.argsort(-np.abs(x - 0.5), kind="stable").tolist(), (x > 0.5).tolist()
        for edge in order:
            u, v = pairs[edge]
            if members[u] is not members[v]:
                small, large = sorted((members[u], members[v]), key=len)
                flip = side[u] ^ side[v] ^ cut[edge]
                for w in small:
                    side[w], members[w] = side[w] ^ flip, large
                large += small
        return side

    def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
        return Inequalities(*_native.odd_cycles(graph.numbered, x.tolist(), monitor).arrays())

    costs = -exact_array(weights)
    offset, no_clauses = sum(weight for weight in weights if weight > 0), Inequalities.joined([])
    return Encoding(costs, offset, no_clauses, sides, separate=separate, round=sides)
