"""The search behind `decompose`, whose results keep the order of the paper's widths.

A clique-expression is a fuse- and a multi-expression too, and a fuse-k-expression gives a
multi-(k+1)-expression. So the search for each kind first repeats those for the kinds before it,
step by step, and keeps the narrowest of all.
"""

from contextlib import suppress

from cliquewidth import _native
from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.operations import Postfix
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.widths.decision import with_labels
from cliquewidth.widths.linear import linear_postfix
from cliquewidth.widths.narrowest import SearchedKind, narrowest_postfix
from cliquewidth.widths.quotients import Quotients

# The share of the work for each kind. The rest is for a lower bound.
SHARES: dict[SearchedKind, float] = {"clique": 0.25, "fuse": 0.2, "multi": 0.45}
# A quotient of up to so many vertices mostly gets its exact width within a second.
_SMALL = 16
# The search for groups often settles early in a local optimum. So it starts anew a few times, for
# as long as this share of the work is left.
_STARTS, _LEAST_FOR_A_START = 4, 0.1


def ordered_postfix(graph: Graph, kind: SearchedKind, control: Control, work: float) -> Postfix:
    best = _by_quotients(graph, control, SHARES["clique"] * work)
    if kind == "clique" or best.width <= 2:
        return best._replace(kind=kind)
    fused = narrowest_postfix(graph, "fuse", control, SHARES["fuse"] * work, best.width)
    if kind == "fuse":
        return fused or best._replace(kind=kind)
    if fused and (converted := Expression(fused).convert("multi")).width < best.width:
        best = converted._postfix
    end, left = control.monitor.work + SHARES["multi"] * work, SHARES["multi"] * work
    for _ in range(1 if len(graph.names) <= _SMALL else _STARTS):
        best = narrowest_postfix(graph, "multi", control, left, best.width) or best
        if (left := end - control.monitor.work) < _LEAST_FOR_A_START * work:
            break
    return best._replace(kind=kind)


def _by_quotients(graph: Graph, control: Control, work: float) -> Postfix:
    if graph.start:
        found = narrowest_postfix(graph, "clique", control, work)
        return found or linear_postfix(graph, graph.start)
    end = control.monitor.work + work
    quotients = Quotients(graph, control)
    postfixes, needed = [], 3
    left = sum(len(quotient.names) for quotient in quotients.graphs)
    for quotient in quotients.graphs:
        n, postfix = len(quotient.names), None
        share, left = (end - control.monitor.work) * n / left, left - n
        if n > _SMALL and share > 0:
            postfix = narrowest_postfix(quotient, "clique", control, share)
        order = _native.sweep_order(quotient.native, 0, control.monitor)
        postfix = postfix or linear_postfix(quotient, order)
        if n <= _SMALL:
            postfix = _settled(
                quotient, postfix, needed, control, max(end - control.monitor.work, 0)
            )
        postfixes.append(postfix)
        needed = max(needed, postfix.width)
    return quotients.combined(postfixes)


def _settled(
    quotient: Graph, known: Postfix, needed: int, control: Control, work: float
) -> Postfix:
    """Fewer labels than others need would gain nothing."""
    with suppress(_native.OutOfWork), control.allowing(work):
        while known.width > needed and (
            better := with_labels(quotient, "clique", known.width - 1, control)
        ):
            known = better
    return known
