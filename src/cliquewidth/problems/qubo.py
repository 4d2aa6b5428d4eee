from dataclasses import dataclass

from cliquewidth.instances.instance import Instance, Source
from cliquewidth.instances.terms import Coefficients, Terms, check_coefficients, terms, with_terms
from cliquewidth.problems.ising import _Energy
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.energies import bit_space
from cliquewidth.solving.problem import Model


@dataclass(frozen=True, kw_only=True)
class QUBO(_Energy):
    """A bit for each vertex, with the least sum of w x x' over the edges. A loop is a linear term.

    In place of a graph it takes a dict from pairs to numbers, or a square matrix Q for x'Qx.

    >>> solve(QUBO(), {("a", "a"): -1, ("b", "b"): -2, ("a", "b"): 4}).solution
    {'a': 0, 'b': 1}

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
    """

    weight: Coefficients = "weight"

    name = "qubo"
    _use, _low = "bits", 0

    def __post_init__(self) -> None:
        check_coefficients(weight=self.weight)

    def _instance(self, source: Source) -> Instance:
        return with_terms(source, self.weight, self._use)

    def _terms(self, instance: Instance) -> Terms:
        return terms(instance, self.weight)

    def _model(self, instance: Instance) -> Model[CutSpace]:
        return Model(self, *bit_space(instance, self._terms(instance)))
