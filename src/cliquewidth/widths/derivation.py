"""Whether a graph has clique-width at most k, by SAT.

This follows Heule and Szeider, "A SAT Approach to Clique-Width" (2013). A derivation is a sequence
of levels. Each partitions the vertices into components, and those into groups, and both only merge
from one level to the next. A component stands for a union, and its groups for the labels at that
union. The clique-width is at most k if and only if there is a derivation of n - k + 1 steps with at
most k groups in a component, in which a join can make every edge when its ends first meet.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, count, permutations, product

from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.runtime.control import Control
from cliquewidth.widths.sat import solving


def derive(around: Sequence[set[int]], k: int, control: Control) -> Postfix | None:
    """A clique-k-expression whose titles are the vertices 0..n-1, or None if there is none."""
    encoding = _Encoding(around, k)
    with solving(control) as sat:
        sat.add(encoding.clauses())
        return None if (model := sat.model()) is None else encoding.expression(model)


class _Encoding:
    def __init__(self, around: Sequence[set[int]], k: int) -> None:
        self.around, self.k, self.n = around, k, len(around)
        self.steps = max(1, self.n - k + 1)
        self.fresh = count(1).__next__
        # component[i][u][v]: u and v are in the same component at level i. Likewise for groups.
        self.component = [self._pairs() for _ in range(self.steps + 1)]
        self.group = [self._pairs() for _ in range(self.steps + 1)]

    def _pairs(self) -> list[list[int]]:
        variables = [[0] * self.n for _ in range(self.n)]
        for u, v in combinations(range(self.n), 2):
            variables[u][v] = variables[v][u] = self.fresh()
        return variables

    def clauses(self) -> Iterator[list[int]]:
        for u, v in combinations(range(self.n), 2):
            yield from ([-self.component[0][u][v]], [-self.group[0][u][v]])
            yield [self.component[-1][u][v]]
        for level in range(1, self.steps + 1):
            yield from self._partitions(level)
            yield from self._joins(level)
            yield from self._width(level)

    def _partitions(self, level: int) -> Iterator[list[int]]:
        for u, v in combinations(range(self.n), 2):
            yield [-self.group[level][u][v], self.component[level][u][v]]
        for levels in (self.component, self.group):
            same = levels[level]
            for u, v in combinations(range(self.n), 2):
                yield [-levels[level - 1][u][v], same[u][v]]
                for w in range(self.n):
                    if w not in (u, v):
                        yield [-same[u][w], -same[w][v], same[u][v]]

    def _joins(self, level: int) -> Iterator[list[int]]:
        """If the ends of an edge have not met before, their groups are completely adjacent."""
        met, group, around = self.component[level - 1], self.group[level], self.around
        for u, v in permutations(range(self.n), 2):
            if v not in around[u]:
                continue
            for w in range(self.n):
                if w not in around[u]:
                    yield [met[u][v], -group[v][w]]
            if u < v:
                for w, x in product(around[u] - {v}, around[v] - {u}):
                    if w != x and x not in around[w]:
                        yield [met[u][v], -group[u][x], -group[v][w]]

    def _width(self, level: int) -> Iterator[list[int]]:
        """Each group has a first vertex. above[v][a] says that more than a of them precede v."""
        component, group, k = self.component[level], self.group[level], self.k
        first = [self.fresh() for _ in range(self.n)]
        above = [[self.fresh() for _ in range(k - 1)] for _ in range(self.n)]
        for v in range(self.n):
            yield [first[v], *(group[u][v] for u in range(v))]
            for u in range(v):
                yield [-first[v], -group[u][v]]
                both = [-component[u][v], -first[u], -first[v]]
                yield [*both, above[v][0]]
                yield [*both, -above[u][-1]]
                for a in range(k - 2):
                    yield [*both, -above[u][a], above[v][a + 1]]

    def expression(self, model: set[int]) -> Postfix:
        operations: list[Operation] = []
        titles: list[int] = []

        def parts(vertices: list[int], same: list[list[int]]) -> list[list[int]]:
            classes = {u: [v for v in vertices if v == u or same[u][v] in model] for u in vertices}
            return [members for u, members in classes.items() if members[0] == u]

        def write(vertices: list[int], level: int, wanted: dict[int, int]) -> None:
            """Build a component, and leave each vertex with its wanted label."""
            if level == 0:
                operations.append(("v", (wanted[vertices[0]],)))
                titles.append(vertices[0])
                return
            spare = sorted({*range(1, self.k + 1)} - {wanted[v] for v in vertices})
            label: dict[int, int] = {}
            for members in parts(vertices, self.group[level]):
                own = wanted[members[0]]
                label |= dict.fromkeys(members, spare.pop() if own in label.values() else own)
            pieces = parts(vertices, self.component[level - 1])
            for i, piece in enumerate(pieces):
                write(piece, level - 1, label)
                operations.extend([UNION] if i else [])
            across = (pair for a, b in combinations(pieces, 2) for pair in product(a, b))
            joins = {tuple(sorted((label[u], label[v]))) for u, v in across if v in self.around[u]}
            moves = {(label[v], wanted[v]) for v in vertices if label[v] != wanted[v]}
            operations.extend(("j", pair) for pair in sorted(joins))
            operations.extend(("r", pair) for pair in sorted(moves))

        write(list(range(self.n)), self.steps, dict.fromkeys(range(self.n), 1))
        return Postfix("clique", self.k, operations, titles)
