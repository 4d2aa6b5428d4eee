"""The rows for the subgraphs of a network. They are too many to list, so a solver asks for those
that its point breaks.

A separator has a present node, if two marked ones lie on its sides. A cycle has an absent one.
Where a judge says what must hold, the row holds only for that stance of it.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.encoding import Floats
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.network.structure import ABSENT, MARKED, NO_JUDGE, Structure, Subgraph
from cliquewidth.model.network.subgraphs import facts_of

Marks: TypeAlias = NDArray[np.bool]
_TOLERANCE = 1e-6


class SubgraphRows:
    """Each node takes one of its *cases*, which have a colour and a literal."""

    def __init__(
        self,
        structure: Structure,
        nodes: NDArray[Any],
        colors: NDArray[Any],
        literals: NDArray[Any],
    ) -> None:
        self._structure, self._nodes, self._literals = structure, nodes, literals
        self._stances = colors % structure.stances[nodes]
        links: Any = map(structure.links_of, structure.subgraphs)
        self._graphs = [Graph.of_pairs(range(structure.size), own) for own in links]

    def broken_by(self, x: Floats, monitor: _native.Monitor) -> Inequalities:
        shares = np.concatenate([[0], x])[np.abs(self._literals)]
        shares = np.where(self._literals > 0, shares, 1 - shares)
        pairs = zip(self._structure.subgraphs, self._graphs, strict=True)
        rows = Inequalities.joined([r for pair in pairs for r in self._of(*pair, shares, monitor)])
        return rows.only(rows.slacks(x) < -_TOLERANCE)

    def _of(
        self, own: Subgraph, graph: Graph, shares: Floats, monitor: _native.Monitor
    ) -> Iterator[Inequalities]:
        structure, nodes = self._structure, self._nodes
        roles = own.roles[structure.starts[nodes] + self._stances]
        is_absent, is_marked = roles == ABSENT, roles == MARKED
        absent, marked = (
            np.bincount(nodes, shares * m, structure.size) for m in (is_absent, is_marked)
        )
        nowhere, judged = np.zeros(len(nodes), bool), []

        def separators(most: int, unless: Marks) -> Inequalities:
            found = _native.components_apart(
                graph.native, (1 - absent).tolist(), marked.tolist(), most, monitor
            )
            return self._in_cases(Inequalities(*found.arrays()), [~is_absent, is_marked], unless)

        def cycles(unless: Marks) -> Inequalities:
            found = _native.short_cycles(graph.native, absent.tolist(), monitor)
            return self._in_cases(Inequalities(*found.arrays()), [is_absent], unless)

        if own.is_connected:
            yield separators(1, nowhere)
        if own.is_acyclic:
            yield cycles(nowhere)
        for judge in {own.count_judge, own.cycle_judge} - {NO_JUDGE}:
            claim = self._stances[np.where(nodes == judge, shares, -1).argmax()]
            judged.append((judge, claim))
            higher = (nodes == judge) & (self._stances > claim)
            if judge == own.count_judge and claim < structure.stances[judge] - 1:
                yield separators(int(claim), higher)
            elif judge == own.cycle_judge and not claim:
                yield cycles(higher)
        if not judged or np.abs(shares - shares.round()).max() > _TOLERANCE:
            return
        # A judge that claims too much is only told to lower that, unless some role changes.
        taken = np.zeros(structure.size, np.uint8)
        taken[nodes[shares > 0.5]] = roles[shares > 0.5]
        count, has_cycle = facts_of(graph.edges, taken)
        for judge, claim in judged:
            if claim > (fact := count if judge == own.count_judge else has_cycle):
                ways_out = (roles != taken[nodes]) | ((nodes == judge) & (self._stances <= fact))
                empty = Inequalities.of_literals([0], [])
                yield self._in_cases(empty, [], ways_out)

    def _in_cases(self, rows: Inequalities, kinds: list[Marks], unless: Marks) -> Inequalities:
        """Column k * size + v of the rows is the sum of the cases of node v that are of kind k.

        Each row also gets the cases `unless`, of which one is enough for it.
        """
        size, count = self._structure.size, len(rows)
        cases = np.concatenate([np.empty(0, int), *map(np.flatnonzero, kinds)])
        columns = np.concatenate(
            [np.empty(0, int), *(k * size + self._nodes[own] for k, own in enumerate(kinds))]
        )
        firsts, ends = (np.searchsorted(columns, rows.columns, side) for side in ("left", "right"))
        lengths, extra = ends - firsts, np.flatnonzero(unless)
        places = np.repeat(firsts - (np.cumsum(lengths) - lengths), lengths) + np.arange(
            lengths.sum()
        )
        owners = np.concatenate([rows.rows.repeat(lengths), np.arange(count).repeat(len(extra))])
        literals = self._literals[np.concatenate([cases[places], np.tile(extra, count)])]
        factors = np.concatenate([rows.factors.repeat(lengths), np.ones(count * len(extra), int)])
        return Inequalities.of_terms(owners, literals, factors, rows.least)
