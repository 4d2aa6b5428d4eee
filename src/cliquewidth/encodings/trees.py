"""Steiner trees that are directed away from a root, with a variable for each arc (Wong 1984).

An arc enters each set of vertices that holds a terminal and not the root. Some best tree also has
at most one arc into each vertex, and one out of each that has one in and is no terminal.
"""

from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.encodings.encoding import Encoding, Floats, fits
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import MOST_WEIGHT, exact_array
from cliquewidth.programs.trees import TreeSpace

_ROOTS = 10


def encode_trees(graph: Graph, space: TreeSpace) -> Encoding | None:
    n, terminals, unwatched = space.vertices, space.terminals, _native.Monitor(lambda _: None)
    if not fits(40 * len(graph.edges)) or space.dearest >= MOST_WEIGHT:
        return None
    # The root is the one from which dual ascent does best, and the cuts of that are the first rows.
    orders = [terminals[i:] + terminals[:i] for i in range(min(len(terminals), _ROOTS))]
    ascents = [_native.dual_ascent(graph.numbered, space.edge_losses, o, unwatched) for o in orders]
    ascent, terminals = max(zip(ascents, orders, strict=True), key=lambda pair: pair[0].bound)
    tails, heads, degrees = graph.edges.ravel(), graph.edges[:, ::-1].ravel(), graph.degrees
    arcs, weights = np.arange(1, len(tails) + 1), exact_array(space.edge_losses, 4)
    vertices = np.arange(n)
    ins = arcs[np.argsort(heads, kind="stable")]
    both = np.concatenate([arcs, -arcs])[np.argsort(np.concatenate([tails, heads]), kind="stable")]
    rows = [
        Inequalities.of_literals(degrees, ins).only(np.isin(vertices, terminals[1:])),
        Inequalities.of_literals(degrees, -ins, degrees - (vertices != terminals[0])),
        Inequalities.of_literals(2 * degrees, both, degrees).only(~np.isin(vertices, terminals)),
    ]

    def tree_near(x: Floats) -> Witness:
        """If x is a tree, that or a lighter one."""
        used = x.reshape(-1, 2).sum(axis=1).clip(0, 1)
        lengths = np.where(used > 1 - 1e-6, 0, (weights.astype(float) + 1e-3) * (1 - used))
        edges = _native.shortest_path_tree(graph.numbered, lengths.tolist(), terminals, unwatched)
        return list(map(tuple, graph.edges[edges].tolist()))

    def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
        found = _native.small_cuts(graph.numbered, x.tolist(), terminals, 1, True, monitor)
        return Inequalities.joined(
            [Inequalities(*found.arrays()), _unfed(x, tails, ins, degrees, terminals[0])]
        )

    # A terminal has exactly one arc in, so what all of those weigh can be paid beforehand.
    least = np.zeros(n, weights.dtype)
    least[terminals[1:]] = space.dearest
    np.minimum.at(least, heads, weights.repeat(2))
    first_cuts = Inequalities(*ascent.cuts.arrays())
    return Encoding(
        weights.repeat(2) - least[heads],
        int(least.sum()),
        Inequalities.joined(rows),
        tree_near,
        lambda _: [first_cuts],
        separate,
        tree_near,
    )


def _unfed(
    x: Floats, tails: NDArray[Any], ins: NDArray[Any], degrees: NDArray[Any], root: int
) -> Inequalities:
    """An arc out of a vertex needs one into it, along another edge. These are the rows that x
    breaks."""
    back, starts = np.arange(len(x)) ^ 1, np.concatenate([[0], np.cumsum(degrees)])
    entering = np.bincount(tails[back], x, len(degrees))
    rows = [
        [
            -arc - 1,
            *(other for other in ins[starts[v] : starts[v + 1]].tolist() if other != (arc ^ 1) + 1),
        ]
        for arc in np.flatnonzero(x + x[back] > entering[tails] + 1e-3).tolist()
        if (v := tails[arc]) != root
    ]
    return Inequalities.of_literals(list(map(len, rows)), list(chain(*rows)))
