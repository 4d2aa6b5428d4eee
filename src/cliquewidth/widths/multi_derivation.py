"""Whether a graph has multi-clique-width at most k, by SAT. docs/widths.md proves the normal form.

An expression in that form is a binary tree on the vertices. At each union, k sets of its vertices
are the labels, some pairs of them are joined, and these joins make all edges between the two sides.
What a union hands to its parent is unions of its labels, by a matrix that relabels can carry out.

Union t is the one whose second side has the least vertex t, so that a tree has one encoding. At
first any matrix is allowed. If a solution has one that no relabels carry out, that is forbidden.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, count, pairwise, permutations, product
from typing import Any

import numpy as np

from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.runtime.control import Control
from cliquewidth.widths.relabel_sequences import relabel_sequence
from cliquewidth.widths.sat import solving

# With more labels, a matrix has too many renamings to forbid them all at once.
_MOST_TO_RENAME = 4


class _Impossible(Exception):
    """No relabels carry out the matrix of this union."""


def derive_multi(around: Sequence[set[int]], k: int, control: Control) -> Postfix | None:
    """A multi-k-expression whose titles are the vertices 0..n-1, or None if there is none."""
    encoding = _Encoding(around, k)
    with solving(control) as sat:
        sat.add(encoding.clauses())
        while (model := sat.model()) is not None:
            try:
                return encoding.expression(model, control)
            except _Impossible as union:
                sat.add(encoding.without_matrix(model, *union.args))
    return None


class _Encoding:
    """Node v is the leaf of vertex v, and node n - 1 + t is union t, from 1 on."""

    def __init__(self, around: Sequence[set[int]], k: int) -> None:
        self.around, self.k, self.n = around, k, len(around)
        n, self.unions, self.fresh = self.n, range(1, self.n), count(1).__next__
        self.child = self._variables(n, 2, 2 * n - 1)  # For each union, side and node.
        self.side, self.inside = self._variables(n, 2, n), self._variables(n, n)
        # For each union, label and vertex: at the union itself, and as it is handed on.
        self.label, self.handed = self._variables(n, k, n), self._variables(n, k, n)
        self.matrix, self.joined = self._variables(n, k, k), self._variables(n, k, k)

    def _variables(self, *shape: int) -> Any:
        return np.reshape([self.fresh() for _ in np.ndindex(shape)], shape).tolist()

    def clauses(self) -> Iterator[list[int]]:
        slots = list(product(self.unions, (0, 1)))
        for node, (first, second) in product(range(2 * self.n - 1), combinations(slots, 2)):
            yield [-self.child[t][side][node] for t, side in (first, second)]
        for t in self.unions:
            yield from self._tree(t)
            yield from self._relabels(t)
            yield from self._joins(t)
            yield from self._sorted_labels(t)
            yield from self._cut(t)

    def _tree(self, t: int) -> Iterator[list[int]]:
        n, (first, second), inside = self.n, self.side[t], self.inside[t]
        yield from ([first[v] for v in range(t)], [second[t]], *([-second[v]] for v in range(t)))
        for v in range(n):
            yield from ([-first[v], -second[v]], [-inside[v], first[v], second[v]])
            yield from ([inside[v], -first[v]], [inside[v], -second[v]])
            yield from ([inside[v], -label[v]] for label in self.label[t])
        for child, side in zip(self.child[t], self.side[t], strict=True):
            yield child
            for leaf, v in product(range(n), repeat=2):
                yield [-child[leaf], side[v] if v == leaf else -side[v]]
            for s, v in product(self.unions, range(n)):
                is_child, below = child[n - 1 + s], self.inside[s][v]
                yield from ([-is_child, -side[v], below], [-is_child, side[v], -below])
                for own, handed in zip(self.label[t], self.handed[s], strict=True):
                    yield from (
                        [-is_child, -below, -own[v], handed[v]],
                        [-is_child, own[v], -handed[v]],
                    )

    def _relabels(self, t: int) -> Iterator[list[int]]:
        for (i, handed), v in product(enumerate(self.handed[t]), range(self.n)):
            sources = [self.fresh() for _ in range(self.k)]
            yield [-handed[v], *sources]
            for source, label, row in zip(sources, self.label[t], self.matrix[t], strict=True):
                yield from ([-source, label[v]], [-source, row[i]], [-label[v], -row[i], handed[v]])

    def _joins(self, t: int) -> Iterator[list[int]]:
        label, joined, (first, second) = self.label[t], self.joined[t], self.side[t]
        # near[i][v] says that some label of v is joined to label i.
        near = self._variables(self.k, self.n)
        for i, v in product(range(self.k), range(self.n)):
            ways = {j: self.fresh() for j in range(self.k) if j != i}
            yield [-near[i][v], *ways.values()]
            for j, way in ways.items():
                pair = joined[min(i, j)][max(i, j)]
                yield from ([-way, pair], [-way, label[j][v]], [-pair, -label[j][v], near[i][v]])
            yield from (
                [-near[i][v], -label[i][u]] for u in range(self.n) if u not in self.around[v]
            )
        for u, v in permutations(range(self.n), 2):
            if v >= t and v in self.around[u]:
                through = [self.fresh() for _ in range(self.k)]
                yield [-first[u], -second[v], *through]
                for i, way in enumerate(through):
                    yield from ([-way, label[i][u]], [-way, near[i][v]])

    def _cut(self, t: int) -> Iterator[list[int]]:
        """This follows from the rest, but the solver would take long to see it: each edge that
        leaves a union starts in a label of it whose vertices all have that neighbour."""
        inside, labels = self.inside[t], self.handed[t]
        sees = self._variables(self.k, self.n)
        for u, w in permutations(range(self.n), 2):
            if w not in self.around[u]:
                yield from ([-label[u], -own[w]] for label, own in zip(labels, sees, strict=True))
                continue
            through = [self.fresh() for _ in range(self.k)]
            yield [-inside[u], inside[w], *through]
            for way, label, own in zip(through, labels, sees, strict=True):
                yield from ([-way, label[u]], [-way, own[w]])

    def _sorted_labels(self, t: int) -> Iterator[list[int]]:
        """The labels of a union can be renamed at will, so they are in descending order."""
        for high, low in pairwise(self.label[t]):
            yield [same := self.fresh()]
            for a, b in zip(high, low, strict=True):
                still = self.fresh()
                yield from ([-same, a, -b], [-same, a, still], [-same, -b, still])
                same = still

    def without_matrix(self, model: set[int], t: int) -> Iterator[list[int]]:
        entries, labels = np.isin(self.matrix[t], list(model)), range(self.k)
        orders = list(map(list, permutations(labels) if self.k <= _MOST_TO_RENAME else [labels]))
        renamed = {entries[rows][:, columns].tobytes() for rows, columns in product(orders, orders)}
        for pattern, s in product(sorted(renamed), self.unions):
            yield [
                -x if held else x
                for x, held in zip(np.ravel(self.matrix[s]).tolist(), pattern, strict=True)
            ]

    def expression(self, model: set[int], control: Control) -> Postfix:
        n, operations, titles = self.n, list[Operation](), list[int]()

        def members(variables: Sequence[int]) -> int:
            return sum(1 << v for v, x in enumerate(variables) if x in model)

        def write(node: int, wanted: Sequence[int]) -> None:
            """Build it, and leave label i + 1 with the vertices wanted[i]."""
            if node < n:
                operations.append(("v", tuple(i for i, own in enumerate(wanted, 1) if own)))
                return titles.append(node)
            labels = list(map(members, self.label[t := node - n + 1]))
            if (found := relabel_sequence(labels, wanted, control)) is None:
                raise _Impossible(t)
            names, relabels = found
            named = [labels[names.index(name)] for name in range(1, self.k + 1)]
            for child, side in zip(self.child[t], self.side[t], strict=True):
                write(members(child).bit_length() - 1, [own & members(side) for own in named])
            operations.append(UNION)
            for i, j in combinations(range(self.k), 2):
                if self.joined[t][i][j] in model and labels[i] and labels[j]:
                    operations.append(("j", (names[i], names[j])))
            operations.extend(relabels)

        root = next(t for t in self.unions if members(self.inside[t]) == (1 << n) - 1)
        write(n - 1 + root, [0] * self.k)
        return Postfix("multi", self.k, operations, titles)
