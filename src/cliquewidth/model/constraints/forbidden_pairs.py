"""Pairs of colours that the ends of an edge may not have."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.bit_rows import bit_rows, pair_matrix
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, fits
from cliquewidth.model.host import bicliques_of
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.rule import Pairs

if TYPE_CHECKING:
    from cliquewidth.model.fixing import Fixing

CONTRADICTION = "the side conditions contradict each other"


@dataclass(frozen=True)
class ForbiddenPairs(Constraint):
    pairs: Pairs  # In both orders.
    complaint: str = "{} and {} are adjacent, and their colours are a forbidden pair."

    separable = can_fix = True
    row_kind = "clauses"

    @property
    def rule(self) -> tuple[Pairs, Pairs]:
        return self.pairs, ()

    def check(self, instance: Instance, witness: Witness) -> None:
        self.check_rows(instance, np.array([witness], np.uint16))

    def check_rows(self, instance: Instance, rows: Rows) -> None:
        if edge := self.first_breach(instance, rows):
            raise InvalidSolution(self.complaint.format(*instance.named(*edge)))

    def first_breach(self, instance: Instance, rows: Rows) -> Sequence[int]:
        """The ends of an edge, or nothing."""
        host, banned = instance.host, pair_matrix(self.pairs, instance.colors)
        if isinstance(host, Graph) and len(rows) == 1:
            return cast(
                list[int], host.edges[banned[tuple(rows[0][host.edges].T)]][:1].ravel().tolist()
            )
        if rows.size:
            graph, has = bicliques_of(host), bit_rows(np.eye(len(banned), dtype=bool), rows)
            seen, bans = graph.around(has), bit_rows(banned, rows)
            for v in (v for v, ban in enumerate(bans) if ban & seen[v]):
                return v, next(w for w in graph.neighbors(v) if has[w] & bans[v])
        return ()

    def fixed(
        self, fixing: Fixing, colors: NDArray[Any], allowed: dict[int, frozenset[int]]
    ) -> Constraint:
        banned, every = pair_matrix(self.pairs, fixing.whole.colors), range(fixing.whole.colors)
        if banned[tuple(colors[fixing.among].T)].any():
            raise Infeasible(CONTRADICTION)
        beside = {c: frozenset(d for d in every if not banned[c, d]) for c, _ in self.pairs}
        for v, w in fixing.border:
            if (left := beside.get(colors[v])) is not None:
                allowed[w] = allowed.get(w, left) & left
        return self

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        """A clause for each edge and pair. A clique holds a colour that is apart only once."""
        graph, has = instance.graph, encoding.has
        if not fits(2 * len(graph.edges) * len(self.pairs)):
            return None
        tails, heads = graph.edges.T
        pairs = (np.stack([-has[tails, c], -has[heads, d]], 1) for c, d in self.pairs)
        apart = [has[:, c] for c, d in self.pairs if c == d]
        return encoding.plus(map(Inequalities.of_matrix, pairs), partial(clique_rows, graph, apart))


def clique_rows(
    graph: Graph, apart: Sequence[NDArray[Any]], monitor: _native.Monitor
) -> list[Inequalities]:
    """For each array of literals that may not hold at both ends of an edge: once in a clique."""
    if not apart:
        return []
    found = _native.partition_into_cliques(graph.native, [1] * len(graph.names), monitor)
    sizes, members = np.diff(found.starts()), found.members()
    return [
        Inequalities.of_literals(sizes, -literals[members], sizes - 1).only(sizes > 2)
        for literals in apart
    ]


# Colour 1 is an independent set, or a vertex cover.
INDEPENDENT = ForbiddenPairs(((1, 1),), "{} and {} are both in the set, and adjacent.")
COVERING = ForbiddenPairs(((0, 0),), "The edge between {} and {} has no end in the set.")
