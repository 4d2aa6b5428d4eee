"""The stage "split": from an instance to parts that have no edges between them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, cast

import numpy as np

from cliquewidth import _native
from cliquewidth.errors import warn
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.forms import Witness, gathered
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.adjacent import Adjacent
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.refusal import too_many_labels
from cliquewidth.tables.program import Goal
from cliquewidth.tables.programs.paper import departure, expression_kind
from cliquewidth.widths.narrowest import narrowest_postfix

# Components up to this size are not worth a search each, and are taken in batches of the second.
_TINY_COMPONENT, _BATCH = 12, 240
# From so many vertices on, renumbering saves more cache misses than it costs (the study `scale`).
_BEYOND_CACHE = 5000
# With less, the search for an expression might not even find the twins.
_LEAST_SEARCH = SECOND // 50


def into_components(
    instance: Instance, goal: Goal, control: Control, whole: bool
) -> Transformation:
    """Unless it has to stay `whole`."""
    separable = not whole and all(constraint.separable for constraint in instance.constraints)
    if not (separable and isinstance(instance.host, Graph)):
        return _into(instance, ())
    return _into(instance, _components(instance.host, control))


def into_expression(
    instance: Instance, goal: Goal, control: Control, whole: bool
) -> Transformation:
    """For the tight method: one part, on an expression of the kind that the paper asks for."""
    if reason := departure(instance, goal):
        warn(f"The tight method cannot keep the paper's bound here: {reason}.")
        return into_components(instance, goal, control, whole)
    # Cliques have no tables. Each of their cases gets an expression of its own.
    if not isinstance(instance.host, Graph) or instance.has(Adjacent):
        return _into(instance, ())
    return _into(instance, [_as_expression(instance.host, expression_kind(instance), control)])


def _into(instance: Instance, hosts: Sequence[tuple[Sequence[int], Host]]) -> Transformation:
    if not hosts:
        return Transformation([instance], members=[range(instance.vertices)])
    parts, members = [instance.on(*pair) for pair in hosts], [vertices for vertices, _ in hosts]

    def lift(*found: Witness) -> Witness:
        return gathered(instance.form, list(zip(members, found, strict=True)))

    return Transformation(parts, sum(part.least for part in parts) - instance.least, lift, members)


def _as_expression(
    graph: Graph, kind: Literal["multi", "fuse"], control: Control
) -> tuple[Sequence[int], Expression]:
    # Numbers as titles, so that the expression's vertices can be told by them.
    numbered = replace(graph, names=range(len(graph.names)))
    control.begin("searching for an expression")
    work = max(control.search_work or 2 * SECOND, _LEAST_SEARCH)
    if (postfix := narrowest_postfix(numbered, kind, control, work)) is None:
        raise too_many_labels(control)
    found = Expression(postfix)
    return cast(Sequence[int], names_of(found)), found


def _components(graph: Graph, control: Control) -> list[tuple[Sequence[int], Graph]]:
    """Nothing if the graph is to stay as it is."""
    vertices: Sequence[int] = range(len(graph.names))
    whole: list[tuple[Sequence[int], Graph]] = []
    if len(vertices) >= _BEYOND_CACHE:
        # Neighbours get near numbers, so that every later pass finds them in the cache.
        vertices = _native.sweep_order(graph.native, 0, control.monitor)
        graph = graph.renumbered(vertices)
        whole = [(vertices, graph)]
    component = graph.native.components()
    sizes = np.bincount(component)
    tiny = sizes <= _TINY_COMPONENT
    batch = np.where(tiny, np.cumsum(sizes * tiny) // _BATCH, -1 - np.arange(len(sizes)))
    distinct, part_of = np.unique(batch, return_inverse=True)
    if len(distinct) <= 1:
        return whole
    parts = graph.split(part_of[component].astype(np.int32))
    return [([vertices[v] for v in cast(Sequence[int], part.names)], part) for part in parts]
