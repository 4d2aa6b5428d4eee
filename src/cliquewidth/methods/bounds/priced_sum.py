"""Gives a budget a price, so that tables need not count it (Lagrange; Everett 1963).

For each price, tables find the solution that is cheapest with its spending paid for. That bounds
the cost, and a few such runs find the best price. One more pass gives that bound for each stance
of each node. A good solution has only stances whose bound is low. Those are few, so tables can
count the budget among them, as in the core of a knapsack (Balas and Zemel 1980).
"""

import math
from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.instance import Instance
from cliquewidth.model.network.budgets import Budget, largest_budget
from cliquewidth.model.objective import Prices
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.tables.programs.network.networks import CheapestStances, Networks
from cliquewidth.tables.recurrence import NO_CEILING, Estimate, entry_bytes

_PROOF = "tables with a price on the budget"
# It makes some twenty runs, so one must not take longer than this.
_MOST_WORK = SECOND
# The first core has so many stances beyond those of the lowest bound, and the next so many times
# more.
_FIRST_CORE, _GROWTH = 16, 2
_MOST_COLORS = 16


class _Point(NamedTuple):
    cost: int
    excess: int  # Of its spending over the budget.


def _suits(instance: Instance) -> bool:
    return (
        is_listed_network(instance)
        and instance.dearest > 0
        and largest_budget(instance.get(Network).structure) is not None
    )


@subsolver(_suits, share=12, fades=False)
def priced_sum(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    network = instance.get(Network)
    budget = largest_budget(network.structure)
    assert budget
    free = Network(budget.without, network.allowed, network.most)
    with suppress(TooWide, MemoryError):
        part = subproblems.reduced(replace(instance, constraints=(free,)), control)
        tables = CheapestStances(Networks(part), None)
        estimate = yield from subproblems.estimates(part, tables, control.aside(_MOST_WORK))
        if estimate.work > _MOST_WORK or (instance.dearest + 1) * (budget.span + 1) >= 2**120:
            return
        oracle = _Oracle(instance, budget, tables, estimate, control)
        price = yield from _best_price(oracle, best)
        if price and instance.colors <= _MOST_COLORS:
            yield from _in_cores(instance, oracle.bounds(price), best, control)


class _Oracle:
    def __init__(
        self,
        instance: Instance,
        budget: Budget,
        tables: CheapestStances,
        estimate: Estimate,
        control: Control,
    ) -> None:
        self.instance = instance
        self.budget = budget
        self._estimate = estimate
        self._control = control
        self._tables, structure = tables.tables(estimate.plan), budget.without
        prices = cast(Prices, instance.objective)
        lengths = np.array(list(map(len, prices.table.rows)))[prices.table.kinds]
        # These have an element for each colour of each node in turn.
        self._firsts = np.cumsum(lengths) - lengths
        self._nodes = np.repeat(np.arange(structure.size), lengths)
        self._colors = np.arange(len(self._nodes)) - self._firsts[self._nodes]
        self._stances = (
            structure.starts[self._nodes] + self._colors % structure.stances[self._nodes]
        )
        self._costs = prices.of_some(self._nodes, self._colors).astype(object)
        self._amounts = budget.amounts[self._stances].astype(object)

    def _priced(self, price: Fraction) -> tuple[_native.Job, _native.Objective]:
        costs = price.denominator * self._costs + price.numerator * self._amounts
        dearest = price.denominator * self.instance.dearest + price.numerator * self.budget.span
        self._control.monitor.spend(100 * len(costs))
        job = self._estimate.job(entry_bytes(dearest), self._control)
        return job, _native.Objective(self._firsts.tolist(), costs.tolist())

    def cheapest(self, price: Fraction, best: Incumbent) -> _Point | None:
        job, objective = self._priced(price)
        if (found := _native.find_stances(job, self._tables, objective, NO_CEILING)).cost is None:
            best.prove(math.inf, _PROOF)
            return None
        at = self._firsts + found.colors
        point = _Point(self._costs[at].sum(), self._amounts[at].sum() - self.budget.most)
        best.prove(math.ceil(point.cost + price * point.excess), _PROOF)
        if point.excess <= 0:
            best.offer(found.colors, point.cost)
        return point

    def bounds(self, price: Fraction) -> NDArray[Any]:
        """For each stance of each node, on the cost of the solutions that have it."""
        job, objective = self._priced(price)
        space = _native.network_space(self._tables)
        least = np.full(len(self.budget.amounts), NO_CEILING)
        for color in range(self.instance.colors):
            costs = _native.find_least_costs(job, space, objective, _native.ColorSet(1, color))[1:]
            own = self._colors == color
            np.minimum.at(least, self._stances[own], np.array(costs, object)[self._nodes[own]])
        return cast(
            NDArray[Any], -((price.numerator * self.budget.most - least) // price.denominator)
        )


def _best_price(oracle: _Oracle, best: Incumbent) -> Generator[None, None, Fraction | None]:
    """It is the slope between a solution over the budget and one within, with none below them."""
    over = oracle.cheapest(Fraction(0), best)
    yield
    if over is None or over.excess <= 0:
        return None
    within = oracle.cheapest(Fraction(oracle.instance.dearest + 1), best)
    if within is None or within.excess > 0:
        best.prove(math.inf, _PROOF)
        return None
    while True:
        yield
        price = Fraction(within.cost - over.cost, over.excess - within.excess)
        point = oracle.cheapest(price, best)
        assert point
        if point.cost + price * point.excess == over.cost + price * over.excess:
            return price
        over, within = (point, within) if point.excess > 0 else (over, point)


def _in_cores(
    instance: Instance, bounds: NDArray[Any], best: Incumbent, control: Control
) -> Iterator[None]:
    network, in_order = instance.get(Network), sorted(bounds.tolist())
    first, more, work = in_order.count(in_order[0]), _FIRST_CORE, _MOST_WORK
    while not best.closed:
        yield
        target = min(in_order[min(first + more, len(in_order) - 1)], best.cost - 1)
        core = network.narrowed(instance, (bounds <= target).astype(np.uint8))
        if (found := subproblems.optimize_within(core, work, control.aside(work // 8))) is None:
            if (work := 4 * work) > 64 * _MOST_WORK:
                return
            continue
        if found.witness is not None:
            best.offer(found.witness, int(found.cost))
        beyond = min((bound for bound in in_order if bound > target), default=math.inf)
        best.prove(min(found.cost, beyond if beyond <= instance.dearest else math.inf), _PROOF)
        more *= _GROWTH
