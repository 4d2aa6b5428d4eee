"""What a question is asked about: a graph or an expression."""

import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from cliquewidth.errors import LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.bicliques import Bicliques
from cliquewidth.graphs.graph import Graph, NetworkXGraph
from cliquewidth.graphs.multigraph import Multigraph, Use, ends_of
from cliquewidth.graphs.points import Points
from cliquewidth.instances.sources import converted
from cliquewidth.runtime.control import memory_limit
from cliquewidth.runtime.units import counted, show_bytes

Instance: TypeAlias = Graph | Expression
# What a user may give as a graph. Edge lists and matrices are iterable.
Source: TypeAlias = (
    "NetworkXGraph | Instance | Multigraph | Points | str | os.PathLike[str] | Iterable[Any]"
)

_MOST_VERTICES_TO_LIST, _FEW_EDGES_PER_VERTEX = 2000, 20
# What an edge takes at the peak, while the edges of an expression are listed and sorted.
_BYTES_PER_EDGE = 48


def as_instance(source: Source, weight: str | None = None, use: Use = "plain") -> Instance:
    """`weight` is the edge attribute to keep. Lists and matrices have only "weight"."""
    if isinstance(source, Instance):
        return source
    instance = converted(source, weight, use)
    if weight is None and isinstance(instance, Graph):
        return replace(instance, weights=None)
    return instance


def names_of(instance: Instance) -> Sequence[Hashable]:
    return instance.names if isinstance(instance, Graph) else instance._vertices.names


def bicliques_of(instance: Instance) -> Bicliques:
    return instance.bicliques if isinstance(instance, Graph) else instance._flattened.bicliques


def edge_count(instance: Instance) -> int:
    return len(instance.edges) if isinstance(instance, Graph) else instance._edges


def is_cheap_to_list(instance: Instance) -> bool:
    """Is it a graph, or an expression so small that it may as well be treated as one?"""
    if isinstance(instance, Graph):
        return True
    return len(names_of(instance)) <= _MOST_VERTICES_TO_LIST and fits_as_graph(instance)


def first_non_edge(instance: Instance, pairs: Sequence[tuple[int, int]]) -> tuple[int, int] | None:
    if isinstance(instance, Expression) and (
        len(names_of(instance)) <= _MOST_VERTICES_TO_LIST
        or not fits_as_graph(instance)
        or edge_count(instance) > _FEW_EDGES_PER_VERTEX * len(names_of(instance))
    ):
        adjacent = bicliques_of(instance).are_edges(pairs)
    else:
        graph = as_graph(instance)
        wanted, codes = graph.codes_for(pairs), np.append(graph.codes, -1)
        adjacent = (codes[np.searchsorted(codes[:-1], wanted)] == wanted).tolist()
    return None if all(adjacent) else pairs[adjacent.index(False)]


def as_graph(instance: Instance) -> Graph:
    """Lists the edges of an expression, within the limits that govern."""
    if isinstance(instance, Graph):
        return instance
    if not fits_as_graph(instance):
        raise LimitError(
            f"This needs a list of the expression's {counted(edge_count(instance), 'edge')}, which "
            f"would take about {show_bytes(edge_count(instance) * _BYTES_PER_EDGE)}. "
            f"The memory limit is {show_bytes(memory_limit())}."
        )
    return Graph(names_of(instance), ends_of(bicliques_of(instance).codes()))


def fits_as_graph(expression: Instance) -> bool:
    if isinstance(expression, Graph):
        return True
    most = memory_limit() // _BYTES_PER_EDGE
    return len(names_of(expression)) ** 2 // 2 <= most or edge_count(expression) <= most
