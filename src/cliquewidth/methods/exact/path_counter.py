"""Counts paths by walking them, for graphs on which they are short or have many twins.

A state is the last vertex of a path so far, and the vertices through which it can still reach its
end in time. Paths with the same state are counted together. Of twins only the first that is left
is taken, and stands for all. This is the way of the winner of ICGCA 2023 (Kiesel and Hecher).
"""

from collections.abc import Generator

from cliquewidth import _native
from cliquewidth.model.network.shapes import Paths
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.semirings.modular import without_trailing_zeros

# A state has a bit for each vertex.
MOST_VERTICES = 2048


def count_paths(paths: Paths, control: Control) -> Generator[None, None, list[int]]:
    """By their number of edges. It yields after each turn, and may raise `MemoryError`."""
    graph, start, end, lengths = paths
    n = len(graph.names)
    longest = min(lengths[-1], n - 1)
    bits = min(len(graph.edges), longest * int(graph.degrees.max()).bit_length())
    counter = _native.PathCounter(
        graph.native, _twins(paths), start, end, longest, bits // 32 + 1, control.memory
    )
    while not counter.advance(SECOND // 100, control.monitor):
        yield
    counts = [sum(digit << 32 * i for i, digit in enumerate(own)) for own in counter.counts()]
    return without_trailing_zeros([n * (length in lengths) for length, n in enumerate(counts)])


def _twins(paths: Paths) -> list[int]:
    """For each vertex, the first that has the same neighbours, but perhaps for the two."""
    classes, firsts = list(range(len(paths.graph.names))), dict[frozenset[int], int]()
    for v in sorted(set(classes) - {paths.start, paths.end}):
        around = frozenset(paths.graph.native.neighbors(v))
        classes[v] = min(firsts.setdefault(around, v), firsts.setdefault(around | {v}, v))
    return classes
