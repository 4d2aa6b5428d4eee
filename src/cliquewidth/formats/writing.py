"""A graph as the text of a format, with a warning for what that cannot hold."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.numbered import numbering
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.simple import simple
from cliquewidth.runtime.units import excerpt


def write(graph: Graph, name: str) -> Iterator[str]:
    format, lost = FORMATS[name], []
    if graph.weights is not None and not format.edge_weights:
        graph = replace(graph, weights=None)
        lost.append("the edge weights are left out")
    if graph.vertex_weights and not format.vertex_weights:
        lost.append("the vertex weights are left out")
    copied = graph.vertex_weights if name == "dimacs" else None
    for weight in (*(graph.weights or ()), *(copied or ())):
        if isinstance(weight, str | bool):
            raise InputError(f"The weight {excerpt(weight)} is no number, and cannot be written.")
    if not format.names:
        first = 0 if format.module == "graph6" else 1
        graph = _in_order(graph, numbering(graph.names, first), first)
        if any(str(name) != str(v) for v, name in enumerate(graph.names, first)):
            lost.append(f"the vertices are numbered from {first} in their order")
    if lost:
        warn(f"In {name}, {' and '.join(lost)}.")
    assert format.writer
    lines: Iterator[str] = getattr(import_module(f"{__package__}.{format.module}"), format.writer)(
        graph
    )
    return lines


def _in_order(graph: Graph, numbers: list[int], first: int) -> Graph:
    place = np.array(numbers, np.int64) - first
    order = np.argsort(place).tolist()
    attributes = [graph.attributes[v] for v in order] if graph.attributes else ()
    names = [graph.names[v] for v in order]
    return simple(Multigraph(names, place[graph.edges], attributes, graph.weights))
