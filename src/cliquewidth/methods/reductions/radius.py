"""Domination within a radius r, in one of two ways.

On a narrow graph the colour of a vertex is its distance from the set. Distance d needs a neighbour
at d - 1, and neighbours differ by at most one, so a terminal has 2r + 1 states. Any other graph
gets an edge between any two vertices within r steps, which leaves plain domination and all its
methods.
"""

from dataclasses import replace

from cliquewidth import _native
from cliquewidth.graphs.balls import power
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.constraints.within import Within
from cliquewidth.model.fixing import constraints_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.rule import Rule
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import MANY
from cliquewidth.widths.orders import plan_order

# Distances are taken if a quick plan has at most so many states: for one best solution, where the
# other way has strong reductions, and for the other questions.
_MOST_FOR_ONE, _MOST_FOR_MANY = 10**6, 10**10
_MOST_DISTANCES = 30


@reduction(just(Within), required=True, slow=True)
def radius_for_one(instance: Instance, control: Control) -> Transformation:
    return _within_radius(_MOST_FOR_ONE, instance, control)


@reduction(just(Within), goals=MANY, required=True, slow=True)
def radius_for_many(instance: Instance, control: Control) -> Transformation:
    return _within_radius(_MOST_FOR_MANY, instance, control)


def _within_radius(most: int, instance: Instance, control: Control) -> Transformation:
    graph, radius = instance.graph, instance.get(Within).radius
    if not (0 < radius <= _MOST_DISTANCES and _is_narrow(graph, 2 * radius + 1, most, control)):
        joined = power(graph, radius, control)
        control.begin("reducing")
        return Transformation([replace(instance, host=joined, constraints=(Needs(((0, 1),)),))])
    # The set keeps colour 1.
    color = [1, 0, *range(2, radius + 1)]
    apart = [(c, d) for i, c in enumerate(color) for j, d in enumerate(color) if abs(i - j) > 1]
    needs = [(color[d + 1], color[d]) for d in range(radius)]
    rule = Rule(len(color), tuple(sorted(apart)), tuple(sorted(needs)))
    allowed = {v: c | frozenset(color[1:]) if 0 in c else c for v, c in instance.allowed.items()}
    objective = replace(instance.objective, amounts=(0, 1, *[0] * (radius - 1)))
    part = Instance(graph, "set", objective, tuple(constraints_of(rule)), allowed)
    return Transformation([part], 0, lambda colors: [int(c == 1) for c in colors])


def _is_narrow(graph: Graph, states: int, most: int, control: Control) -> bool:
    native, width = graph.native, max(w for w in range(64) if states**w <= most)
    orders = (
        _native.min_degree_order(native, width, control.next_seed(), control.monitor),
        _native.sweep_order(native, control.next_seed(), control.monitor),
    )
    tree = _native.single_module(native)
    return any(plan_order(tree, o, control, terminal=True, max_labels=width) for o in orders)
