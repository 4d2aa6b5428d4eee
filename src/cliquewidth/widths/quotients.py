"""A graph's clique-width is the largest among the quotients of its modular decomposition.

Each quotient is an induced subgraph, and an expression for a module can take the place of a leaf.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from cliquewidth import _native
from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

_PAIR = Postfix("clique", 1, [("v", (1,)), ("v", (1,)), UNION], [0, 1])
_EDGE = Postfix("clique", 2, [("v", (1,)), ("v", (2,)), UNION, ("j", (1, 2))], [0, 1])


class Quotients:
    """`graphs` has all but pairs of twins, the largest first. Their vertices are called 0, 1 and so
    on."""

    def __init__(self, graph: Graph, control: Control) -> None:
        tree = _native.find_modules(graph.native, control.monitor)
        self._names, self._modules = graph.names, tree.modules
        self._places = [m for m, module in enumerate(self._modules) if module.first >= 0]
        self._places.sort(key=lambda m: -len(self._modules[m].parts))
        self.graphs = []
        for module in map(self._modules.__getitem__, self._places):
            first, size = module.first, len(module.parts)
            around = (tree.skeleton.neighbors(first + v) for v in range(size))
            edges = [(v, w - first) for v, own in enumerate(around) for w in own if w - first > v]
            self.graphs.append(Graph(range(size), np.array(edges, np.int32).reshape(-1, 2)))

    def combined(self, postfixes: Sequence[Postfix]) -> Postfix:
        """The expression of the graph, from one for each of the `graphs`."""
        every = [_EDGE if module.adjacent_twins else _PAIR for module in self._modules]
        for m, postfix in zip(self._places, postfixes, strict=True):
            every[m] = postfix
        width = max((postfix.width for postfix in every), default=1)
        return _substitute([module.parts for module in self._modules], every, self._names, width)


def _substitute(
    parts: Sequence[Sequence[int]],
    postfixes: Sequence[Postfix],
    names: Sequence[Hashable],
    width: int,
) -> Postfix:
    """Put each module in place of its leaf, and give all its vertices that label."""
    operations: list[Operation] = []
    titles: list[Hashable] = []
    # Operations still to write, last first, each with the node of the tree if it is a leaf.
    pending: list[tuple[Operation, int]] = (
        [(("v", (1,)), len(names) + len(parts) - 1)] if names else []
    )
    while pending:
        operation, node = pending.pop()
        if node < len(names):
            operations.append(operation)
            titles += [names[node]] if node >= 0 else []
            continue
        postfix, (label,) = postfixes[node - len(names)], operation[1]
        leaves: dict[Hashable, int] = dict(enumerate(parts[node - len(names)]))
        nodes = iter([leaves[title] for title in postfix.titles])
        written = [(step, next(nodes) if step[0] == "v" else -1) for step in postfix.operations]
        written += [(("r", (i, label)), -1) for i in range(1, postfix.width + 1) if i != label]
        pending += reversed(written)
    return Postfix("clique", width, operations, titles)
