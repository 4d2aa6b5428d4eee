"""Checks of solutions that consist of edges."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance, first_non_edge, names_of
from cliquewidth.runtime.units import excerpt


def edges_value(instance: Instance, pairs: Sequence[tuple[int, int]]) -> Value:
    """Their weight, or their number if the instance has no weights. They must be edges."""
    if pair := first_non_edge(instance, pairs):
        u, v = (excerpt(names_of(instance)[end]) for end in pair)
        raise InvalidSolution(f"There is no edge between {u} and {v}.")
    if not isinstance(instance, Graph) or instance.weights is None:
        return len(pairs)
    scaled = instance.scaled_weights
    return scaled.value(sum(scaled.integers[e] for e in instance.edge_numbers(pairs).tolist()))


def check_matching(instance: Instance, pairs: Sequence[tuple[int, int]], perfect: bool) -> None:
    names = names_of(instance)
    counts = np.bincount(np.array(pairs, int).ravel(), minlength=len(names))
    if (counts > 1).any():
        raise InvalidSolution(f"{excerpt(names[int(counts.argmax())])} is on two edges of the set.")
    if perfect and not counts.all():
        raise InvalidSolution(f"{excerpt(names[int(counts.argmin())])} is on no edge of the set.")


def check_tree(
    instance: Instance, pairs: Sequence[tuple[int, int]], terminals: Sequence[int]
) -> None:
    names, edges = names_of(instance), np.array(pairs, np.int32).reshape(-1, 2)
    component = Graph(names, edges).native.components()
    members = np.concatenate([terminals, np.setdiff1d(edges, terminals)]).astype(int)
    if (apart := component[members] != component[members[0]]).any():
        u, v = (excerpt(names[end]) for end in (members[0], members[apart.argmax()]))
        raise InvalidSolution(f"The edges are no tree: no path in them leads from {u} to {v}.")
    if len(edges) >= len(members):
        raise InvalidSolution("The edges are no tree: they hold a cycle.")


def route_value(instance: Instance, order: Sequence[int], closed: bool) -> Value:
    """Of a path or a cycle through all vertices: its weight, or else their number."""
    names, route = names_of(instance), "cycle" if closed else "path"
    if missing := set(range(len(names))).difference(order):
        raise InvalidSolution(f"{excerpt(names[min(missing)])} is not on the {route}.")
    directed = isinstance(instance, Digraph)
    if closed and len(order) < 3 - directed:
        raise InvalidSolution(f"A cycle needs at least {'two' if directed else 'three'} vertices.")
    steps = list(pairwise([*order, *order[:1]] if closed else order))
    if pair := first_non_edge(instance, steps):
        u, v = (excerpt(names[end]) for end in pair)
        cause = "no edge leads that way" if directed else "they are not adjacent"
        raise InvalidSolution(f"{v} follows {u} on the {route}, but {cause}.")
    weighted = isinstance(instance, Graph) and instance.weights is not None
    return edges_value(instance, steps) if weighted else len(order)
