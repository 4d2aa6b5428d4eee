"""A vertex of some colours needs a neighbour of some others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.bit_rows import bit_rows, pair_matrix
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, fits
from cliquewidth.model.host import Host, bicliques_of
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.model.rule import Pairs

if TYPE_CHECKING:
    from cliquewidth.model.fixing import Fixing


@dataclass(frozen=True)
class Needs(Constraint):
    pairs: Pairs  # A needy colour, and one that supplies it.
    excused: frozenset[int] = frozenset()  # These vertices need nothing.
    complaint: str = "{} has no neighbour of a colour that it needs."

    separable = can_fix = True
    row_kind = "clauses"

    @property
    def rule(self) -> tuple[Pairs, Pairs]:
        return (), self.pairs

    def check(self, instance: Instance, witness: Witness) -> None:
        self.check_rows(instance, np.array([witness], np.uint16))

    def check_rows(self, instance: Instance, rows: Rows) -> None:
        for v in self.first_breach(instance, rows):
            raise InvalidSolution(self.complaint.format(*instance.named(v)))

    def first_breach(self, instance: Instance, rows: Rows) -> Sequence[int]:
        """A vertex that lacks a neighbour, or nothing."""
        if isinstance(instance.host, Graph) and len(rows) == 1:
            return cast(list[int], self.unmet(instance, rows[0])[:1].tolist())
        if not rows.size:
            return ()
        served, every = pair_matrix(self.pairs, instance.colors), (1 << len(rows)) - 1
        shifts = {color * len(rows) for _, color in self.pairs}

        def any_color(bits: int) -> int:
            found = 0
            for shift in shifts:
                found |= bits >> shift
            return found & every

        seen = bicliques_of(instance.host).around(bit_rows(np.eye(len(served), dtype=bool), rows))
        for v, wanted in enumerate(bit_rows(served, rows)):
            if (
                wanted
                and any_color(wanted) != any_color(wanted & seen[v])
                and v not in self.excused
            ):
                return (v,)
        return ()

    def unmet(self, instance: Instance, colors: NDArray[Any]) -> NDArray[np.intp]:
        """All such vertices. One of colour -1 neither needs nor supplies."""
        served, (tails, heads) = pair_matrix(self.pairs, instance.colors), instance.graph.edges.T
        waiting = np.asarray(served.any(axis=1))[colors]
        waiting[tails[served[colors[tails], colors[heads]]]] = False
        waiting[heads[served[colors[heads], colors[tails]]]] = False
        waiting[list(self.excused)] = False
        return np.flatnonzero(waiting)

    def on(self, vertices: Sequence[int], part: Host) -> Constraint:
        if not self.excused:
            return self
        return replace(
            self, excused=frozenset(i for i, v in enumerate(vertices) if v in self.excused)
        )

    def fixed(
        self, fixing: Fixing, colors: NDArray[Any], allowed: dict[int, frozenset[int]]
    ) -> Constraint:
        supplying = fixing.whole.rule.supplying
        served = (w for v, w in fixing.border if colors[v] in supplying)
        return replace(self, excused=self.excused.union(served))

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        if not fits(2 * len(instance.graph.edges) * len(self.pairs)):
            return None
        needy = sorted({color for color, _ in self.pairs})
        return encoding.plus(self._clauses(instance.graph, encoding.has, c) for c in needy)

    def _clauses(self, graph: Graph, has: NDArray[Any], color: int) -> Inequalities:
        """A vertex does not have the colour, or a neighbour has one that it needs."""
        vertices, arcs = np.arange(len(has)), graph.arcs
        suppliers = [d for c, d in self.pairs if c == color]
        asking = ~np.isin(vertices, list(self.excused))
        # A variable may stand in a clause only once, and two colours share one.
        if has.shape[1] == 2 and len(suppliers) == 2:
            return Inequalities.of_matrix(-has[asking & (graph.degrees == 0), color][:, None])
        owners = np.concatenate([vertices, *[arcs[:, 0]] * len(suppliers)])
        literals = np.concatenate([-has[:, color], *(has[arcs[:, 1], d] for d in suppliers)])
        return Inequalities.of_owners(owners, literals).only(asking)


def excused_in(instance: Instance) -> frozenset[int]:
    return instance.get(Needs).excused if instance.has(Needs) else frozenset()


def who_serves(instance: Instance) -> tuple[NDArray[np.int32], NDArray[np.bool]]:
    """For domination, plain or total: each pair of a needy vertex and a candidate that would meet
    its need, and a mark for each vertex that is needy."""
    graph = instance.graph
    pairs = graph.closed_arcs if instance.rule.is_domination else graph.arcs
    (is_needy := np.ones(instance.vertices, bool))[list(excused_in(instance))] = False
    return pairs[is_needy[pairs[:, 0]] & ~np.isin(pairs[:, 1], instance.excluded)], is_needy
