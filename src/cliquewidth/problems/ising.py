import math
from abc import abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Witness
from cliquewidth.model import keywords
from cliquewidth.model.constraints.cut_costs import cuts
from cliquewidth.model.energy import (
    Coefficients,
    EnergyTerms,
    check_coefficients,
    energy_terms,
    with_coefficients,
)
from cliquewidth.model.host import Host, Source, edge_count, names_of, numbering
from cliquewidth.model.instance import Allowed, Instance
from cliquewidth.model.language.terms import Term, among
from cliquewidth.model.objective import Objective
from cliquewidth.problems.problem import PLAIN, RANKED, Problem
from cliquewidth.runtime.units import excerpt
from cliquewidth.tables.domains import domain_identity


@dataclass(frozen=True, kw_only=True)
class _Energy(Problem[dict[Any, int]]):
    """Each variable is 1 or `_low`. The instance is a cut, in which each vertex also has a cost.

    With x for the side of a vertex and c for whether an edge is cut, a spin is s = 2x - 1. So a
    product of two spins is 1 - 2c, and a product of two bits is (x + x' - c) / 2.
    """

    allowed: Mapping[Any, Any] | None = None
    size: int | range | None = None

    _low: ClassVar[int]
    _form = "colors"
    _weighs = "edges"
    _is_binary = True
    _questions = (*PLAIN, *RANKED)

    @abstractmethod
    def _terms(self, host: Host) -> EnergyTerms: ...

    def __post_init__(self) -> None:
        self._sizes  # noqa: B018 (This checks it.)
        keywords.check_allowed(self.allowed, "variables to values")

    def _side(self, value: Any) -> int | None:
        is_value = isinstance(value, Real | np.bool) and value in (self._low, 1)
        return int(value == 1) if is_value else None

    def _domains(self, names: Sequence[Hashable]) -> Allowed:
        given = keywords.restricted(names, self.allowed or {}, self._side)
        return {v: sides for v, sides in given.items() if len(sides) < 2}

    def _instance(self, host: Host) -> Instance:
        return super()._instance(host).narrowed(self._domains(names_of(host)))

    def _rules_for(self, term: Term) -> list[Term]:
        names, values = list(self.allowed or {}), (self._low, 1)
        fixed = self._domains(names).items()
        return [
            among(values, term),
            *(among((values[s] for s in own), term[names[v]]) for v, own in fixed),
        ]

    def _identity(self, host: Host) -> list[Any]:
        fixed = [domain_identity(self._domains(names_of(host)))] if self.allowed else []
        return [*(list(part) for part in self._terms(host)[:2]), *fixed]

    @staticmethod
    def _as_cuts(host: Host, terms: EnergyTerms, unit: Fraction, constant: int) -> Instance:
        """The energy is the constant, plus `unit` times the linear terms less the edges cut."""
        quadratic = terms.quadratic if edge_count(host) else []
        common = math.gcd(*quadratic, *terms.linear) or 1
        losses = [term // common for term in terms.linear]
        objective = Objective((0, 1), losses, unit * common, terms.scale, constant)
        return cuts(host, [weight // common for weight in quadratic] or [1], objective)

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> dict[Any, int]:
        return dict(zip(names, map((self._low, 1).__getitem__, witness), strict=True))

    def _witness(self, host: Host, solution: Any) -> Witness:
        def side(name: Hashable, value: Any) -> int:
            if (found := self._side(value)) is None:
                raise InvalidSolution(f"{excerpt(name)} is {excerpt(value)}, not {self._low} or 1.")
            return found

        return forms.from_coloring(numbering(host), solution, side)


@dataclass(frozen=True, kw_only=True)
class Ising(_Energy):
    """A spin of -1 or 1 for each vertex, with the least sum of J s s' over the edges and h s over
    the vertices.

    A negative coupling J favours equal spins. A state and its mirror image are two solutions.

    >>> solve(Ising(coupling=-1, field={0: 0.5}), nx.path_graph(3)).solution
    {0: -1, 1: -1, 2: -1}
    >>> spectrum(Ising(coupling=1), nx.cycle_graph(3))
    {-1: 6, 3: 2}

    Args:
        coupling: The name of an edge attribute, a mapping from pairs of vertices to numbers, or
            one number for all edges. That of a loop adds to the field.
        field: The same for the vertices. One that has none has 0.
        allowed: The spins of the vertices that are fixed.
        size: The number of spins that are 1, or a `range` of such numbers.
    """

    coupling: Coefficients = "J"
    field: Coefficients = None

    name = "ising"
    _use, _low = "spins", -1

    def __post_init__(self) -> None:
        check_coefficients(coupling=self.coupling, field=self.field)
        super().__post_init__()

    def _host(self, source: Source) -> Host:
        return with_coefficients(source, self.coupling, self._use)

    def _terms(self, host: Host) -> EnergyTerms:
        return energy_terms(host, self.coupling, self.field)

    def _statement(self, host: Host) -> Instance:
        couplings = (own := self._terms(host)).quadratic
        total = couplings[0] * edge_count(host) if len(couplings) == 1 else sum(couplings)
        return self._as_cuts(host, own, Fraction(2), total - sum(own.linear))
