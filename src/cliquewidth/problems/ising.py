from abc import abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from cliquewidth.checks.energies import energies
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance, Source
from cliquewidth.instances.terms import Coefficients, Terms, check_coefficients, terms, with_terms
from cliquewidth.problems.max_cut import MaxCut
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.energies import spin_space
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.problem import PLAIN, RANKED, Model, Problem


@dataclass(frozen=True, kw_only=True)
class _Energy(Problem[dict[Any, int]]):
    """Each variable is 1 or `_low`. The model is a cut, and has all the methods of Max Cut."""

    _low: ClassVar[int]
    _form = "colors"
    _weighs = "edges"
    _is_binary = True
    _questions = (*PLAIN, *RANKED)
    _methods = MaxCut._methods

    @abstractmethod
    def _terms(self, instance: Instance) -> Terms: ...

    def _identity(self, instance: Instance) -> list[Any]:
        return [list(part) for part in self._terms(instance)[:2]]

    def _check(self, instance: Instance, witness: Witness) -> Value:
        return self._check_rows(instance, np.array([witness], np.uint16))[0]

    def _check_rows(self, instance: Instance, rows: Rows) -> list[Value]:
        return energies(instance, self._terms(instance), rows, self._low)

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> dict[Any, int]:
        return dict(zip(names, map((self._low, 1).__getitem__, witness), strict=True))

    def _witness(self, number: Mapping[Hashable, int], solution: Any) -> Witness:
        def side(name: Hashable, value: Any) -> int:
            if not isinstance(value, Real | np.bool) or value not in (self._low, 1):
                raise InvalidSolution(f"{excerpt(name)} is {excerpt(value)}, not {self._low} or 1.")
            return int(value == 1)

        return forms.from_coloring(number, solution, side)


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
    """

    coupling: Coefficients = "J"
    field: Coefficients = None

    name = "ising"
    _use, _low = "spins", -1

    def __post_init__(self) -> None:
        check_coefficients(coupling=self.coupling, field=self.field)

    def _instance(self, source: Source) -> Instance:
        return with_terms(source, self.coupling, self._use)

    def _terms(self, instance: Instance) -> Terms:
        return terms(instance, self.coupling, self.field)

    def _model(self, instance: Instance) -> Model[CutSpace]:
        return Model(self, *spin_space(instance, self._terms(instance)))
