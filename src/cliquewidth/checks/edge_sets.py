"""Checks of solutions that consist of edges."""

from collections.abc import Sequence

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.graph import Graph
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
