"""The shapes of instance that several methods suit. None allows a `Size` unless it says so."""

from collections.abc import Sequence

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import Suits
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.connected import is_connected_set
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.constraints.dominated_edges import DominatedEdges
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs, excused_in
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import OUT, Instance
from cliquewidth.model.network.shapes import Districts


def just(*kinds: type[Constraint]) -> Suits:
    shape = frozenset(kinds)
    return lambda instance: instance.shape == shape


def at_any_size(suits: Suits) -> Suits:
    return lambda instance: suits(instance.with_size(None))


def density(instance: Instance) -> float:
    """The share of all pairs that are edges of a graph. It is 0 for an expression."""
    return 2 * (instance.elements - instance.vertices) / max(instance.vertices, 1) ** 2


def low_density(instance: Instance) -> float:
    """The same as a vertex of low degree sees it, so that one dense corner does not count."""
    if not density(instance):
        return 0
    n = instance.vertices
    return int(np.partition(instance.graph.degrees, n // 4)[n // 4]) / n


def is_rule(instance: Instance) -> bool:
    """Is all that it asks some forbidden pairs, needs and domains?"""
    return instance.has_only(ForbiddenPairs, Needs)


def is_independence(instance: Instance) -> bool:
    """One of its two colours must be an independent set. It may have domains."""
    return is_rule(instance) and instance.rule.independent_color is not None


def is_plain_independence(instance: Instance) -> bool:
    return is_independence(instance) and not instance.allowed


def is_very_dense_independence(instance: Instance) -> bool:
    """Its sets are so small that methods which pass over all edges are not worth their turn."""
    return (
        instance.elements > 100_000 and is_independence(instance) and low_density(instance) > 0.25
    )


def is_domination(instance: Instance) -> bool:
    """Vertices may be excluded or excused, but not included."""
    plain = is_rule(instance) and instance.rule.is_domination
    return plain and all(colors == OUT for colors in instance.allowed.values())


def is_weighted_cover(instance: Instance) -> bool:
    """Domination in which no needy vertex is a candidate, and the candidates differ in weight."""
    if (
        not is_domination(instance)
        or len(instance.allowed.keys() | excused_in(instance)) < instance.vertices
    ):
        return False
    return (
        len({loss for v, loss in enumerate(instance.objective.losses) if v not in instance.allowed})
        > 1
    )


def is_connected(instance: Instance) -> bool:
    return is_connected_set(instance) and not instance.has(Size)


def is_plain_cut(instance: Instance) -> bool:
    plain = instance.is_just(CutCosts) and not instance.allowed
    return plain and not any(instance.objective.losses)


def is_chromatic(instance: Instance) -> bool:
    return is_coloring(instance) and instance.get(Distinct).q is None


def is_matching(instance: Instance) -> bool:
    """Of listed edges, and at any size."""
    return instance.listed and instance.with_size(None).is_just(DisjointEdges)


def is_plain_edge_domination(instance: Instance) -> bool:
    return instance.is_just(DominatedEdges) and not instance.listed


def districts_of(instance: Instance) -> Districts | None:
    known = instance.get(Network).known if instance.has(Network) else None
    return known if isinstance(known, Districts) else None


def districts_as_witness(instance: Instance, parts: Sequence[int]) -> Witness:
    """From the part of each vertex."""
    districts = districts_of(instance)
    witness = districts and instance.get(Network).completed(
        instance, np.array(parts), districts.parts
    )
    assert witness
    return witness
