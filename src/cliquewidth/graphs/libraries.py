"""The graphs of NetworkX, igraph and rustworkx, which are read without importing any."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, compress
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs import as_read
from cliquewidth.graphs.arrays import completed, weight_in
from cliquewidth.graphs.graph import Graph, NetworkXGraph, check_names
from cliquewidth.graphs.multigraph import ENERGIES, Caveat, Multigraph, Use, heed
from cliquewidth.graphs.simple import simple
from cliquewidth.runtime.units import excerpt

# The name of an attribute, or a function of the two ends and all attributes.
EdgeWeight = str | Callable[[Any, Any, Mapping[str, Any]], Any] | None


def of_networkx(graph: NetworkXGraph, weight: EdgeWeight, use: Use) -> Graph:
    """It may come from `read`, and then means what its file says."""
    if graph.is_directed() or graph.is_multigraph():
        return simple(_as_given(graph, weight), use)
    caveats, matrix = as_read.about(graph)
    # All that was read has had its warning, but for the loops that the user has added.
    quietly = not any(v in around for v, around in graph.adjacency())
    is_energy = use in ENERGIES
    lists_matter = weight is not None or use in ("routes", "cycles") or is_energy
    if callable(weight) and not is_energy:
        weight = partial(_but_for_loops, weight)
    if (lists_matter and as_read.has_notable_edges(graph)) or (
        is_energy and as_read.has_terms(graph)
    ):
        found = _as_listed(graph, weight, matrix == "symmetric")
    elif weight is None and quietly and not is_energy:
        heed(caveats, use)
        return Graph.from_networkx(graph)
    else:
        found = _as_given(graph, weight)
    return simple(
        replace(found, caveats=caveats, is_matrix=bool(matrix)), use, None if quietly else ""
    )


def _but_for_loops(weight: Callable[..., Any], u: Hashable, v: Hashable, data: Any) -> Any:
    """They are dropped, so the user's function need not have a value for them."""
    return 0 if u == v else weight(u, v, data)


def _as_given(graph: NetworkXGraph, weight: EdgeWeight) -> Multigraph:
    names, adjacency = list(graph), dict(graph.adjacency())
    number, around = {name: v for v, name in enumerate(names)}, list(adjacency.values())
    tails = np.repeat(np.array([number[v] for v in adjacency], np.int64), list(map(len, around)))
    heads = np.fromiter(map(number.__getitem__, chain.from_iterable(around)), np.int64)
    ends = np.stack([tails, heads], axis=1)[once := (tails <= heads) | graph.is_directed()]
    values = chain.from_iterable(neighbors.values() for neighbors in around)
    listed: list[Any] = list(compress(values, once.tolist()))
    if graph.is_multigraph():
        ends = np.repeat(ends, list(map(len, listed)), axis=0)
        listed = [data for parallel in listed for data in parallel.values()]
    return replace(
        _of_networkx(graph, ends, listed, weight),
        directed=graph.is_directed(),
        caveats=_refusal("to_undirected") * graph.is_directed(),
    )


def _as_listed(graph: NetworkXGraph, weight: EdgeWeight, symmetric: bool) -> Multigraph:
    def weigh(one: as_read.Listing) -> Any:
        if callable(weight):
            return weight(one.tail, one.head, one.data)
        return weight and one.data.get(weight)

    listed = list(as_read.listings(graph, weigh, symmetric))
    number = {name: v for v, name in enumerate(graph)}
    ends = np.array([(number[one.tail], number[one.head]) for one in listed], np.int64)
    said = [one.directed for one in listed]
    return replace(
        _of_networkx(graph, ends.reshape(-1, 2), [one.data for one in listed], weight),
        directed=np.array(said, bool) if any(said) else None if None in said else False,
    )


def _of_networkx(
    graph: NetworkXGraph, ends: Any, listed: Sequence[Mapping[str, Any]], weight: EdgeWeight
) -> Multigraph:
    check_names(names := list(graph), "The graph")
    weights = None
    if callable(weight):
        rows = zip(ends.tolist(), listed, strict=True)
        weights = [weight(names[u], names[v], data) for (u, v), data in rows]
    elif weight is not None:
        if listed and not any(weight in data for data in listed):
            keys = sorted({str(key) for data in listed for key in data} - {as_read.KEY})
            raise InputError(
                f"No edge has the attribute {excerpt(weight)} to take as its weight."
                + f" They have {excerpt(keys)}." * bool(keys)
            )
        weights = [data.get(weight, 1) for data in listed]
    return Multigraph(names, ends, [data for _, data in graph.nodes(data=True)], weights)


def _refusal(method: str) -> list[Caveat]:
    message = f"The graph is directed. Pass graph.{method}() instead."
    return [Caveat.only_for(["routes"], message)]


def of_igraph(graph: Any, weight: str | None) -> Multigraph:
    """Vertices are named by the attribute "name", or else by their indices."""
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
    refusal = _refusal("as_undirected") * graph.is_directed()
    return _graph(names, graph.get_edgelist(), attributes, weights, refusal)


def of_rustworkx(graph: Any, weight: str | None) -> Multigraph:
    """Vertices are named by their payloads if those tell them apart, or else by their indices."""
    indices, payloads = list(graph.node_indices()), graph.nodes()
    attributes = [data if isinstance(data, Mapping) else {} for data in payloads]
    named = ([data.get(key) for data in attributes] for key in ("__networkx_node__", "name"))
    names = next(filter(_are_names, (payloads, *named)), indices)
    number, edges = {index: v for v, index in enumerate(indices)}, graph.weighted_edge_list()
    weights = [weight_in(data, weight) for _, _, data in edges]
    refusal = _refusal("to_undirected") * hasattr(graph, "in_degree")
    pairs = [(number[u], number[v]) for u, v, _ in edges]
    return _graph(names, pairs, attributes, weights, refusal)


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
    refusal: Sequence[Caveat],
) -> Multigraph:
    """A directed graph comes with a refusal for the problems that take none."""
    ends = np.array(pairs, np.int64).reshape(-1, 2)
    return Multigraph(
        names,
        ends if refusal else np.sort(ends),
        attributes,
        completed(weights or ()),
        directed=bool(refusal),
        caveats=refusal,
    )
