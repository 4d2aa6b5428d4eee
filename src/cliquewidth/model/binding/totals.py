"""Sums over all vertices or all edges, and `all` and `any`, which are comparisons of such."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from cliquewidth.graphs.codes import sorted_once
from cliquewidth.model.binding.layers import (
    Origin,
    Summands,
    choice_of,
    side_of,
)
from cliquewidth.model.binding.sums import (
    Form,
    Linear,
    check_summable,
    multiplied_out,
)
from cliquewidth.model.binding.tabulation import Tabulation
from cliquewidth.model.language.arithmetic import (
    summable,
    tidied,
)
from cliquewidth.model.language.statement import one_sided
from cliquewidth.model.language.terms import Term

if TYPE_CHECKING:
    from cliquewidth.model.binding.lowering import Lowering

# A term, and where it is lowered.
Need: TypeAlias = tuple[Term, Any]
FORWARD, BACKWARD = (None, 0), (None, 1)


def is_spread(term: Term, at: Any) -> bool:
    return term._shape != "one" and (at if term._shape == "vertex" else at[0]) is None


class Totals:
    def __init__(self, lowering: Lowering) -> None:
        self._lowering, self._places = lowering, lowering.places
        self._sums, self._tabulator = lowering.sums, lowering.tabulator

    def gathered(self, table: Tabulation, targets: Any) -> Tabulation:
        """Adds the table of each edge or arc to that of the one vertex whose stance it reads."""
        values = summable(table.values, len(targets))
        sums = np.zeros((len(self._places.names), *values.shape[1:]), values.dtype)
        np.add.at(sums, targets, values[0 if table.rows is None else table.rows])
        if not table.inputs:
            return self._tabulator.data(tidied(sums))
        gathered = Tabulation(table.inputs, None, tidied(sums))
        return gathered.renamed(list(map(choice_of, table.inputs)), np.arange(len(sums)))

    def over_graph(self, term: Term, needs: Sequence[Need], forms: list[Form]) -> Form:
        operator, (operand,) = term._operator, term._operands
        pairs = list(zip((at for _, at in needs), forms, strict=True))
        if operator == "sum":
            check_summable(forms, term)
            if operand._shape == "edge":
                pairs = self.each_edge_once(term, pairs)
            return Linear(*((1, self._total(form, at, operand)) for at, form in pairs))
        lowering, marks = self._lowering, []
        mark = lowering.truth if operator == "any" else lowering.negated
        for at, form in pairs:
            own = lowering.unless_arc(mark(form, at, operand), at, term)
            marks.append((1, self._total(own, at, operand)))
        return self._sums.compared(">" if operator == "any" else "==", Linear(*marks), False, term)

    def each_edge_once(self, term: Term, pairs: list[tuple[Any, Form]]) -> list[tuple[Any, Form]]:
        forwards = {edge: form for (edge, flip), form in pairs if not flip}
        for at, form in pairs:
            if at[1] and form is not forwards[at[0]]:
                constant, tables, parts = multiplied_out(Linear((1, form), (-1, forwards[at[0]])))
                alike: dict[Any, list[Any]] = {}
                for one in tables:
                    alike.setdefault(at[0] is None or one[1].inputs, []).append(one)
                for own in alike.values():
                    rest = self._sums.added(constant if at[0] is None else 0, own, term)
                    rest = self._lowering.unless_arc(
                        self._tabulator.apply("truth", [rest], term), at, term
                    )
                    if self._used(rest).any():
                        raise one_sided(term)
                if parts or (constant and (at[0] is not None or not alike)):
                    raise one_sided(term)
        return [((edge, 0), form) for edge, form in forwards.items()]

    @staticmethod
    def _used(table: Tabulation) -> Any:
        return table.values if table.rows is None else table.values[sorted_once(table.rows)]

    def _total(self, form: Form, at: Any, term: Term) -> Form:
        """The sum over all places, if the form is spread."""
        if not is_spread(term, at):
            return form
        constant, tables, given = multiplied_out(form)
        parts: list[tuple[Any, Form | Summands]] = []
        for factor, (origin, table) in given:
            if origin != "arcs":
                parts.append((factor, self._all_of("edges", table)))
            elif 0 in map(side_of, table.inputs) or not self._places.is_listed:
                tables.append(
                    (factor, self._sums.tabulated(Linear((1, Summands(origin, table))), True, term))
                )
            else:
                tables.append((factor, self.gathered(table, self._places.graph.arcs[:, 1])))
        origin = "edges" if term._shape == "edge" else "vertices"
        parts += [(factor, self._all_of(origin, table)) for factor, table in tables]
        return Linear(*parts, (constant, self._tabulator.constant(self._places.count(term._shape))))

    def _all_of(self, origin: Origin, table: Tabulation) -> Tabulation | Summands:
        if table.inputs:
            return Summands(origin, table)
        if table.rows is None:
            return self._tabulator.constant(table.value * self._places.count("edge"))
        total = summable(table.values, len(table.rows))[table.rows].sum(keepdims=True)
        return self._tabulator.constant(tidied(total).item())
