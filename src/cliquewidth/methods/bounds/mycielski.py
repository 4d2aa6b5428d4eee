"""Graphs that need many colours and have no large clique (Mycielski 1955; Stiebitz 1985).

A *cone* over a graph H has some layers of shadows of its vertices, and an apex. The first layer is
H. Each shadow is adjacent to those of its neighbours in the layer before, and the apex to all of
the last. A clique of k vertices, with j cones built one over the other, needs k + j colours. So
does any graph that holds these, even if some of their vertices are the same.

The search goes from the top: the layers of a cone are those of a breadth-first search from its
apex.
"""

from collections.abc import Generator, Iterator, Sequence
from functools import reduce
from operator import and_, or_

from cliquewidth.graphs.cliques import quick_clique
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

_LARGEST, _WORK_PER_STEP = 2000, 100


@subsolver(lambda instance: is_coloring(instance) and instance.vertices <= _LARGEST, share=0.5)
def mycielski(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    graph, distinct, cones = instance.graph, instance.get(Distinct), 0
    around = graph.bicliques.around([1 << v for v in range(instance.vertices)])
    base = (1 << instance.vertices) - 1
    while base := (yield from _largest_base(around, base, instance.turn, control)):
        cones += 1
        needed = cones + len(quick_clique(graph.induced(list(_members(base))), control))
        if needed > (distinct.q or 0):
            best.prove(distinct.bound_without(needed - 1), "Mycielski's construction")


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def _largest_base(
    around: Sequence[int], within: int, turn: int, control: Control
) -> Generator[None, None, int]:
    """That with most edges. Sets of vertices are bits."""
    largest, most, pause = 0, 0, control.monitor.work + turn
    for apex in _members(within):
        layers, left = [1 << apex], within ^ 1 << apex
        while beyond := left & reduce(or_, map(around.__getitem__, _members(layers[-1]))):
            layers.append(beyond)
            left ^= beyond
        control.monitor.spend(_WORK_PER_STEP * within.bit_count())
        edges = sum((around[v] & layers[-1]).bit_count() for v in _members(layers[-1]))
        if len(layers) > 2 and edges > most and _has_shadows(around, layers[:0:-1], control):
            largest, most = layers[-1], edges
        if control.monitor.work > pause:
            yield
            pause = control.monitor.work + turn
    return largest


def _has_shadows(around: Sequence[int], layers: Sequence[int], control: Control) -> bool:
    """Has each vertex of the first layer one in each of the others?"""
    base = layers[0]
    shadows = {v: v for v in _members(base)}
    for layer in layers[1:]:
        before, shadows = shadows, {}
        for v in before:
            control.monitor.spend(2 * _WORK_PER_STEP * (1 + (own := around[v] & base).bit_count()))
            if not (fitting := reduce(and_, (around[before[w]] for w in _members(own)), layer)):
                return False
            shadows[v] = next(_members(fitting))
    return True
