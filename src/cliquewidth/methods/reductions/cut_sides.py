"""A cut and its mirror image are one solution, unless some vertices are given their sides."""

from dataclasses import replace

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import Reduction
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts
from cliquewidth.model.fixing import fix
from cliquewidth.model.host import names_of
from cliquewidth.model.instance import OUT, Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import MANY


def _fields_as_edges(instance: Instance, control: Control) -> Transformation | None:
    """What a vertex costs on side 1 becomes the weight of its edge to a new vertex on side 0."""
    n, losses = instance.vertices, instance.objective.losses
    if not any(losses):
        return None
    graph = instance.graph
    edges = np.concatenate([graph.edges, np.stack([np.arange(n), np.full(n, n)], 1)])
    weights = [*instance.get(CutCosts).edge_weights(graph), *(-loss for loss in losses)]
    order = np.argsort(edges[:, 0], kind="stable")
    whole = Graph(range(n + 1), edges[order].astype(np.int32))
    part = cuts(whole, [weights[edge] for edge in order.tolist()])
    part = part.narrowed(instance.allowed and {**instance.allowed, n: OUT})
    return Transformation.to(instance, part, lambda sides: [side ^ sides[n] for side in sides[:n]])


def _fix_sides(instance: Instance, control: Control) -> Transformation:
    """The tables of a cheapest cut know no domains, so the vertices with one become one."""
    if not (allowed := instance.allowed):
        return Transformation([instance], 0, lambda sides: [side ^ sides[0] for side in sides])
    if not all(allowed.values()):
        raise Infeasible("a vertex is both included and excluded")
    fixed = fix(instance, sorted(allowed), [min(allowed[v]) for v in sorted(allowed)])
    return fixed._replace(parts=[replace(fixed.part, allowed={})])


def _fix_first_side(instance: Instance, control: Control) -> Transformation | None:
    if not (instance.get(CutCosts).mirrored and instance.vertices):
        return None
    return Transformation([instance.narrowed({0: OUT})])


def _drop_edges(instance: Instance, control: Control) -> Transformation:
    """Every set is a cut, whatever the edges."""
    bare = Graph(names_of(instance.host), np.empty((0, 2), np.int32))
    return Transformation([cuts(bare, [1]).narrowed(instance.allowed)])


CUT_SIDES = (
    Reduction("fields_as_edges", _fields_as_edges, just(CutCosts), required=True),
    Reduction("fixed_sides", _fix_sides, just(CutCosts), required=True),
    Reduction("first_side", _fix_first_side, just(CutCosts), MANY, True),
    Reduction("any_cut", _drop_edges, just(CutCosts), ("all", "count"), True),
)
