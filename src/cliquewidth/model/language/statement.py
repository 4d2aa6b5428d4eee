"""A model on one graph, before it is bound: what each way to read it starts from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.model.language.arithmetic import Arithmetic, Array
from cliquewidth.model.language.data import InOrder, values_of
from cliquewidth.model.language.places import Places
from cliquewidth.model.language.terms import Shape, Term, as_term, brief


@dataclass(frozen=True, eq=False)
class Statement:
    variables: Sequence[Term]
    rules: Sequence[Term]
    objective: Term
    maximize: bool
    places: Places
    # The values of variables and data, and whether one was a float.
    _known: dict[int, tuple[Array, bool, Term]] = field(default_factory=dict)

    def values(self, leaf: Term, arithmetic: Arithmetic) -> Array:
        """Those that a variable can take, or that data have at each place."""
        if id(leaf) not in self._known:
            given = values_of(leaf, self.places) if leaf._operator == "data" else leaf._detail
            own = Arithmetic()
            self._known[id(leaf)] = own.exact_array(given, leaf), own.saw_float, leaf
        values, has_float, _ = self._known[id(leaf)]
        arithmetic.saw_float |= has_float
        return values

    def place(self, term: Term) -> Any:
        """The vertex or the dart that a term such as `x[v]` names."""
        shape = term._operands[0]._shape
        if (found := self.places.find(shape, term._detail)) is None:
            raise InputError(f"{brief(term)} names {self.places.missing(shape, term._detail)}.")
        return found

    def terminals(self, term: Term) -> Array | None:
        """Of a term such as `y.connects(...)`, as a mark for each vertex. None stands for all."""
        if term._detail is None:
            return None
        marks = np.zeros(len(self.places.names), bool)
        for name in term._detail:
            if (vertex := self.places.find("vertex", name)) is None:
                raise InputError(f"{brief(term)} names {self.places.missing('vertex', name)}.")
            marks[vertex] = True
        return None if marks.all() else marks

    def given(self, variable: Term, indices: Array) -> Term:
        """A term without variables that has these of its values."""
        values = self.values(variable, Arithmetic())[indices]
        if variable._shape == "one":
            return as_term(values.item())
        data = self.data(variable._shape, values)
        data._name, data._is_truth = variable._name, variable._is_truth
        return data

    def data(self, shape: Shape, values: Sequence[Any] | Array) -> Term:
        """With these values at the places in their order."""
        return Term("data", shape, (), InOrder(values))

    def within(self, variables: Sequence[Term], rules: Sequence[Term]) -> "Statement":
        """Another on the same graph, without an objective."""
        return Statement(variables, rules, as_term(0), False, self.places, self._known)

    def count_assignments(self) -> int:
        count = self.places.count
        return math.prod(len(one._detail) ** count(one._shape) for one in self.variables)

    def all_assignments(self) -> list[Array]:
        """For each variable, the numbers of its values, by assignment and place."""
        rest, indices = np.arange(self.count_assignments())[:, None], []
        for variable in self.variables:
            size, count = len(variable._detail), self.places.count(variable._shape)
            indices.append(rest // size ** np.arange(count) % size)
            rest = rest // size**count
        return indices

    def check_arcs(self, term: Term) -> None:
        if term._operator != "incident" and not self.places.has_only_arcs:
            raise InputError(
                f"{brief(term)} is a sum over arcs, and the graph has edges without a direction. "
                "Use incident(), or pass graph.to_directed(), or read the file with directed=True "
                "(--directed)."
            )


def one_sided(term: Term) -> InputError:
    return InputError(
        f"{brief(term)} depends on which end of an edge comes first. Make it the same both ways, "
        "as abs(u - v) is, or pass a directed graph."
    )
