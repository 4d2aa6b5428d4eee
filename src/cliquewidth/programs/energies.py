"""Ising models and QUBOs as cuts, in which each vertex also has a cost for side 1.

With x for the side of a vertex and c for whether an edge is cut, a spin is s = 2x - 1. So a product
of two spins is 1 - 2c, and a product of two bits is (x + x' - c) / 2.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, as_graph, edge_count
from cliquewidth.instances.terms import Terms
from cliquewidth.programs.cuts import CutSpace, by_kind
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective


def spin_space(instance: Instance, terms: Terms) -> tuple[Instance, CutSpace]:
    couplings = terms.quadratic
    total = couplings[0] * edge_count(instance) if len(couplings) == 1 else sum(couplings)
    return _space(instance, terms, Fraction(2), total - sum(terms.linear))


def bit_space(instance: Instance, terms: Terms) -> tuple[Instance, CutSpace]:
    graph, losses = as_graph(instance), [2 * term for term in terms.linear]
    for (u, v), weight in zip(graph.pairs(), on_each_edge(graph, terms), strict=True):
        losses[u] += weight
        losses[v] += weight
    return _space(instance, terms._replace(linear=losses), Fraction(1, 2), 0)


def on_each_edge(graph: Graph, terms: Terms) -> Sequence[int]:
    return list(terms.quadratic) * (len(graph.edges) if len(terms.quadratic) == 1 else 1)


def _space(
    instance: Instance, terms: Terms, unit: Fraction, offset: int
) -> tuple[Instance, CutSpace]:
    weights = list(terms.quadratic)
    if isinstance(instance, Graph):
        instance, weights = by_kind(
            instance, on_each_edge(instance, terms) if len(instance.edges) else []
        )
    common = math.gcd(*weights, *terms.linear) or 1
    losses = [term // common for term in terms.linear]
    space = CutSpace.of(instance, [weight // common for weight in weights], Conditions())
    objective = Objective((0, 1), losses, unit * common, terms.scale, offset)
    return instance, replace(space, objective=objective)
