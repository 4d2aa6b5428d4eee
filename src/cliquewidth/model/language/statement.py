"""A model on one graph, before it is bound: what each way to read it starts from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.model.language.arithmetic import Arithmetic, Array
from cliquewidth.model.language.data import values_of
from cliquewidth.model.language.places import Places
from cliquewidth.model.language.terms import Term, brief


@dataclass(frozen=True, eq=False)
class Statement:
    variables: Sequence[Term]
    rules: Sequence[Term]
    objective: Term
    maximize: bool
    places: Places
    # The values of variables and data, and whether one was a float.
    _known: dict[int, tuple[Array, bool]] = field(default_factory=dict)

    def values(self, leaf: Term, arithmetic: Arithmetic) -> Array:
        """Those that a variable can take, or that data have at each place."""
        if id(leaf) not in self._known:
            given = values_of(leaf, self.places) if leaf._operator == "data" else leaf._detail
            own = Arithmetic()
            self._known[id(leaf)] = own.exact_array(given, leaf), own.saw_float
        values, has_float = self._known[id(leaf)]
        arithmetic.saw_float |= has_float
        return values

    def place(self, term: Term) -> Any:
        """The vertex or the dart that a term such as `x[v]` names."""
        shape = term._operands[0]._shape
        if (found := self.places.find(shape, term._detail)) is None:
            raise InputError(f"{brief(term)} names {self.places.missing(shape, term._detail)}.")
        return found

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
