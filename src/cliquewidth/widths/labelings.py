"""Whether a tiny graph has fusion-width, or clique-width, at most k. The search tries everything.

A fuse-expression has a reduced glue-expression with the same labels (the paper's Section 4), and
the other way round. Call a partition of some vertices *possible* if a glue-expression makes their
induced subgraph with these classes as labels. At its last glue the classes are a finer partition,
with at most k of them. There, every two classes that are completely adjacent may as well be joined.
The other edges fall into *pieces*, which meet only in vertices that are alone in their class. The
partition is possible exactly if, for some finer one, each piece is smaller and is possible itself.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations, product

from cliquewidth import _native
from cliquewidth.expressions.operations import GLUE, UNION, Operation, Postfix
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

MAX_VERTICES = 15


def by_labelings(graph: Graph, k: int, glue: bool, control: Control) -> Postfix | None:
    """A glue- or clique-k-expression whose titles are the vertices 0..n-1, or None if there is
    none."""
    search, n = _native.Labelings(graph.native, k, glue), len(graph.names)
    around = [set(graph.native.neighbors(v)) for v in range(n)]
    operations: list[Operation] = []
    titles: list[int] = []

    def write(wanted: Mapping[int, int]) -> bool:
        """Make the subgraph on these vertices, and leave each with its wanted label."""
        coarse = [sum(1 << v for v in wanted if wanted[v] == own) for own in set(wanted.values())]
        if (classes := search.before_relabels(coarse, control.monitor)) is None:
            return False
        spare, label = sorted({*range(1, k + 1)}.difference(wanted.values())), dict[int, int]()
        members = [list(_members(own)) for own in classes]
        for own in members:
            label |= dict.fromkeys(
                own, spare.pop() if wanted[own[0]] in label.values() else wanted[own[0]]
            )
        pieces = [list(_members(piece)) for piece in search.pieces(classes)]
        pieces += [[v] for v in sorted(set(wanted).difference(*pieces))]
        for i, piece in enumerate(pieces):
            if len(piece) == 1:
                operations.append(("v", (label[piece[0]],)))
                titles.extend(piece)
            else:
                write({v: label[v] for v in piece})
            operations.extend([GLUE if glue else UNION] if i else [])
        for a, b in combinations(members, 2):
            if all(v in around[u] for u, v in product(a, b)):
                operations.append(("j", (label[a[0]], label[b[0]])))
        operations.extend(
            ("r", (label[v], wanted[v])) for v, *_ in members if label[v] != wanted[v]
        )
        return True

    found = write(dict.fromkeys(range(n), 1))
    return Postfix("glue" if glue else "clique", k, operations, titles) if found else None


def _members(vertices: int) -> Iterator[int]:
    return (v for v in range(vertices.bit_length()) if vertices >> v & 1)
