"""A graph as a set of neighbours for each vertex, for rules that are written in Python."""

from collections.abc import Iterable, Mapping, Sized

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# Python takes about a second for so many vertices and edges. Larger graphs go without such rules.
LARGEST = 300_000
# A kernel is planned anew only if it has lost this share of the vertices and edges.
_WORTHWHILE = 0.03
_WORK_PER_ELEMENT = 600


def neighbor_sets(instance: Instance, control: Control) -> dict[int, set[int]]:
    control.monitor.spend(_WORK_PER_ELEMENT * instance.elements)
    return {v: set(instance.graph.native.neighbors(v)) for v in range(instance.vertices)}


def is_worthwhile(instance: Instance, around: Mapping[int, Sized]) -> bool:
    size = len(around) + sum(map(len, around.values())) // 2
    return bool(size < (1 - _WORTHWHILE) * (instance.vertices + len(instance.graph.edges)))


def graph_of(around: Mapping[int, Iterable[int]]) -> tuple[list[int], Graph]:
    """The vertices that are left, and the graph on them."""
    number = {v: i for i, v in enumerate(around)}
    edges = sorted((i, number[w]) for v, i in number.items() for w in around[v] if number[w] > i)
    return list(number), Graph(list(number), np.array(edges, np.int32).reshape(-1, 2))
