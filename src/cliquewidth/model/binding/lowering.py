"""From terms to tables and linear sums.

A term is lowered *at* a vertex, or at an edge in one direction. In place of the vertex or edge
there may be None: the form is then *spread*, and holds for all of them at once.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from cliquewidth.model.binding.layers import (
    Choice,
    Layers,
    NodeNumbers,
    Origin,
    Summands,
    side_of,
)
from cliquewidth.model.binding.subgraphs import Subgraphs
from cliquewidth.model.binding.sums import (
    FEW_CELLS,
    Form,
    Linear,
    Sums,
    check_summable,
    multiplied_out,
)
from cliquewidth.model.binding.tabulation import Tabulation, Tabulator, cells_of, inputs_of
from cliquewidth.model.binding.totals import BACKWARD, FORWARD, Need, Totals, is_spread
from cliquewidth.model.host import bicliques_of
from cliquewidth.model.language.arithmetic import (
    are_numbers,
    is_number,
    operation_of,
)
from cliquewidth.model.language.quantifiers import free_variables, parts_of
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import COMPARISONS, CONNECTIVITY, PLACE_BY_PLACE, Term, below
from cliquewidth.runtime.control import check_time

if TYPE_CHECKING:
    from cliquewidth.model.binding.draft import Draft

# An operation on named values gives its operands nodes of their own, if it would read more inputs
# and have more cases than this.
_FEW_INPUTS, _FEW_CASES = 2, 256


class Lowering:
    """If it is `grounded`, no form is spread, and each variable has a node for each place.

    Within a quantifier, the variables of the `outer` lowering have a copy at the same nodes.
    """

    def __init__(self, statement: Statement, grounded: bool, outer: "Lowering | None") -> None:
        self.statement, self.places, self.grounded = statement, statement.places, grounded
        self.tabulator = Tabulator()
        nodes = (
            outer.layers.nodes if outer else NodeNumbers(0 if grounded else len(self.places.names))
        )
        self.layers: Layers = Layers(self.places, self.tabulator, nodes, statement.objective)
        self.sums = Sums(self.layers, self.tabulator)
        self._totals = Totals(self)
        self.subgraphs = Subgraphs(statement, self.layers, self.tabulator)
        # Each with its judge, and the draft of its rules.
        self.quantifiers: list[tuple[Term, Choice, Draft]] = []
        # For each variable: its one choice, or that at each place.
        self.choices: dict[int, list[Choice]] = {
            id(one): self._choices_for(one, outer.choices.get(id(one)) if outer else None)
            for one in statement.variables
        }
        self._forms: dict[tuple[int, Any], Form] = {}
        self._results: dict[tuple[Any, ...], Form] = {}
        self._on_edges: dict[int, Term] = {}

    def _choices_for(self, variable: Term, originals: Sequence[Choice] | None) -> list[Choice]:
        layers, size = self.layers, len(variable._detail)
        if variable._shape != "one" and not self.grounded:
            return [layers.choose(layers.of_shape(variable._shape), size, variable)]
        nodes = [one.node for one in originals or ()] or [None] * self.places.count(variable._shape)
        return [layers.choose(layers.single(variable, node), size, variable) for node in nodes]

    def lower(self, root: Term, at: Any = None) -> Form:
        forms = self._forms
        stack: list[tuple[Term, Any, Sequence[Need] | None]] = [(root, at, None)]
        while stack:
            term, place, needs = stack.pop()
            if needs is not None:
                operands = [forms[id(t), p] for t, p in needs]
                forms[id(term), place] = self._form(term, place, needs, operands)
                if not len(forms) % 1024:
                    check_time()
            elif (id(term), place) in forms:
                continue
            elif term._operator == "exists":
                forms[id(term), place] = self._quantified(term)
            elif term._operands:
                stack.append((term, place, needs := self._needs(term, place)))
                stack += [(t, p, None) for t, p in needs[::-1]]
            else:
                forms[id(term), place] = self._leaf(term, place)
        return forms[id(root), at]

    def everywhere(self, shape: str) -> list[Any]:
        """Where a term of this shape must be lowered, to have all its values."""
        if shape != "edge":
            return (
                list(range(len(self.places.names))) if self.grounded and shape != "one" else [None]
            )
        if not self.grounded:
            return [FORWARD] if self.places.has_only_arcs else [FORWARD, BACKWARD]
        edges = range(self.places.count("edge"))
        return [(e, flip) for e in edges for flip in range(1 if self.places.is_arc(e) else 2)]

    def negated(self, form: Form, at: Any, term: Term) -> Tabulation:
        """Where it fails, whatever the directions."""
        if isinstance(form, Linear):
            return self.sums.compared("==", form, is_spread(term, at), term)
        return self.tabulator.apply("~", [form], term)

    def truth(self, form: Form, at: Any, term: Term) -> Tabulation:
        return self.tabulator.apply("~", [self.negated(form, at, term)], term)

    def breaches(self, form: Form, at: Any, term: Term) -> Tabulation:
        """Where it fails as a rule. An arc does not fail backwards."""
        return self.unless_arc(self.negated(form, at, term), at, term)

    def subgraph(self, term: Term) -> tuple[list[Tabulation], bool]:
        """Where that of a term such as `x.connected()` is, and whether it consists of edges."""
        operand = term._operands[0]
        if operand._shape == "vertex" and term._operator == "acyclic" and not self.places.is_simple:
            u, v = (~operand).ends()
            operand = self._on_edges.setdefault(id(operand), ~(u | v))
        pairs: list[tuple[Any, Any]] = [
            (at, self.truth(self.lower(operand, at), at, operand))
            for at in self.everywhere(operand._shape)
        ]
        if operand._shape == "edge":
            pairs = self._totals.each_edge_once(term, pairs)
        elif not self.grounded:
            return [self._offered(pairs[0][1], term)], False
        return [table for _, table in pairs], operand._shape == "edge"

    def _quantified(self, term: Term) -> Tabulation:
        from cliquewidth.model.binding.draft import Draft

        variables, rules = parts_of(term)
        inner = self.statement.within([*variables, *free_variables([term])], rules)
        draft = Draft(inner, self.grounded, self)
        judge = self.layers.choose(self.layers.single(term), 2, term)
        self.quantifiers.append((term, judge, draft))
        return self.layers.identity(judge)

    def unless_arc(self, marks: Tabulation, at: Any, term: Term) -> Tabulation:
        if at != BACKWARD or not self.places.has_arcs:
            return marks
        assert self.places.arcs is not None
        arcs = self.tabulator.data(self.places.arcs.astype(np.int64))
        return self.tabulator.apply(">", [marks, arcs], term)

    def _needs(self, term: Term, at: Any) -> Sequence[Need]:
        operator, operands = term._operator, term._operands
        if operator in PLACE_BY_PLACE:
            if operator in ("|", "&") and term._is_truth and not is_spread(term, at):
                # A long chain becomes one sum.
                terms = below([term], lambda one: one._operator == operator)
                operands = [one for one in terms if one._operator != operator]
                operands = operands if len(operands) > 2 else term._operands
            return [(one, None if one._shape == "one" else at) for one in operands]
        if operator in CONNECTIVITY:
            return [(one, None) for one in operands[1:]]
        (operand,) = operands
        if operator == "at":
            return [(operand, self.statement.place(term))]
        if term._shape == "one":
            return [(operand, place) for place in self.everywhere(operand._shape)]
        if operator == "end":
            edge, flip = at
            return [
                (
                    operand,
                    None if edge is None else int(self.places.ends[edge, term._detail ^ flip]),
                )
            ]
        if operator == "neighbors":
            return [(operand, w) for w in ([None] if at is None else self._neighbors(at))]
        self.statement.check_arcs(term)
        if at is None:
            return [(operand, FORWARD), *([(operand, BACKWARD)] if operator == "incident" else [])]
        darts = self._darts[at]
        if operator != "incident":
            darts = [(edge, 0) for edge, flip in darts if flip == (operator == "incoming")]
        return [(operand, dart) for dart in darts]

    def _neighbors(self, vertex: int) -> Sequence[int]:
        if self.places.is_listed:
            return self.places.graph.native.neighbors(vertex)
        return bicliques_of(self.places.host).neighbors(vertex)

    @cached_property
    def _darts(self) -> list[list[tuple[int, int]]]:
        """Those that leave each vertex."""
        found: list[list[tuple[int, int]]] = [[] for _ in self.places.names]
        for edge, (tail, head) in enumerate(self.places.ends.tolist()):
            found[tail].append((edge, 0))
            found[head].append((edge, 1))
        return found

    def _leaf(self, term: Term, at: Any) -> Tabulation:
        tabulator = self.tabulator
        if term._operator == "constant":
            return tabulator.constant(tabulator.arithmetic.exact(term._detail, term))
        if at == BACKWARD:
            return self.sums.tabulated(self.lower(term, FORWARD), True, term)
        values = self.statement.values(term, tabulator.arithmetic)
        place = at[0] if term._shape == "edge" else at
        if term._operator == "data":
            return (
                tabulator.data(values)
                if place is None
                else tabulator.constant(values[place : place + 1].item())
            )
        choices = self.choices[id(term)]
        if place is None or self.grounded:
            return tabulator.table((choices[place or 0],), values)
        return tabulator.table((self.layers.seen(choices[0], place),), values)

    def _form(self, term: Term, at: Any, needs: Sequence[Need], operands: list[Form]) -> Form:
        operator, spread = term._operator, is_spread(term, at)
        if operator == "at" or (operator == "end" and not spread):
            return operands[0]
        if operator in CONNECTIVITY:
            tables = [self.sums.tabulated(form, False, term) for form in operands]
            value = self.subgraphs.value(term, *self.subgraph(term))
            return self.tabulator.apply("&", [value, *tables], term) if tables else value
        # Terms that are written twice get one form, and so one counter or one guess.
        detail = term._detail ^ at[1] if operator == "end" else id(term._detail)
        key = operator, detail, spread, term._operands[0]._shape, *map(id, operands)
        if (found := self._results.get(key)) is None:
            if operator in PLACE_BY_PLACE:
                if spread:
                    given = zip(needs, operands, strict=True)
                    operands = [
                        self._for_all(f, term) if t._shape == "one" else f for (t, _), f in given
                    ]
                found = self._operated(term, operands, spread)
            elif operator == "end":
                found = self.layers.at_side(self._offered(operands[0], term), detail)
            elif term._shape == "one":
                found = self._totals.over_graph(term, needs, operands)
            else:
                check_summable(operands, term)
                found = (
                    self._around(term, operands) if spread else Linear(*((1, f) for f in operands))
                )
            self._results[key] = found
        return found

    def _for_all(self, form: Form, term: Term) -> Tabulation:
        """A single value, as every vertex or edge can read it: from one further node."""
        table = self.sums.tabulated(form, False, term)
        is_ready = len(table.inputs) <= 1 and all(isinstance(one, Choice) for one in table.inputs)
        return table if is_ready else self.layers.hidden(None, table, term)

    def _offered(self, form: Form, term: Term) -> Tabulation:
        """A value at each vertex, as its neighbours can read it."""
        layers, table = self.layers, self.sums.tabulated(form, True, term)
        if table.rows is not None and not self.places.is_listed:
            return layers.hidden(layers.vertices, table, term, alike=True)
        return layers.in_stance(layers.vertices, table, term)

    def _operated(self, term: Term, forms: list[Form], spread: bool) -> Form:
        operator, sums, tabulator = term._operator, self.sums, self.tabulator
        first, last = forms[0], forms[-1]
        if len(forms) > 2 and operator != "apply":
            least = tabulator.constant(len(forms) if operator == "&" else 1)
            return sums.compared(">=", Linear((-1, least), *((1, f) for f in forms)), False, term)
        has_sum = isinstance(first, Linear) or isinstance(last, Linear)
        if (has_sum or not spread) and operator in ("+", "-", "neg", "*", "/"):
            check_summable(forms, term)
            if linear := self._linear(term, first, last, spread):
                return linear
        if operator in COMPARISONS and (has_sum or not (spread or _cells(forms) <= FEW_CELLS)):
            if all(isinstance(form, Linear) or are_numbers(form.values) for form in forms):
                return sums.compared(operator, Linear((1, first), (-1, last)), spread, term)
        elif operator == "%" and has_sum and (modulus := _number(last)):
            return sums.residue(first, modulus, spread, term)
        tables = [sums.tabulated(form, spread, term) for form in forms]
        if (
            not spread
            and len(tables) > 1
            and len(inputs := inputs_of(tables)) > _FEW_INPUTS
            and cells_of(inputs) > _FEW_CASES
        ):
            tables = [
                sums.at_one_node(table, term) if len(table.inputs) > 1 else table
                for table in tables
            ]
        return tabulator.apply(operation_of(term), tables, term)

    def _linear(self, term: Term, first: Form, last: Form, spread: bool) -> Linear | None:
        operator = term._operator
        if _number(first) is not None and _number(last) is not None:
            return None
        if operator in ("+", "-"):
            return Linear((1, first), (1 if operator == "+" else -1, last))
        if operator == "neg":
            return Linear((-1, first))
        if operator == "/":
            return Linear((Fraction(1, divisor), first)) if (divisor := _number(last)) else None
        for data, other in (first, last), (last, first):
            if (factor := _number(data)) is not None:
                return Linear((factor, other))
            if (
                spread
                and self.places.is_listed
                and isinstance(data, Tabulation)
                and not data.inputs
            ):
                return self._weighted(data, other, term)
        return None

    def _weighted(self, data: Tabulation, form: Form, term: Term) -> Linear:
        """A sum at each vertex, times a number that the vertex has."""
        constant, tables, parts = multiplied_out(form)
        apply = self.tabulator.apply
        own = apply("*", [data, self.sums.added(constant, tables, term)], term)
        terms = []
        for factor, (origin, table) in parts:
            weights = self.layers.at_side(data, int(origin == "head"), origin == "arcs")
            terms.append((factor, Summands(origin, apply("*", [weights, table], term))))
        return Linear((1, own), *terms)

    def _around(self, term: Term, forms: list[Form]) -> Form:
        """At each vertex, a sum over its neighbours or edges."""
        parts: list[Summands]
        if term._operator == "neighbors":
            parts = [Summands("arcs", self.layers.at_side(self._offered(forms[0], term), 1, True))]
        else:
            tables = [self.sums.tabulated(form, True, term) for form in forms]
            origins: list[Origin] = ["head"] if term._operator == "incoming" else ["tail", "head"]
            parts = list(map(Summands, origins, tables))
            if term._operator == "incident" and self.is_alike_on_arcs(tables[0]):
                parts = [Summands("arcs", tables[0])]
        if any(part.table.inputs for part in parts) or not self.places.is_listed:
            return Linear(*((1, part) for part in parts))
        totals = [
            self._totals.gathered(part.table, self.layers.targets(part.origin)) for part in parts
        ]
        return self.sums.added(0, [(1, total) for total in totals], term)

    def is_alike_on_arcs(self, table: Tabulation) -> bool:
        """Does a table on edges read only their ends, and hold for both directions of all?"""
        return (
            self.places.is_simple and table.rows is None and None not in map(side_of, table.inputs)
        )


def _number(form: Form) -> Any:
    """Its value, if it is one number."""
    is_one = isinstance(form, Tabulation) and form.is_constant and is_number(value := form.value)
    return value if is_one else None


def _cells(forms: Sequence[Any]) -> int:
    return int(forms[0].values.size * forms[1].values.size)
