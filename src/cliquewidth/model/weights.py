"""The weights that a problem is given, for vertices or for edges.

As in NetworkX, whatever has no weight weighs 1. If all lack one, it is taken for a slip.
"""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, cast

from cliquewidth.errors import InputError, warn
from cliquewidth.graphs import as_read
from cliquewidth.graphs.graph import Digraph, Graph, NetworkXGraph
from cliquewidth.graphs.libraries import EdgeWeight, of_networkx
from cliquewidth.graphs.multigraph import ENERGIES, Use
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.model.host import Host, Source, as_graph, as_host, names_of
from cliquewidth.model.sources import as_dict, converted, is_a
from cliquewidth.runtime.units import counted, excerpt

# A pandas Series counts as a mapping.
Weight: TypeAlias = str | Mapping[Any, Any] | Callable[..., Any] | None


def is_weight(weight: object) -> bool:
    return isinstance(weight, str | Mapping | None) or callable(weight) or _is_series(weight)


def check_weight(weight: object, attribute: str, keys: str) -> None:
    if not is_weight(weight):
        raise InputError(
            f"weight must be the name of {attribute} attribute, or a mapping or function from "
            f"{keys} to numbers, not {excerpt(weight)}."
        )


def _is_series(weight: object) -> bool:
    return is_a(weight, "pandas", "Series")


def vertex_weights(host: Host, weight: Weight) -> Scaled:
    names = names_of(host)
    if weight is None:
        if isinstance(host, Graph) and host.unseen_file:
            _say_unused(host, host.vertex_weights, "vertex")
        return Scaled([1] * len(names))
    return Scaled.of(given_vertex_weights(host, weight, 1), lambda v: excerpt(names[v]))


def given_vertex_weights(host: Host, weight: Any, default: int) -> list[Any]:
    names = names_of(host)
    if _is_series(weight):
        weight = as_dict(weight)
        # An index that was never set counts from 0, and matches vertices by chance.
        if 0 < (missing := sum(name not in weight for name in names)) < len(names):
            left_out = counted(missing, "vertex", "vertices")
            warn(f"The Series leaves out {left_out}. Each weighs {default}.")
    if callable(weight) and not isinstance(weight, Mapping):
        given = list(map(weight, names))
    elif isinstance(weight, Mapping):
        if names and (weight or default) and not any(name in weight for name in names):
            raise InputError("No key of the weights is a vertex of the graph.")
        given = [weight.get(name, default) for name in names]
    elif not isinstance(host, Graph):
        raise InputError("An expression has no attributes. Pass weight={vertex: weight, ...}.")
    elif names and not any(weight in data for data in host.attributes):
        keys = sorted({str(key) for data in host.attributes for key in data} - {as_read.KEY})
        raise InputError(
            f"No vertex has the attribute {excerpt(weight)} to take as its weight."
            + f" They have {excerpt(keys)}." * bool(keys)
        )
    else:
        given = [data.get(weight, default) for data in host.attributes]
    return given


def with_edge_weights(source: Source, weight: Weight, use: Use) -> Host:
    """The host with these weights, and no others. If there are any, it is a `Graph`."""
    if isinstance(source, Host) and weight is None:
        return replace(source, weights=None) if isinstance(source, Graph) else source
    if weight is None:
        if isinstance(found := converted(source, None, use), Graph) and found.unseen_file:
            _say_unused(found, found.weights, "edge")
        return with_edge_weights(found, None, use)
    if isinstance(weight, str):
        if not isinstance(host := as_host(source, weight, use), Graph):
            raise InputError("An expression has no attributes. Pass weight={(u, v): weight, ...}.")
        return host
    if reads_attributes(source, weight):
        return of_networkx(cast(NetworkXGraph, source), cast(EdgeWeight, weight), use)
    graph = as_graph(as_host(source, None, use))
    if callable(weight) and not isinstance(weight, Mapping):
        weigh, names = edge_weight(source, weight), graph.names
        return replace(graph, weights=[weigh(names[u], names[v]) for u, v in graph.pairs()])
    if is_a(source, "networkx", "Graph") and use not in ("cuts", *ENERGIES):
        as_read.say_outweighed(cast(NetworkXGraph, source))
    mapping = weight if isinstance(weight, Mapping) else as_dict(weight)
    return replace(graph, weights=_looked_up(graph, mapping))


def _say_unused(graph: Graph, weights: Sequence[Any] | None, kind: str) -> None:
    if weights and any(weight != 1 for weight in weights):
        warn(
            f"Not using the {kind} weights of {graph.unseen_file}. To use them, give "
            'weight="weight". A graph from cliquewidth.read brings no such note.'
        )


def edge_weight(source: Any, weight: Callable[..., Any]) -> Callable[[Any, Any], Any]:
    """The function takes the two ends, or as in NetworkX the attributes of the edge too."""
    if takes(weight, 2):
        return weight
    if takes(weight, 3) and is_a(source, "networkx", "Graph"):
        return lambda u, v: weight(u, v, source[u][v])
    raise InputError(
        "A function for the weight of an edge takes (u, v), or on a NetworkX graph (u, v, data)."
    )


def reads_attributes(source: Any, weight: Any) -> bool:
    """Is it a function of (u, v, data)? For a MultiGraph, `data` has all the parallel edges."""
    is_simple = is_a(source, "networkx", "Graph") and not source.is_multigraph()
    return is_simple and callable(weight) and takes(weight, 3) and not takes(weight, 2)


def takes(function: Callable[..., Any], count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # Some built-in functions do not say.
        pass
    return True


def _looked_up(graph: Graph, weight: Mapping[Any, Any]) -> list[Any]:
    """An arc has the weight of its reverse if it has none of its own."""
    weights, found = [], False
    for i, (u, v) in enumerate(graph.edges.tolist()):
        pair = graph.names[u], graph.names[v]
        given = [weight[key] for key in (pair, pair[::-1], frozenset(pair)) if key in weight]
        if not isinstance(graph, Digraph) and any(other != given[0] for other in given[1:]):
            raise InputError(f"The weights differ on {graph.describe_edge(i)}: {excerpt(given)}.")
        weights.append(given[0] if given else 1)
        found |= bool(given)
    if weights and not found:
        raise InputError("No key of the weights is an edge of the graph.")
    return weights
