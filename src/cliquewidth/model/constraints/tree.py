"""The edges form a tree that holds the included vertices, of which there is at least one."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import MOST_WEIGHT, exact_array
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, Floats, fits
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance

_ROOTS = 10


@dataclass(frozen=True)
class Tree(Constraint):
    row_kind = "separated"
    keeps_sizes = False

    def check(self, instance: Instance, witness: Witness) -> None:
        required, edges = instance.included, np.array(witness, np.int32).reshape(-1, 2)
        component = Graph(range(instance.vertices), edges).native.components()
        members = np.concatenate([required, np.setdiff1d(edges, required)]).astype(int)
        if (apart := component[members] != component[members[0]]).any():
            u, v = instance.named(members[0], members[apart.argmax()])
            raise InvalidSolution(f"The edges are no tree: no path in them leads from {u} to {v}.")
        if len(edges) >= len(members):
            raise InvalidSolution("The edges are no tree: they hold a cycle.")

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        return _by_arcs(instance) if len(instance.constraints) == 1 else None


def _by_arcs(instance: Instance) -> Encoding | None:
    """The tree is directed away from a root, with a variable for each arc (Wong 1984).

    An arc enters each set of vertices that holds a required one and not the root. Some best tree
    also has at most one arc into each vertex, and one out of each that has one in and is not
    required.
    """
    graph, n, required = instance.graph, instance.vertices, instance.included
    unwatched = _native.Monitor(lambda _: None)
    if not fits(40 * len(graph.edges)) or instance.dearest >= MOST_WEIGHT:
        return None
    # The root is the one from which dual ascent does best, and the cuts of that are the first rows.
    orders = [required[i:] + required[:i] for i in range(min(len(required), _ROOTS))]
    ascents = [
        _native.dual_ascent(graph.numbered, instance.edge_losses, o, unwatched) for o in orders
    ]
    ascent, required = max(zip(ascents, orders, strict=True), key=lambda pair: pair[0].bound)
    tails, heads, degrees = graph.edges.ravel(), graph.edges[:, ::-1].ravel(), graph.degrees
    arcs, weights = np.arange(1, len(tails) + 1), exact_array(instance.edge_losses, 4)
    vertices = np.arange(n)
    ins = arcs[np.argsort(heads, kind="stable")]
    both = np.concatenate([arcs, -arcs])[np.argsort(np.concatenate([tails, heads]), kind="stable")]
    rows = [
        Inequalities.of_literals(degrees, ins).only(np.isin(vertices, required[1:])),
        Inequalities.of_literals(degrees, -ins, degrees - (vertices != required[0])),
        Inequalities.of_literals(2 * degrees, both, degrees).only(~np.isin(vertices, required)),
    ]

    def tree_near(x: Floats) -> Witness:
        """If x is a tree, that or a lighter one."""
        used = x.reshape(-1, 2).sum(axis=1).clip(0, 1)
        lengths = np.where(used > 1 - 1e-6, 0, (weights.astype(float) + 1e-3) * (1 - used))
        edges = _native.shortest_path_tree(graph.numbered, lengths.tolist(), required, unwatched)
        return graph.ends_at(edges)

    def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
        found = _native.small_cuts(graph.numbered, x.tolist(), required, 1, True, monitor)
        return Inequalities.joined(
            [Inequalities(*found.arrays()), _unfed(x, tails, ins, degrees, required[0])]
        )

    # A required vertex has exactly one arc in, so what all of those weigh can be paid beforehand.
    least = np.zeros(n, weights.dtype)
    least[required[1:]] = instance.dearest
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
