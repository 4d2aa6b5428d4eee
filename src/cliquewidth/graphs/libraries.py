"""The graphs of igraph and rustworkx, which are read without importing either."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.arrays import completed, weight_in
from cliquewidth.graphs.graph import Graph, check_names


def of_igraph(graph: Any, weight: str | None) -> Graph:
    """Vertices are named by the attribute "name", or else by their indices."""
    if graph.is_directed():
        raise InputError("The graph is directed. Pass graph.as_undirected() instead.")
    columns = {key: graph.vs[key] for key in graph.vs.attributes()}
    names = columns.get("name", columns.get("_nx_name", range(graph.vcount())))
    check_names(names, "The graph")
    if not _are_names(names):
        raise InputError('The attribute "name" must tell the vertices apart, and does not.')
    attributes = [
        {key: x for key, x in zip(columns, row, strict=True) if x is not None}
        for row in zip(*columns.values(), strict=True)
    ]
    weights = graph.es[weight] if weight in graph.es.attributes() else None
    return _graph(names, graph.get_edgelist(), attributes, weights)


def of_rustworkx(graph: Any, weight: str | None) -> Graph:
    """Vertices are named by their payloads if those tell them apart, or else by their indices."""
    if hasattr(graph, "in_degree"):
        raise InputError("The graph is directed. Pass graph.to_undirected() instead.")
    indices, payloads = list(graph.node_indices()), graph.nodes()
    attributes = [data if isinstance(data, Mapping) else {} for data in payloads]
    named = ([data.get(key) for data in attributes] for key in ("__networkx_node__", "name"))
    names = next(filter(_are_names, (payloads, *named)), indices)
    number, edges = {index: v for v, index in enumerate(indices)}, graph.weighted_edge_list()
    weights = [weight_in(data, weight) for _, _, data in edges]
    return _graph(names, [(number[u], number[v]) for u, v, _ in edges], attributes, weights)


def _are_names(names: Sequence[Any]) -> bool:
    try:
        return len(set(names) - {None}) == len(names)
    except TypeError:
        return False


def _graph(
    names: Sequence[Hashable],
    pairs: Sequence[tuple[int, int]],
    attributes: Sequence[Mapping[str, Any]],
    weights: Sequence[Any] | None,
) -> Graph:
    return Graph.simplified(
        names,
        np.sort(np.array(pairs, np.int64).reshape(-1, 2)),
        attributes,
        weights=completed(weights or ()),
    )
