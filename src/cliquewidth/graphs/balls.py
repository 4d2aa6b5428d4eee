"""The vertices near a given one."""

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

_WORK_PER_EDGE = 400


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
