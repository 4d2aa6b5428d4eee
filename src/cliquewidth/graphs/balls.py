"""The vertices near a given one."""

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control, memory_limit
from cliquewidth.runtime.units import show_bytes

_WORK_PER_EDGE = 400
_BYTES_PER_EDGE = 100
# Some passes over a graph cannot be interrupted, so one with more edges would overrun a time limit.
_EDGES_PER_SECOND, _FEW_EDGES = 500_000, 3_000_000


def ball(graph: Graph, center: int, size: int, control: Control) -> list[int]:
    """Up to so many vertices, in the order of a breadth-first search."""
    queue, seen = [center], {center}
    for v in queue:
        control.monitor.spend(_WORK_PER_EDGE * (1 + len(around := graph.native.neighbors(v))))
        for w in around:
            if len(queue) < size and w not in seen:
                seen.add(w)
                queue.append(w)
    return queue


def reach_out(graph: Graph, center: int, radius: int, steps: list[int], control: Control) -> None:
    """Adds a ball to those that `steps` knows: how much further they reach from each vertex.

    A vertex outside all balls has -1.
    """
    neighbors, latest, steps[center] = graph.native.neighbors, [center], radius
    while latest and (radius := radius - 1) >= 0:
        earlier, latest = latest, []
        for around in map(neighbors, earlier):
            control.monitor.spend(200 + 20 * len(around))
            for w in around:
                if steps[w] < radius:
                    steps[w] = radius
                    latest.append(w)


def power(graph: Graph, radius: int, control: Control) -> Graph:
    """Any two vertices within the radius are adjacent in it."""
    control.begin(f"joining the vertices within radius {radius}")
    most, limit = memory_limit() // _BYTES_PER_EDGE, f"memory limit of {show_bytes(memory_limit())}"
    if (in_time := max(control.time_limit * _EDGES_PER_SECOND, _FEW_EDGES)) < most:
        most, limit = int(in_time), f"time limit of {control.time_limit:g} s"
    steps = min(radius, len(graph.names))
    if (ends := _native.pairs_within(graph.native, steps, most, control.monitor)) is None:
        raise LimitError(
            f"More than {most:,} pairs of vertices are within radius {radius}, which is too many "
            f"for the {limit}."
        )
    return Graph(graph.names, ends.reshape(-1, 2), graph.attributes)
