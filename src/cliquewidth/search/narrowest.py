"""The search for a multi-expression with few labels, whatever is to run on it."""

import numpy as np

from cliquewidth import _native
from cliquewidth.control import SECOND, Control
from cliquewidth.engine.plan import MAX_LABELS, Plan
from cliquewidth.errors import LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graph import Graph
from cliquewidth.search.groups import GroupSearch
from cliquewidth.search.naming import as_multi_expression
from cliquewidth.search.orders import plan_order
from cliquewidth.search.terminals import TerminalSearch


def _score(plan: Plan) -> float:
    """The width, and as a fraction how much of the plan comes close to it."""
    closes = plan.native.vertices() >= 0
    held = (plan.groups + plan.terminals).astype(np.float64)
    labels = np.maximum(held, plan.at_operands(held)[0] + closes)
    return float(labels.max() + np.exp2(labels - labels.max()).mean() / 2)


def narrowest_expression(graph: Graph, control: Control, work: float = 10 * SECOND) -> Expression:
    """Searches for so much work, or less once it stops improving."""
    work = control.search_work or work
    start, size = control.monitor.work, len(graph.names) + len(graph.edges)
    terminals = TerminalSearch(graph, control, 3, _score)
    groups = GroupSearch(graph, control, 1.5, _score)
    whole = _native.single_module(graph.native)
    width, improved_at = MAX_LABELS + 1, 0
    while methods := [m for m in (groups, terminals) if not m.exhausted]:
        least = min(groups.best_score, terminals.best_score + 1)
        method = min(methods, key=lambda m: m.spent * (1 if m.best_score <= least else 5))
        before = terminals.best
        method.advance()
        if terminals.best and terminals.best is not before:
            groups.offer(plan_order(whole, terminals.best.order, control))
        spent = control.monitor.work - start
        if groups.best and int(groups.best_score) < width:
            width, improved_at = int(groups.best_score), spent
        if width <= 2 or spent >= min(work, 10 * improved_at + 20_000 * size):
            break
    if groups.best is None:
        raise LimitError(f"No expression was found within the limit of {MAX_LABELS:,} labels.")
    return Expression(as_multi_expression(groups.best.plan, graph.names))
