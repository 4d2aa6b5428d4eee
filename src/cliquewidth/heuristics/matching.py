"""A large matching, found quickly. It need not be a largest one."""

from collections.abc import Mapping, Sequence

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

# What Python takes to look at an edge.
_WORK_PER_EDGE = 30


def large_matching(graph: Graph, within: set[int], control: Control) -> list[tuple[int, int]]:
    """Augments from each vertex in turn, along paths that a search without blossoms finds."""
    around = {v: [w for w in graph.native.neighbors(v) if w in within] for v in sorted(within)}
    partner: dict[int, int] = {}
    for v in sorted(around, key=lambda v: len(around[v])):
        if v not in partner:
            control.monitor.spend(_WORK_PER_EDGE * _augment(v, around, partner))
    return [(v, w) for v, w in partner.items() if v < w]


def _augment(root: int, around: Mapping[int, Sequence[int]], partner: dict[int, int]) -> int:
    """Returns the number of edges that it looked at."""
    reached_from: dict[int, int] = {}
    queue, seen, looked = [root], {root}, 0
    for v in queue:
        looked += len(around[v])
        for w in around[v]:
            if w in seen:
                continue
            reached_from[w] = v
            if w not in partner:
                end: int | None = w
                while end is not None:
                    other = reached_from[end]
                    partner[end], partner[other], end = other, end, partner.get(other)
                return looked
            seen |= {w, partner[w]}
            queue.append(partner[w])
    return looked
