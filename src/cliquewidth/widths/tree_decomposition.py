"""Elimination orders from tree decompositions, which goatd finds."""

from collections.abc import Iterable, Sequence
from functools import cache
from types import ModuleType
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

# FlowCutter takes a bit for each pair of vertices. So many bytes are allowed under any limit.
_SPARE_BYTES = 2**26
# On some twenty vertices or fewer it takes about a second, however few steps it is given.
_FEWEST_TO_CUT = 32


@cache
def _goatd() -> ModuleType | None:
    try:
        import goatd
    except ImportError:
        return None
    module: ModuleType = goatd
    return module


def expected_work(graph: Graph, width: int, steps: int = 0) -> int:
    """Of min-fill, or of so many steps of FlowCutter. Neither can be stopped once it runs."""
    size = len(graph.names) + len(graph.edges)
    if steps:
        return (100_000 + size * (600 + 25 * width)) * (steps + 2)
    return size * (400 + width**2) * (1 if _goatd() else 100 + len(graph.names) // 10)


def min_fill_order(graph: Graph, width: int, control: Control) -> list[int] | None:
    """Eliminate a vertex whose neighbours lack the fewest edges. `width` is one already reached."""
    control.monitor.spend(expected_work(graph, width))
    if _goatd():
        return _by_goatd(graph, order="minfill", ties="sample", seed=control.next_seed())

    from networkx.algorithms.approximation import treewidth_min_fill_in

    _, tree = treewidth_min_fill_in(Graph(range(len(graph.names)), graph.edges).to_networkx())
    number = {bag: i for i, bag in enumerate(tree)}
    return elimination_order(
        [sorted(bag) for bag in tree], [(number[a], number[b]) for a, b in tree.edges]
    )


def flow_cutter_order(graph: Graph, width: int, steps: int, control: Control) -> list[int] | None:
    """Split along small balanced cuts (Strasser 2017). None without goatd, or the memory."""
    n = len(graph.names)
    if not _goatd() or n < _FEWEST_TO_CUT or n**2 // 8 > max(control.memory, _SPARE_BYTES):
        return None
    control.monitor.spend(expected_work(graph, width, steps))
    return _by_goatd(graph, order="flowcutter", steps=steps)


def _by_goatd(graph: Graph, **settings: Any) -> list[int] | None:
    """None if it declines, as FlowCutter does above 100,000 vertices. The search has other ways."""
    goatd: Any = _goatd()
    edges = list(zip(*graph.edges.T.tolist(), strict=True))
    try:
        found = goatd.decompose(goatd.Graph(len(graph.names), edges), **settings)
    except goatd.Error:
        return None
    return elimination_order(found.bags, found.edges)


def elimination_order(bags: Sequence[Iterable[int]], edges: Iterable[tuple[int, int]]) -> list[int]:
    """The vertices by their topmost bag, lowest first. The bags may form a forest."""
    around: list[list[int]] = [[] for _ in bags]
    for a, b in edges:
        around[a].append(b)
        around[b].append(a)
    seen = [False] * len(bags)
    downwards: dict[int, None] = {}
    for root in range(len(bags)):
        stack = [root]
        while stack:
            if not seen[bag := stack.pop()]:
                seen[bag] = True
                downwards.update(dict.fromkeys(bags[bag]))
                stack += around[bag]
    return list(reversed(downwards))
