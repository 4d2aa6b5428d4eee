"""The search for an expression with few labels, whatever is to run on it.

Each kind counts its own labels on a plan. A multi-expression needs one for each group. A clique- or
fuse-expression needs one for each class of vertices that lie in the same groups, and a
fuse-expression may also have terminals.
"""

import math
from contextlib import suppress
from typing import Literal, TypeAlias

import numpy as np

from cliquewidth import _native
from cliquewidth.expressions.operations import Postfix
from cliquewidth.expressions.to_fuse import to_fuse
from cliquewidth.expressions.to_multi import to_multi
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.tables.plans.plan import MAX_LABELS, Plan
from cliquewidth.widths.as_classes import as_classes
from cliquewidth.widths.as_multi import as_multi_expression
from cliquewidth.widths.groups import GroupSearch
from cliquewidth.widths.linear import linear_postfix
from cliquewidth.widths.method import SearchMethod
from cliquewidth.widths.orders import Candidate, plan_mixture, plan_order
from cliquewidth.widths.terminals import TerminalSearch

SearchedKind: TypeAlias = Literal["multi", "clique", "fuse"]

# The search ends once it has gone on for this many times as long as its last gain took.
_PATIENCE = 15
# Writing an expression out takes so much work for each label of each step, and for each pair of
# them in a multi-expression. A share is kept for it.
_WORK_PER_LABEL, _WORK_PER_PAIR, _SHARE_OF_WRITING = 1500, 10, 0.2
_LABELS_FOR_FREE = 50


def narrowest_postfix(
    graph: Graph, kind: SearchedKind, control: Control, work: float, below: float = math.inf
) -> Postfix | None:
    """Searches for so much work, or less once it stops improving. None unless it is `below` a
    width."""
    search, end = _Search(graph, kind, control), control.monitor.work + work
    search.run((1 - _SHARE_OF_WRITING) * work)
    return search.best_postfix(below, end - control.monitor.work)


class _Search:
    def __init__(self, graph: Graph, kind: SearchedKind, control: Control) -> None:
        self.graph, self.kind, self.control = graph, kind, control
        self.terminals = TerminalSearch(graph, control, 3, self._score)
        self.groups = GroupSearch(
            graph, control, 2, self._score, classes=kind != "multi", for_width=True
        )
        self.whole = _native.single_module(graph.native)
        # The best plan of each origin, after its score.
        self.finalists: dict[str, tuple[float, Candidate]] = {}

    def run(self, work: float) -> None:
        start, n = self.control.monitor.work, len(self.graph.names)
        least_effort = min(work / 2, 3000 * n * (n + len(self.graph.edges) ** 0.5))
        width, improved_at = math.inf, 0
        while methods := [m for m in (self.groups, self.terminals) if not m.exhausted]:
            tree_score = min(
                (s for origin, (s, _) in self.finalists.items() if origin != "groups"), default=0
            )
            lead = self.groups if self.groups.best_score < tree_score else self.terminals
            method = min(methods, key=lambda m: m.spent * (1 if m is lead else 6))
            # The first turn of the terminals takes linear time, and gives a large graph its plan.
            first = not self.terminals.spent
            self._take_turn(self.terminals if first else method, start + work, first)
            spent = self.control.monitor.work - start
            if (found := min((int(s) for s, _ in self.finalists.values()), default=width)) < width:
                width, improved_at = found, spent
            done = spent >= min(work, max(least_effort, _PATIENCE * improved_at))
            if width <= 2 or done:
                break

    def _take_turn(self, method: SearchMethod, end: float, unlimited: bool) -> None:
        before, monitor = method.best, self.control.monitor
        with self.control.allowing(math.inf if unlimited else max(end - monitor.work, 0)):
            method.advance(end - monitor.work)
        if (found := method.best) is None or found is before:
            return
        if method is self.groups:
            self._offer("groups", found, method.best_score)
        elif self.kind != "clique":
            self._offer("terminals", found, method.best_score)
        with suppress(_native.OutOfWork), self.control.allowing(max(end - monitor.work, 0) / 2):
            if method is self.terminals:
                if forest := plan_order(self.whole, found.order, self.control):
                    self._offer("forest", forest, self._score(forest.plan))
            elif self.kind == "fuse" and (mixture := plan_mixture(found, self.control)):
                self._offer("mixture", mixture, self._score(mixture.plan))

    def _offer(self, origin: str, candidate: Candidate, score: float) -> None:
        if score < self.finalists.get(origin, (math.inf,))[0]:
            self.finalists[origin] = score, candidate

    def _score(self, plan: Plan) -> float:
        """The width, and as a fraction how much of the plan comes close to it."""
        if self.kind == "multi":
            held = plan.groups.astype(np.float64)
        elif counts := _native.count_classes(plan.native, self.control.monitor):
            held = np.array(counts, np.float64)
        else:
            return float(MAX_LABELS + plan.width)
        closes, terminals = plan.native.vertices() >= 0, plan.terminals.any()
        labels = np.maximum(held, plan.at_operands(held)[0] + closes) + plan.terminals
        labels += terminals and self.kind == "multi"
        return float(labels.max() + np.exp2(labels - labels.max()).mean() / 2)

    def best_postfix(self, below: float, work: float) -> Postfix | None:
        """A score is a lower bound, as relabels may need labels to spare."""
        best = None
        for score, candidate in sorted(self.finalists.values(), key=lambda pair: pair[0]):
            if min(int(score), MAX_LABELS) >= below:
                continue
            plan = candidate.plan
            per_label = _WORK_PER_LABEL + (_WORK_PER_PAIR * score if self.kind == "multi" else 0)
            cost = per_label * len(plan) * max(score - _LABELS_FOR_FREE, 0)
            if cost <= max(work, 0) or (self.kind != "multi" and not plan.groups.any()):
                postfix, work = self._postfix(plan), work - cost
            else:
                postfix = linear_postfix(self.graph, plan.order)._replace(kind=self.kind)
            if postfix.width < below:
                best, below = postfix, postfix.width
        return best

    def _postfix(self, plan: Plan) -> Postfix:
        names = self.graph.names
        if self.kind != "multi":
            return to_fuse(as_classes(plan, names), self.kind)
        if plan.terminals.any():
            return to_multi(as_classes(plan, names, drop_finished=True))
        return as_multi_expression(plan, names)
