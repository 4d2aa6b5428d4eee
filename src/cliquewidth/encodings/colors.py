"""Colours and rules as clauses.

With two colours, each vertex has one variable. With more, it has one for each colour, of which
exactly one is true. A forbidden pair gives a clause for each edge, and a need one for each vertex.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.encodings.encoding import Encoding, Floats, fits
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.partitions import ConnectedSpace


def encode_colors(graph: Graph, space: ColorSpace | ConnectedSpace) -> Encoding | None:
    n, q, rule = space.vertices, space.colors, space.rule
    if not fits(2 * len(graph.edges) * (len(rule.forbidden) + len(rule.needs)) + n * q * q):
        return None
    costs, ones = space.objective.matrix(), np.arange(1, n + 1, dtype=np.int32)
    # The literal that says that a vertex has a colour.
    has = np.stack([-ones, ones], 1) if q == 2 else np.arange(1, n * q + 1).reshape(n, q)
    tails, heads = graph.edges.T
    pairs = [np.stack([-has[tails, c], -has[heads, d]], 1) for c, d in rule.forbidden]
    if q != 2:
        pairs += [-has[:, [c, d]] for c, d in combinations(range(q), 2)]
    blocks = [Inequalities.of_matrix(block) for block in pairs + ([has] if q != 2 else [])]
    blocks += [_needs(graph, space, has, color) for color in sorted(rule.needy)]
    allowed = space.conditions.allowed
    barred = [-has[v, c] for v, colors in allowed.items() for c in range(q) if c not in colors]
    blocks.append(Inequalities.of_literals([1] * len(barred), barred))

    def decode(x: Floats) -> Witness:
        return cast(Witness, (x.astype(int) if q == 2 else x.reshape(n, q).argmax(axis=1)).tolist())

    def cuts(monitor: _native.Monitor) -> list[Inequalities]:
        own = [Inequalities.of_matrix(-has, q - 1)] if q > 2 else []
        apart = [has[:, c] for c, d in rule.forbidden if c == d]
        return own + clique_rows(graph, apart, monitor)

    if q == 2:
        offset, linear = int(costs[:, 0].sum()), costs[:, 1] - costs[:, 0]
        return Encoding(linear, offset, Inequalities.joined(blocks), decode, cuts)
    return Encoding(costs.ravel(), 0, Inequalities.joined(blocks), decode, cuts)


def _needs(
    graph: Graph, space: ColorSpace | ConnectedSpace, has: NDArray[Any], color: int
) -> Inequalities:
    """A vertex does not have the colour, or a neighbour has one that it needs."""
    n, arcs = space.vertices, np.concatenate([graph.edges, graph.edges[:, ::-1]])
    suppliers = [d for c, d in space.rule.needs if c == color]
    # A variable may stand in a clause only once, and two colours share one.
    if space.colors == 2 and len(suppliers) == 2:
        alone = (graph.degrees == 0) & ~np.isin(np.arange(n), list(space.conditions.excused))
        return Inequalities.of_matrix(-has[alone, color][:, None])
    owners = np.concatenate([np.arange(n), *[arcs[:, 0]] * len(suppliers)])
    literals = np.concatenate([-has[:, color], *(has[arcs[:, 1], d] for d in suppliers)])
    rows = Inequalities.of_literals(
        np.bincount(owners), literals[np.argsort(owners, kind="stable")]
    )
    return rows.only(~np.isin(np.arange(n), list(space.conditions.excused)))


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
