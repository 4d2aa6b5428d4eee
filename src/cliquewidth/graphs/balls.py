"""The vertices near a given one."""

from collections.abc import Sequence

from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

# A method that solves balls by tables starts with so many vertices. It takes more after a ball that
# was quick, and fewer after one that was not.
FIRST_SIZE, GROWTH, SHRINKING = 60, 1.15, 0.7
_WORK_PER_EDGE = 400


def ball(
    graph: Graph, center: int, size: int, control: Control, free: Sequence[bool] | None = None
) -> dict[int, int]:
    """Up to so many vertices, or `free` ones, each with its place in a breadth-first search."""
    queue, places = [center], {center: 0}
    for v in queue:
        control.monitor.spend(_WORK_PER_EDGE * (1 + len(around := graph.native.neighbors(v))))
        for w in around:
            if len(places) < size and w not in places and (free is None or free[w]):
                places[w] = len(queue)
                queue.append(w)
    return places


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
