"""What the engine can work out for a set of vertices: one class for each kind of value.

A task states its workload before there is a plan, so that the search knows what to look for.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol, TypeVar

from cliquewidth import _native
from cliquewidth.control import Control
from cliquewidth.engine.cost import Estimate, Workload
from cliquewidth.engine.modular import from_residues, primes_above
from cliquewidth.engine.prices import Prices
from cliquewidth.engine.rule import Rule
from cliquewidth.problems.weights import Weights

Answer_co = TypeVar("Answer_co", covariant=True)

# Tables kept for the way back may always take this much, if the limit allows it.
_CHECKPOINT_BYTES = 2**29


class Task(Protocol[Answer_co]):
    workload: Workload

    def run(self, estimate: Estimate, control: Control) -> Answer_co: ...


class Cheapest(NamedTuple):
    coloring: list[int] | None
    largest_table: int


class Optimum:
    """A cheapest colouring, by (min, +) tables and a trace back through them."""

    def __init__(self, rule: Rule, weights: Weights | None, vertices: Sequence[int]) -> None:
        self._prices = Prices(weights, vertices, rule.colors)
        self.workload = Workload(rule, cost_bytes=self._prices.entry_bytes)

    def run(self, estimate: Estimate, control: Control) -> Cheapest:
        room = max(control.memory - estimate.memory, 0) / 2 + 3 * estimate.largest
        spare = min(room, max(2 * _CHECKPOINT_BYTES, 16 * estimate.largest), control.memory)
        found = _native.find_optimum(
            estimate.plan.native,
            estimate.workload.rule.native,
            self._prices.native(),
            self.workload.cost_bytes,
            int(spare),
            control.resources,
            control.monitor,
        )
        if found.cost is None:
            return Cheapest(None, found.largest_table)
        coloring = found.colors
        if self._prices.cost(coloring) != found.cost:
            raise AssertionError("the traced solution does not have the optimal cost")
        return Cheapest(coloring, found.largest_table)


class Count:
    """The number of colourings, modulo enough primes to exceed colours^vertices."""

    def __init__(self, rule: Rule, vertices: int) -> None:
        self._primes = primes_above(rule.colors**vertices)
        self.workload = Workload(rule.with_signs(), lanes=len(self._primes))

    def run(self, estimate: Estimate, control: Control) -> int:
        def counts(lanes: slice) -> _native.Counts:
            primes = self._primes[lanes]
            signs = self.workload.rule.signs
            return _native.residues(primes, [sign % p for sign in signs for p in primes])

        return from_residues(self._primes, _in_passes(estimate, control, counts))[0]


class OptimalCount:
    """The number of cheapest colourings, by (min, +) tables with a count beside each cost."""

    def __init__(self, rule: Rule, weights: Weights, vertices: Sequence[int]) -> None:
        self._prices = Prices(weights, vertices, rule.colors)
        self._primes = primes_above(rule.colors ** len(vertices))
        self.workload = Workload(rule, cost_bytes=16, lanes=len(self._primes))

    def run(self, estimate: Estimate, control: Control) -> int:
        prices = self._prices.native()
        residues = _in_passes(
            estimate, control, lambda lanes: _native.tallies(self._primes[lanes], prices)
        )
        return from_residues(self._primes, residues)[0]


class Polynomial:
    """The number of colourings for each number of vertices of the chosen colour.

    Gives that colour the weight x, counts at x = 0, 1, ..., n, and interpolates.
    """

    def __init__(self, rule: Rule, chosen: int, vertices: int) -> None:
        self._chosen = chosen
        self._primes = primes_above(rule.colors**vertices)
        self.workload = Workload(rule.with_signs(), lanes=len(self._primes) * (vertices + 1))

    def run(self, estimate: Estimate, control: Control) -> list[int]:
        rule, primes = self.workload.rule, self._primes

        def counts(lanes: slice) -> _native.Counts:
            places = (divmod(lane, len(primes)) for lane in range(self.workload.lanes)[lanes])
            points = [(x, primes[i]) for x, i in places]
            weights = [
                sign * (x if origin == self._chosen else 1) % p
                for origin, sign in zip(rule.origins, rule.signs, strict=True)
                for x, p in points
            ]
            return _native.residues([p for _, p in points], weights)

        values = _in_passes(estimate, control, counts)
        coefficients = from_residues(primes, _native.interpolate(primes, values, control.monitor))
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        return coefficients


def _in_passes(
    estimate: Estimate, control: Control, counts: Callable[[slice], _native.Counts]
) -> list[int]:
    """The residue of every lane. A pass that runs out of memory is made again with fewer."""
    plan, rule = estimate.plan.native, estimate.workload.rule.native
    residues: list[int] = []
    lanes = estimate.lanes
    while len(residues) < estimate.workload.lanes:
        values = counts(slice(len(residues), len(residues) + lanes))
        try:
            residues += _native.find_count(plan, rule, values, control.resources, control.monitor)
        except MemoryError:
            if (lanes := lanes // 2) == 0:
                raise
    return residues
