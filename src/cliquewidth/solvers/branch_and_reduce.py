"""Branches on a vertex of the widest tables, reduces again, and runs tables at the leaves.

It is for independent sets of graphs that are a little too wide. Unlike a slice, a branch gets the
reductions and a plan of its own, and a bound may cut it off, as in TensorBranching.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from cliquewidth.bounds.clique_partition import clique_partition
from cliquewidth.graphs.graph import Graph
from cliquewidth.plans.plan import Plan
from cliquewidth.programs.colors.space import CheapestColoring, ColorSpace
from cliquewidth.reductions.fixed_vertices import fixed_vertices
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.search.terminals import TerminalSearch
from cliquewidth.slicing.loads import busiest
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import reduce
from cliquewidth.solving.problem import Kernel, Model, Rival
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.program import DynamicProgram, Estimate

# The most work for the tables of a leaf, and the work of planning at each node. Cheaper leaves mean
# more nodes. The study `cubic` shows the effect.
_LEAF, _PLANNING = SECOND // 30, SECOND // 200
# With a wider plan at the root, the tree would be too large to end.
_WIDEST, _MOST_VERTICES = 50, 5000
_WORK_PER_ELEMENT = 500


def _search(model: Model[ColorSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space = model.space
    if (inside := space.rule.independent_color) is None:
        return
    if space.conditions or space.vertices > _MOST_VERTICES:
        return
    quiet, open_nodes = control.aside(None), [Kernel(model)]
    while open_nodes:
        outer = open_nodes.pop()
        node, lift = _within(outer, reduce(outer.model, "one", quiet))
        control.monitor.spend(_WORK_PER_ELEMENT * model.size)
        empty, own = [1 - inside] * node.space.vertices, Incumbent()
        best.offer(lifted := lift(empty), cost := model.cost(lifted))
        if node.space.vertices:
            deque(clique_partition.run(node, own, quiet), 0)
        # If an optimum lies in this branch, then lifting keeps the gap, so this is a bound on it.
        if node.space.vertices and cost - (node.cost(empty) - own.bound) < best.cost:
            tables = CheapestColoring(node.space)
            estimate = _planned(node.graph, tables.program, quiet)
            if estimate is None or (estimate.plan.width > _WIDEST and outer.model is model):
                return
            if estimate.work <= _LEAF and estimate.fits(quiet):
                lifted = lift(tables.run(estimate, quiet).colors)
                best.offer(lifted, model.cost(lifted))
            else:
                vertex = busiest(estimate.plan, node.graph)
                open_nodes += (
                    _within(Kernel(node, lift), _fixed(node, vertex, color, estimate.plan, quiet))
                    for color in (1 - inside, inside)
                )
        yield
    best.prove(best.cost, "branch-and-reduce")


def _within(outer: Kernel, inner: Kernel) -> Kernel:
    return Kernel(inner.model, lambda found: outer.lift(inner.lift(found)))


def _planned(graph: Graph, program: DynamicProgram, control: Control) -> Estimate | None:
    search = TerminalSearch(graph, control, 2, lambda plan: program.predict(plan, control).work)
    while not search.exhausted and search.spent < min(_PLANNING, search.best_score / 2):
        search.advance(_PLANNING - search.spent)
    return program.predict(search.best.plan, control) if search.best else None


def _fixed(
    model: Model[ColorSpace], vertex: int, color: int, plan: Plan, control: Control
) -> Kernel:
    """The search for its plan starts from the order of the given one."""
    space = replace(model.space, conditions=Conditions({vertex: frozenset([color])}))
    graph = replace(model.graph, start=plan.order)
    kernel = fixed_vertices(Model(model.problem, graph, space), control)
    assert kernel
    return kernel


branch_and_reduce = Rival(_search, share=6, fades=False)
