"""What a question is asked about: a graph or an expression."""

from collections.abc import Hashable, Sequence
from typing import TypeAlias

from cliquewidth.bicliques import Bicliques
from cliquewidth.expressions.expression import Expression
from cliquewidth.graph import Graph, NetworkXGraph

Instance: TypeAlias = Graph | Expression


def as_instance(source: "NetworkXGraph | Instance") -> Instance:
    return source if isinstance(source, Instance) else Graph.from_networkx(source)


def names_of(instance: Instance) -> Sequence[Hashable]:
    return instance.names if isinstance(instance, Graph) else instance._vertices.names


def bicliques_of(instance: Instance) -> Bicliques:
    return instance.bicliques if isinstance(instance, Graph) else instance._flattened.bicliques


def edge_count(instance: Instance) -> int:
    return len(instance.edges) if isinstance(instance, Graph) else instance._edges


def as_graph(instance: Instance) -> Graph:
    """Lists the edges of an expression."""
    if isinstance(instance, Graph):
        return instance
    instance._check_listable()
    edges = {(u, v) if u < v else (v, u) for u, v in bicliques_of(instance).edges()}
    return Graph.simplified(names_of(instance), list(edges))
