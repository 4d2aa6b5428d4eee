"""The search for the plan on which a workload runs soonest.

It stops when it has taken a set share of the run that it could save, so most graphs take
milliseconds. The methods take turns, and the one whose plan is cheapest gets most of the time.
"""

import math
from collections.abc import Callable

from cliquewidth.control import SECOND, Control
from cliquewidth.engine import cost
from cliquewidth.engine.cost import Estimate, Workload
from cliquewidth.engine.plan import Plan
from cliquewidth.engine.rule import Rule
from cliquewidth.graph import Graph
from cliquewidth.search.groups import GroupSearch
from cliquewidth.search.method import Method
from cliquewidth.search.orders import Candidate, plan_mixture
from cliquewidth.search.terminals import TerminalSearch

_SHARE_OF_RUN = 0.6
_MOST_WORK = 30 * SECOND
_MOST_WORK_IF_NOTHING_FITS = 3 * SECOND
_LEAST_PROBE = 2_000_000


def cheapest_plan(graph: Graph, workload: Workload, control: Control) -> Estimate | None:
    """The best plan found, which may not fit in memory. None if all had too many labels."""
    return _Search(graph, workload, control).run()


def _typical_group_states(rule: Rule) -> float:
    """Groups overlap, and so have far fewer states together than their bound."""
    return 1.5 if rule.group_states <= 2 else rule.group_states**0.6


def _group_score(rule: Rule) -> Callable[[Plan], float]:
    def score(plan: Plan) -> float:
        sizes = cost.sizes_at(plan, rule, _typical_group_states(rule))
        return float((sizes * cost.visits_per_state(plan) + 20).sum())

    return score


class _Search:
    def __init__(self, graph: Graph, workload: Workload, control: Control) -> None:
        self.graph, self.workload, self.control = graph, workload, control
        self.start = control.monitor.work
        rule = workload.rule
        self.terminals = TerminalSearch(
            graph,
            control,
            max(2, rule.terminal_states),
            lambda plan: self._rank(cost.bound(plan, workload, control)),
        )
        self.groups = GroupSearch(graph, control, _typical_group_states(rule), _group_score(rule))
        self.groups.exhausted = not rule.allows_groups
        self.estimates: dict[Method, Estimate] = {}
        self.judged: dict[Method, Candidate] = {}
        self.probed_at = 0

    @property
    def spent(self) -> int:
        return self.control.monitor.work - self.start

    def run(self) -> Estimate | None:
        best = None
        while methods := [m for m in (self.terminals, self.groups) if not m.exhausted]:
            method = min(methods, key=lambda m: m.spent * self._handicap(m, best))
            method.advance(self._allowance(best) - self.spent)
            if method is self.terminals:
                self._judge_terminals()
            else:
                self._judge_groups(best)
            best = min(self.estimates.values(), key=self._rank, default=None)
            if self.groups.spent + self.groups.exhausted and self.spent >= self._allowance(best):
                break
            if best and best.fits(self.control) and best.work < 20_000 * len(self.graph.names):
                break
        return best

    def _allowance(self, best: Estimate | None) -> float:
        given = self.control.search_work
        if best is None or not best.fits(self.control):
            return given or _MOST_WORK_IF_NOTHING_FITS
        most = given or (_MOST_WORK_IF_NOTHING_FITS if best.guessed else _MOST_WORK)
        return min(most, _SHARE_OF_RUN * best.work * (2 if best.guessed else 1))

    def _rank(self, estimate: Estimate) -> float:
        """Any plan that fits comes before any that does not, and a guess is taken with caution."""
        work = estimate.work * (3 if estimate.guessed else 1)
        return work if estimate.fits(self.control) else work * 1e20

    def _handicap(self, method: Method, best: Estimate | None) -> float:
        if best is None or method not in self.estimates:
            return 1
        return 1 + max(0.0, math.log2(self.estimates[method].work / best.work))

    def _is_news(self, method: Method) -> bool:
        news = method.best is not None and self.judged.get(method) is not method.best
        if method.best:
            self.judged[method] = method.best
        return news

    def _judge_terminals(self) -> None:
        if self._is_news(self.terminals):
            plan = self.judged[self.terminals].plan
            self.estimates[self.terminals] = cost.bound(plan, self.workload, self.control)

    def _judge_groups(self, best: Estimate | None) -> None:
        """Probe a new plan, or the last one again once there is time for a longer probe."""
        groups, held, start = self.groups, self.estimates.get(self.groups), self.spent
        if self._is_news(groups):
            if self.workload.rule.terminal_states < self.workload.rule.group_states:
                groups.offer(plan_mixture(self.judged[groups], self.control))
                self._is_news(groups)
        elif not (held and held.guessed and groups.spent >= 3 * self.probed_at):
            return
        plan = self.judged[groups].plan
        effort: float = max(groups.spent, _LEAST_PROBE, 4000 * len(plan))
        if groups.exhausted:
            effort = max(effort, self._allowance(best) / 2)
        found = cost.measure(
            plan, self.workload, self.control, min(effort, SECOND + 4000 * len(plan))
        )
        if held is None or held.guessed or self._rank(found) < self._rank(held):
            self.estimates[groups] = found
        groups.spent += self.spent - start
        self.probed_at = groups.spent
