"""Cuts the graph into narrow blocks, and adds up the least costs that tables find for those.

An edge between two blocks costs nothing and forbids nothing, and its ends have no needs. So any
solution of the graph is one of each block. The later sweeps over the graph take larger blocks.
"""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, TypeAlias

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.cuts import CutSpace, weighted_cuts
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import optimize_within
from cliquewidth.solving.problem import Model, Rival
from cliquewidth.tables.conditions import Conditions

# The work for one block in the first sweep. A block grows for as long as it takes less.
_FIRST_WORK, _FIRST_SIZE, _GROWTH, _SHRINKING = SECOND // 100, 60, 1.15, 0.7
_WORK_PER_EDGE = 400

# From a model and the number of each vertex in a block: the model of that block.
_Relaxation: TypeAlias = Callable[[Model[Any], dict[int, int]], Model[Any]]


def _sweep(
    relax: _Relaxation, model: Model[Any], best: Incumbent, control: Control
) -> Iterator[None]:
    size, monitor = float(_FIRST_SIZE), control.monitor
    for sweep in count():
        work, free = _FIRST_WORK << min(sweep, 3), [True] * model.space.vertices
        total: float = 0  # A whole number, unless a block has no solution.
        inner = control.aside(work // 4)
        # Each block starts next to those before it, so that they leave few scraps.
        starts = [*range(len(free)), control.next_seed() % len(free)]
        while starts:
            if not free[starts[-1]]:
                starts.pop()
                continue
            block, start = _grown(model.graph, starts[-1], int(size), free, control), monitor.work
            found = optimize_within(relax(model, block), work, inner)
            if found is None and len(block) == 1:
                return
            if found is None or monitor.work - start > work:
                size = max(_SHRINKING * len(block), 1)
            elif len(block) == int(size):
                size *= _GROWTH
            if found is not None:
                best.prove(total := total + found.bound, "relaxed tables")
                for v in block:
                    free[v] = False
                beside = (w for v in block for w in model.graph.native.neighbors(v) if free[w])
                starts += reversed(list(beside))
            yield


def _grown(
    graph: Graph, start: int, size: int, free: list[bool], control: Control
) -> dict[int, int]:
    """A ball among the free vertices."""
    queue, block = [start], {start: 0}
    for v in queue:
        control.monitor.spend(_WORK_PER_EDGE * (1 + len(around := graph.native.neighbors(v))))
        for w in around:
            if len(block) < size and free[w] and w not in block:
                block[w] = len(queue)
                queue.append(w)
    return block


def _of_colors(model: Model[ColorSpace], block: dict[int, int]) -> Model[ColorSpace]:
    space, around = model.space, model.graph.native.neighbors
    edges = [(i, block[w]) for v, i in block.items() for w in around(v) if block.get(w, -1) > i]
    outer = {i for v, i in block.items() if space.rule.needs and not block.keys() >= {*around(v)}}
    own = space.conditions.on(list(block))
    conditions = Conditions(own.allowed, own.excused | outer)
    graph = Graph(list(block), np.array(sorted(edges), np.int32).reshape(-1, 2))
    inner = ColorSpace(space.objective.on(list(block)), conditions, space.rule)
    return Model(model.problem, graph, inner)


def _of_cuts(model: Model[CutSpace], block: dict[int, int]) -> Model[CutSpace]:
    graph = model.graph.native
    weights = {
        (i, block[w]): model.space.weights[kind]
        for v, i in block.items()
        for w, kind in zip(graph.neighbors(v), graph.kinds(v), strict=True)
        if block.get(w, -1) > i
    }
    return Model(model.problem, *weighted_cuts(len(block), weights))


def _for_colors(model: Model[ColorSpace], best: Incumbent, control: Control) -> Iterator[None]:
    if any(model.space.objective.losses) and not model.space.rule.mixed:
        yield from _sweep(_of_colors, model, best, control)


def _for_cuts(model: Model[CutSpace], best: Incumbent, control: Control) -> Iterator[None]:
    return _sweep(_of_cuts, model, best, control)


relaxed_colors, relaxed_cuts = Rival(_for_colors, share=0.3), Rival(_for_cuts, share=0.3)
