"""A cut and its mirror image are one solution, unless some vertices are given their sides."""

from dataclasses import replace
from functools import partial

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import names_of
from cliquewidth.programs.cuts import CutSpace, by_kind
from cliquewidth.runtime.control import Control
from cliquewidth.slicing.cuts import CutSlices
from cliquewidth.solving.problem import Infeasible, Kernel, Model, Reduction
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.state_space import MANY


def _fields_as_edges(model: Model[CutSpace], control: Control) -> Kernel | None:
    """What a vertex costs on side 1 becomes the weight of its edge to a new vertex on side 0."""
    space, n = model.space, model.space.vertices
    if not any(space.objective.losses):
        return None
    edges = np.concatenate([model.graph.edges, np.stack([np.arange(n), np.full(n, n)], 1)])
    weights = [*space.edge_weights(model.graph), *(-loss for loss in space.objective.losses)]
    order = np.argsort(edges[:, 0], kind="stable")
    whole = Graph(range(n + 1), edges[order].astype(np.int32))
    graph, distinct = by_kind(whole, [weights[edge] for edge in order.tolist()])
    inner = Model(model.problem, graph, CutSpace.of(graph, distinct, Conditions()))
    return Kernel(inner, lambda sides: [side ^ sides[n] for side in sides[:n]])


def _fix_sides(model: Model[CutSpace], control: Control) -> Kernel:
    """The tables of a cheapest cut know no conditions, so the vertices with one become one."""
    if not model.space.conditions:
        return Kernel(model, lambda sides: [side ^ sides[0] for side in sides])
    slices = CutSlices(model.space, model.graph, sorted(model.space.conditions.allowed))
    if not slices.count or (only := slices.get(0)) is None:
        raise Infeasible("a vertex is both included and excluded")
    free = replace(only.space, conditions=Conditions())
    return Kernel(Model(model.problem, slices.rest, free), partial(slices.whole_coloring, only))


def _fix_first_side(model: Model[CutSpace], control: Control) -> Kernel | None:
    if not model.space.mirrored:
        return None
    conditions = Conditions({0: frozenset([0])}).on(range(model.space.vertices))
    return Kernel(replace(model, space=replace(model.space, conditions=conditions)))


def _drop_edges(model: Model[CutSpace], control: Control) -> Kernel:
    """Every set is a cut, whatever the edges."""
    bare = Graph(names_of(model.instance), np.empty((0, 2), np.int32))
    return Kernel(Model(model.problem, bare, CutSpace.of(bare, [1], model.space.conditions)))


CUT_SIDES = (
    Reduction(_fields_as_edges, required=True),
    Reduction(_fix_sides, required=True),
    Reduction(_fix_first_side, MANY, required=True),
    Reduction(_drop_edges, ("all", "count"), required=True),
)
