"""The search for the plan on which a dynamic program runs soonest.

It stops when it has taken a set share of the run that it could save, so most graphs take
milliseconds. The methods take turns, and the one whose plan is cheapest gets most of the time.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.plans.plan import MAX_LABELS
from cliquewidth.tables.recurrence import Estimate, Recurrence
from cliquewidth.widths.groups import GroupSearch
from cliquewidth.widths.method import SearchMethod
from cliquewidth.widths.orders import Candidate, plan_mixture
from cliquewidth.widths.terminals import TerminalSearch

# These trade the time of the search against that of the run. The benchmark's study `alone` shows
# their sum on the public cases, which is what to compare after a change.
_SHARE_OF_RUN = 0.6
# It stops at this share already, if it has taken so many times as long as at its last clear gain.
_SHARE_IF_STALLED, _STALLED, _CLEAR_GAIN = 0.15, 4, 0.8
_MOST_WORK = 30 * SECOND
# This is how long a user waits for a refusal.
_MOST_WORK_IF_NOTHING_FITS = 3 * SECOND
# With fewer edges for each vertex than the first number, terminals nearly always win, and from the
# second on groups do. The other method, the outsider, waits for the work of so many trials.
_SPARSE, _DENSE, _HEAD_START = 3, 8, 2
# The first plans of groups can be far worse than the next. On a dense graph they are not held
# against the method by more than this factor.
_MOST_HANDICAP = 3
# A plan of terminals has at least as many as there are edges for each vertex, or at any one.
_HOPELESS = 28
_LEAST_TRIAL = 2_000_000
# A trial has this much work for each step of its plan, besides that for large tables.
TRIAL_PER_STEP = 4000
# A strip that takes less than this at worst is run to its end at once.
_STEP_NOT_WORTH_SEARCH = 1_000_000


def cheaper_plans(
    graph: Graph, recurrence: Recurrence, control: Control, most_labels: int = MAX_LABELS
) -> Iterator[Estimate | None]:
    """The best plan after each turn, which may not fit. None while all have too many labels."""
    search = _Search(graph, recurrence, control)
    search.terminals.most_labels = search.groups.most_labels = most_labels
    return search.turns()


class _Search:
    def __init__(self, graph: Graph, recurrence: Recurrence, control: Control) -> None:
        self.graph, self.recurrence, self.control = graph, recurrence, control
        self.start = control.monitor.work
        per_terminal, per_group = recurrence.bases
        self.terminals = TerminalSearch(
            graph, control, per_terminal, lambda plan: self._rank(recurrence.predict(plan, control))
        )
        self.terminals.edges_matter = recurrence.edges_matter
        self.terminals.pairing = recurrence.pairing
        self.groups = GroupSearch(
            graph,
            control,
            per_group,
            lambda plan: recurrence.score(plan, control),
            classes=recurrence.needs_classes or recurrence.counter_range > 0,
            counter_range=recurrence.counter_range,
        )
        self.groups.exhausted = not recurrence.allows_groups
        n, m = len(graph.names), len(graph.edges)
        if n and not (control.tries_hopeless or recurrence.allows_groups):
            self.terminals.exhausted = max(m // n, int(graph.degrees.min())) > _HOPELESS
        self.outsider: SearchMethod | None = (
            self.groups if m < _SPARSE * n else self.terminals if m >= _DENSE * n else None
        )
        trial = max(_LEAST_TRIAL, TRIAL_PER_STEP * n)
        self.head_start = min(_HEAD_START * trial, self._allowance(None) / 4)
        self.estimates: dict[SearchMethod, Estimate] = {}
        self.judged: dict[SearchMethod, Candidate] = {}
        self.tried_at: dict[SearchMethod, int] = {}
        # The rank of the best plan at the last clear gain, and the work that was spent by then.
        self.gain = math.inf, 0

    @property
    def spent(self) -> int:
        return self.control.monitor.work - self.start

    def turns(self) -> Iterator[Estimate | None]:
        best = None
        while methods := [m for m in (self.terminals, self.groups) if not m.exhausted]:
            method = min(methods, key=lambda m: self._due(m, best))
            method.advance(self._allowance(best) - self.spent)
            with suppress(_native.TooWide):
                self._judge(method, best)
            best = self._best()
            if best and self._rank(best) < _CLEAR_GAIN * self.gain[0]:
                self.gain = self._rank(best), self.spent
            if self._is_done(best) and not self._overruns(best):
                break
            best, paused = self._best(), self.control.monitor.work
            yield best
            self.start += self.control.monitor.work - paused
        yield self._best()

    def _best(self) -> Estimate | None:
        return min(self.estimates.values(), key=self._rank, default=None)

    def _is_done(self, best: Estimate | None) -> bool:
        if best and self._rank(best) <= 20_000 * len(self.graph.names):
            return True
        may_skip = self.groups is self.outsider and best is not None and best.fits(self.control)
        groups_wait = not (self.groups.spent or self.groups.exhausted or may_skip)
        return not groups_wait and self.spent >= self._allowance(best)

    def _overruns(self, best: Estimate | None) -> bool:
        """Holds a guess against the run itself, where a trial that ends is the answer."""
        if not (
            best and best.guessed and best.fits(self.control) and self.recurrence.trials_answer
        ):
            return False
        if best.work > _MOST_WORK_IF_NOTHING_FITS or self.control.search_work:
            return False
        method = next(m for m, estimate in self.estimates.items() if estimate is best)
        found = self.recurrence.measure(self.judged[method].plan, self.control, 3 * best.work)
        self.estimates[method] = found
        return found.guessed

    def _allowance(self, best: Estimate | None) -> float:
        given = self.control.search_work
        if best is None or not best.fits(self.control):
            return given or _MOST_WORK_IF_NOTHING_FITS
        provisional = best.guessed or (self.recurrence.branches and best.plan.dense.all())
        most = given or (_MOST_WORK_IF_NOTHING_FITS if provisional else _MOST_WORK)
        run = best.work * (2 if best.guessed else 1)
        return min(most, _SHARE_OF_RUN * run, max(_SHARE_IF_STALLED * run, _STALLED * self.gain[1]))

    def _rank(self, estimate: Estimate) -> float:
        return estimate.rank(self.control)

    def _due(self, method: SearchMethod, best: Estimate | None) -> float:
        """The least has the next turn. A method's work counts for more if its plan is worse."""
        if best is None or method not in self.estimates:
            return max(method.spent, self.head_start if method is self.outsider else 0)
        handicap = 1 + max(0.0, math.log2(self.estimates[method].work / best.work))
        is_favored = method is self.groups and self.outsider is self.terminals
        return method.spent * (min(handicap, _MOST_HANDICAP) if is_favored else handicap)

    def _is_news(self, method: SearchMethod) -> bool:
        news = method.best is not None and self.judged.get(method) is not method.best
        if method.best:
            self.judged[method] = method.best
        return news

    def _deserves_trial(self, method: SearchMethod) -> bool:
        """If the plans of both methods need one, the one whose shape promises more gets it."""
        # The second turn of the terminals is as quick as the first, and often better.
        if method is self.terminals and method not in self.estimates:
            return self.terminals.is_strip
        plans = {m: candidate.plan for m, candidate in self.judged.items()}
        if len(plans) < 2 or not all(map(self.recurrence.needs_trial, plans.values())):
            return True
        return method is min(plans, key=lambda m: self.recurrence.score(plans[m], self.control))

    def _judge(self, method: SearchMethod, best: Estimate | None) -> None:
        """Try a new plan, or the last one again once there is time for a longer trial."""
        held, start = self.estimates.get(method), self.spent
        if self._is_news(method):
            if method is self.groups and self.recurrence.prefers_terminals:
                method.offer(plan_mixture(self.judged[method], self.control))
                self._is_news(method)
        elif not (held and held.guessed and method.spent >= 3 * self.tried_at[method]):
            return
        plan = self.judged[method].plan
        if not self.recurrence.needs_trial(plan) or not self._deserves_trial(method):
            self.tried_at[method] = method.spent
            self.estimates[method] = self.recurrence.predict(plan, self.control)
            return
        effort: float = max(method.spent, _LEAST_TRIAL, TRIAL_PER_STEP * len(plan))
        if method.exhausted:
            effort = max(effort, self._allowance(best) / 2)
        effort = min(effort, SECOND + TRIAL_PER_STEP * len(plan))
        is_strip = method is self.terminals and self.terminals.is_strip
        if is_strip and method.best_score < _STEP_NOT_WORTH_SEARCH * len(plan):
            effort = max(effort, method.best_score)
        found = self.recurrence.measure(plan, self.control, effort)
        if held is None or held.guessed or self._rank(found) < self._rank(held):
            self.estimates[method] = found
        method.spent += self.spent - start
        self.tried_at[method] = method.spent
