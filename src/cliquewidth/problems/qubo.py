import itertools
from dataclasses import dataclass
from fractions import Fraction

from cliquewidth.model.energy import (
    Coefficients,
    EnergyTerms,
    check_coefficients,
    energy_terms,
    with_coefficients,
)
from cliquewidth.model.host import Host, Source, as_graph
from cliquewidth.model.instance import Instance
from cliquewidth.problems.ising import _Energy


@dataclass(frozen=True, kw_only=True)
class QUBO(_Energy):
    """A bit for each vertex, with the least sum of w x x' over the edges. A loop is a linear term.

    In place of a graph it takes a dict from pairs to numbers, or a square matrix Q for x'Qx.

    >>> solve(QUBO(), {("a", "a"): -1, ("b", "b"): -2, ("a", "b"): 4}).solution
    {'a': 0, 'b': 1}

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
        allowed: The bits of the vertices that are fixed.
        size: The number of bits that are 1, or a `range` of such numbers.
    """

    weight: Coefficients = "weight"

    name = "qubo"
    _use, _low = "bits", 0

    def __post_init__(self) -> None:
        check_coefficients(weight=self.weight)
        super().__post_init__()

    def _host(self, source: Source) -> Host:
        return with_coefficients(source, self.weight, self._use)

    def _terms(self, host: Host) -> EnergyTerms:
        return energy_terms(host, self.weight)

    def _statement(self, host: Host) -> Instance:
        own, pairs = self._terms(host), as_graph(host).pairs()
        losses = [2 * term for term in own.linear]
        for (u, v), weight in zip(pairs, itertools.cycle(own.quadratic)):
            losses[u] += weight
            losses[v] += weight
        return self._as_cuts(host, own._replace(linear=losses), Fraction(1, 2), 0)
