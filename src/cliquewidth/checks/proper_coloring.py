"""The check of a colouring."""

from collections.abc import Sequence

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, bicliques_of, names_of
from cliquewidth.runtime.units import excerpt


def count_proper(instance: Instance, coloring: Sequence[int]) -> int:
    """The number of colours. Raises `InvalidSolution` if the ends of an edge share one."""
    number = {color: c for c, color in enumerate(set(coloring))}
    if clash := _first_clash(instance, [number[color] for color in coloring]):
        u, v = (excerpt(names_of(instance)[end]) for end in clash)
        raise InvalidSolution(f"{u} and {v} are adjacent, and have the same colour.")
    return len(number)


def _first_clash(instance: Instance, coloring: list[int]) -> Sequence[int] | None:
    if isinstance(instance, Graph):
        ends = np.array(coloring, np.int32)[instance.edges]
        return instance.edges[ends[:, 0] == ends[:, 1]][:1].ravel().tolist() or None
    graph = bicliques_of(instance)
    for v, seen in enumerate(graph.around([1 << color for color in coloring])):
        if seen >> coloring[v] & 1:
            return v, next(w for w in graph.neighbors(v) if coloring[w] == coloring[v])
    return None
