"""The stage "split": from a model to parts that have no edges between them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple, cast

import numpy as np

from cliquewidth import _native
from cliquewidth.errors import warn
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, names_of
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.search.narrowest import narrowest_program
from cliquewidth.solving.problem import Model
from cliquewidth.solving.refusal import too_many_labels
from cliquewidth.tables.state_space import Goal

# Components up to this size are not worth a search each, and are taken in batches of the second.
_TINY_COMPONENT, _BATCH = 12, 240
# From so many vertices on, renumbering saves more cache misses than it costs (the study `scale`).
_BEYOND_CACHE = 5000
# With less, the search for an expression might not even find the twins.
_LEAST_SEARCH = SECOND // 50


class Part(NamedTuple):
    vertices: Sequence[int]  # Their numbers in the whole.
    model: Model[Any]


def split(model: Model[Any], goal: Goal, control: Control, whole: bool = False) -> list[Part]:
    """The tight method keeps the model whole, and finds an expression for a graph."""
    instance, space = model.instance, model.space
    parts: Sequence[tuple[Sequence[int], Instance]] = ()
    departure = control.tight and space.departure(goal)
    if departure:
        warn(f"The tight method cannot keep the paper's bound here: {departure}.")
    if isinstance(instance, Graph):
        if control.tight and space.tight_kind and not departure:
            parts = [_as_expression(instance, space.tight_kind, control)]
        elif space.separable and not whole:
            parts = _components(instance, control)
    return [
        Part(vertices, Model(model.problem, part, space.on(vertices, part)))
        for vertices, part in parts
    ] or [Part(range(space.vertices), model)]


def _as_expression(
    graph: Graph, kind: Literal["multi", "fuse"], control: Control
) -> tuple[Sequence[int], Expression]:
    # Numbers as titles, so that the expression's vertices can be told by them.
    numbered = replace(graph, names=range(len(graph.names)))
    control.begin("searching for an expression")
    work = max(control.search_work or 2 * SECOND, _LEAST_SEARCH)
    if (program := narrowest_program(numbered, kind, control, work)) is None:
        raise too_many_labels(control)
    found = Expression(program)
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
