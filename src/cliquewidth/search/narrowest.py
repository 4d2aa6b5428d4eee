"""The search for an expression with few labels, whatever is to run on it.

Each kind counts its own labels on a plan. A multi-expression needs one for each group. A clique- or
fuse-expression needs one for each class of vertices that lie in the same groups, and a
fuse-expression may also have terminals.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, TypeAlias

import numpy as np

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.expressions.operations import Program
from cliquewidth.expressions.to_fuse import to_fuse
from cliquewidth.expressions.to_multi import to_multi
from cliquewidth.graphs.graph import Graph
from cliquewidth.plans.plan import MAX_LABELS, Plan
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.search.as_classes import as_classes
from cliquewidth.search.as_multi import as_multi_expression
from cliquewidth.search.groups import GroupSearch
from cliquewidth.search.orders import Candidate, plan_mixture, plan_order
from cliquewidth.search.terminals import TerminalSearch

SearchedKind: TypeAlias = Literal["multi", "clique", "fuse"]

# The search ends once it has gone on for this many times as long as its last gain took.
_PATIENCE = 15


def narrowest_program(
    graph: Graph, kind: SearchedKind, control: Control, work: float = 10 * SECOND
) -> Program:
    """Searches for so much work, or less once it stops improving."""
    return _Search(graph, kind, control).run(control.search_work or work)


class _Search:
    def __init__(self, graph: Graph, kind: SearchedKind, control: Control) -> None:
        self.graph, self.kind, self.control = graph, kind, control
        self.terminals = TerminalSearch(graph, control, 3, self._score)
        self.groups = GroupSearch(graph, control, 2, self._score, classes=kind != "multi")
        self.whole = _native.single_module(graph.native)
        self.finalists: dict[str, tuple[float, Candidate]] = {}

    def run(self, work: float) -> Program:
        start, n = self.control.monitor.work, len(self.graph.names)
        least_effort = min(work / 2, 3000 * n * (n + len(self.graph.edges) ** 0.5))
        width, improved_at = math.inf, 0
        while methods := [m for m in (self.groups, self.terminals) if not m.exhausted]:
            tree_score = min(
                (s for w, (s, _) in self.finalists.items() if w != "groups"), default=0
            )
            lead = self.groups if self.groups.best_score < tree_score else self.terminals
            method = min(methods, key=lambda m: m.spent * (1 if m is lead else 6))
            before = method.best
            method.advance(start + work - self.control.monitor.work)
            if method.best and method.best is not before:
                for way, candidate in self._ways(method.best, method is self.terminals, work):
                    score = self._score(candidate.plan) if candidate else math.inf
                    if candidate and score < self.finalists.get(way, (math.inf,))[0]:
                        self.finalists[way] = score, candidate
            spent = self.control.monitor.work - start
            if (found := min((int(s) for s, _ in self.finalists.values()), default=width)) < width:
                width, improved_at = found, spent
            done = spent >= min(work, max(least_effort, _PATIENCE * improved_at))
            if width <= 2 or (done and self.terminals.spent):
                break
        if not self.finalists:
            raise LimitError(f"No expression was found within the limit of {MAX_LABELS:,} labels.")
        return self._best_program()

    def _ways(
        self, found: Candidate, terminal: bool, work: float
    ) -> Iterator[tuple[str, Candidate | None]]:
        """The plans that follow from a method's new best."""
        if terminal:
            # Groups along the forest are costly to find when they are hundreds, and only a
            # clique-expression has nothing to fall back on.
            forest, allowed = None, math.inf if self.kind == "clique" else max(work, SECOND)
            with suppress(_native.OutOfWork), self.control.allowing(allowed):
                forest = plan_order(self.whole, found.order, self.control)
            yield "forest", forest
            if self.kind != "clique":
                yield "terminals", found
        else:
            yield "groups", found
            if self.kind == "fuse":
                yield "mixture", plan_mixture(found, self.control)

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

    def _best_program(self) -> Program:
        """A score is a lower bound, as relabels may need labels to spare."""
        best = None
        for score, candidate in sorted(self.finalists.values(), key=lambda pair: pair[0]):
            if best is None or min(int(score), MAX_LABELS) < best.width:
                program = self._program(candidate.plan)
                best = program if best is None or program.width < best.width else best
        assert best is not None
        return best

    def _program(self, plan: Plan) -> Program:
        names = self.graph.names
        if self.kind != "multi":
            return to_fuse(as_classes(plan, names), self.kind)
        if plan.terminals.any():
            return to_multi(as_classes(plan, names, drop_finished=True))
        return as_multi_expression(plan, names)
