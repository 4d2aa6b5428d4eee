"""Branches on a vertex of the widest tables, reduces again, and runs tables at the leaves.

It is for independent sets of graphs that are a little too wide. Unlike a slice, a branch gets the
reductions and a plan of its own, and a bound may cut it off, as in TensorBranching.
"""

from collections.abc import Iterator
from dataclasses import replace

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.bounds.clique_partition import clique_partition
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.reductions.independent_sets import independent_set_rules
from cliquewidth.methods.shapes import is_plain_independence
from cliquewidth.model.fixing import branch
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation, check_lifted
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.plans.loads import busiest
from cliquewidth.tables.programs.colors.colorings import CheapestColoring, Colorings
from cliquewidth.tables.recurrence import Estimate, Recurrence
from cliquewidth.widths.terminals import TerminalSearch

# The most work for the tables of a leaf, and the work of planning at each node. Cheaper leaves mean
# more nodes. The study `cubic` shows the effect.
_LEAF, _PLANNING = SECOND // 30, SECOND // 200
# With a wider plan at the root, the tree would be too large to end.
_WIDEST, _MOST_VERTICES = 50, 5000
_WORK_PER_ELEMENT = 500


def _suits(instance: Instance) -> bool:
    return is_plain_independence(instance) and instance.vertices <= _MOST_VERTICES


@subsolver(_suits, share=6, fades=False)
def branch_and_reduce(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    inside, quiet = instance.rule.independent_color or 0, control.aside(None)
    root = Transformation([replace(instance, host=instance.graph)])
    open_nodes = [root]
    while open_nodes:
        outer = open_nodes.pop()
        node = outer.then(independent_set_rules.apply(outer.part, quiet))
        part, own = node.part, Incumbent()
        control.monitor.spend(_WORK_PER_ELEMENT * instance.elements)
        best.offer(lifted := node.lift([1 - inside] * part.vertices), instance.cost(lifted))
        if part.vertices:
            clique_partition.run(part, own, quiet)
        if part.vertices and node.offset + own.bound < best.cost:
            tables = CheapestColoring(Colorings(part))
            estimate = _planned(part.graph, tables.recurrence, quiet)
            if estimate is None or (estimate.plan.width > _WIDEST and outer is root):
                return
            if estimate.work <= _LEAF and estimate.fits(quiet):
                found = tables.run(estimate, quiet)
                cost = instance.cost(lifted := node.lift(found.colors))
                check_lifted(cost, node.offset + (found.cost or 0))
                best.offer(lifted, cost)
            else:
                # The search for a branch's plan starts from the order of this one.
                part = replace(part, host=replace(part.graph, start=estimate.plan.order))
                vertex = busiest(estimate.plan, part.graph)
                open_nodes += (node.then(branch(part, vertex, c)) for c in (1 - inside, inside))
        yield
    best.prove(best.cost, "branch-and-reduce")


def _planned(graph: Graph, recurrence: Recurrence, control: Control) -> Estimate | None:
    search = TerminalSearch(graph, control, 2, lambda plan: recurrence.predict(plan, control).work)
    while not search.exhausted and search.spent < min(_PLANNING, search.best_score / 2):
        search.advance(_PLANNING - search.spent)
    return recurrence.predict(search.best.plan, control) if search.best else None
