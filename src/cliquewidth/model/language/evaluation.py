"""What terms are worth for given values of the variables. It is the check of every answer, and
uses nothing of the binding."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.model.components import count_components, count_induced
from cliquewidth.model.deciding import some_solution
from cliquewidth.model.host import bicliques_of, neighbor_counts
from cliquewidth.model.language.arithmetic import (
    Arithmetic,
    Array,
    array_of,
    check_numbers,
    equality_codes,
    is_number,
    operation_of,
    summable,
    tidied,
)
from cliquewidth.model.language.quantifiers import free_variables, parts_of
from cliquewidth.model.language.statement import Statement, one_sided
from cliquewidth.model.language.terms import (
    COMPARISONS,
    CONNECTIVITY,
    PLACE_BY_PLACE,
    Term,
    as_term,
    below,
    brief,
    outside_quantifiers,
    substituted,
)
from cliquewidth.runtime.units import excerpt

# A quantifier is decided by trying all, if that takes at most so many values of each term.
_MOST_TRIED = 2**17


class _Darts(NamedTuple):
    """Edges in both directions. Where they are not listed, one dart stands for all from its tail
    whose heads have the same values."""

    tails: Array
    heads: Array  # Or a vertex with the same values.
    times: Array | None = None
    classes: Array | None = None  # Of the vertices, by those values.


class Evaluation:
    """Of many assignments at once. For each variable, it takes the numbers of its values: a row for
    each assignment, and a column for each place.

    The value of a term is such an array, whose rows or columns may be just one, or a single value.
    """

    def __init__(self, statement: Statement, indices: Sequence[Array]) -> None:
        self._statement, self._places = statement, statement.places
        self._indices = dict(zip(map(id, statement.variables), indices, strict=True))
        self._count = len(indices[0]) if indices else 1
        self.arithmetic = Arithmetic()
        self._values: dict[int, Any] = {}
        # An expression is listed only for variables, data, names or subgraphs of its edges.
        self._is_listed = self._places.is_listed or any(
            (term._shape == "edge" and not term._operands)
            or (term._operator in ("at", *CONNECTIVITY) and term._operands[0]._shape == "edge")
            for term in below([statement.objective, *statement.rules])
        )

    def objective(self) -> Array:
        term = self._statement.objective
        self._evaluate([term])
        values = _as_array(self._values[id(term)])
        check_numbers(values, term)
        return np.broadcast_to(values[:, 0], self._count)

    def values(self, term: Term) -> Array:
        """With a column for each place."""
        self._evaluate([term])
        return self._everywhere(term)[0]

    def holds(self) -> Array:
        """For each assignment: does it keep all rules?"""
        found = np.ones(self._count, bool)
        self._evaluate(self._statement.rules)
        for rule in self._statement.rules:
            found &= ~self._breaches(rule)[0].any(axis=1)
        return found

    def check(self) -> None:
        """Of one assignment. Raises `InvalidSolution`."""
        self._evaluate(self._statement.rules)
        for rule in self._statement.rules:
            if (
                rule._shape == "one"
                and not isinstance(value := self._values[id(rule)], np.ndarray)
                and value
            ):
                continue
            if self._breaches(rule)[0].any():
                raise InvalidSolution(self._complaint(rule))

    def _complaint(self, rule: Term) -> str:
        whole = rule
        while rule._operator == "all" or (rule._operator == "&" and rule._is_truth):
            self._evaluate(rule._operands)
            rule = next(one for one in rule._operands if self._breaches(one)[0].any())
        breaches, darts = self._breaches(rule)
        place, names, where = int(breaches[0].argmax()), self._places.names, ""
        if darts and darts.classes is not None:
            tail, wanted = int(darts.tails[place]), darts.classes[darts.heads[place]]
            around = bicliques_of(self._places.host).neighbors(tail)
            head = next(w for w in around if darts.classes[w] == wanted)
            where = f" at edge {excerpt((names[tail], names[head]))}"
        elif rule._shape != "one":
            where = (
                f" at {self._places.describe(rule._shape, place % self._places.count(rule._shape))}"
            )
        if rule._operator in COMPARISONS:
            self._evaluate([side := rule._operands[0]])
            values = (
                self._on(darts, side) if darts and side._shape == "edge" else self._values[id(side)]
            )
            row = _as_array(values)[0].tolist()
            value = row[place if len(row) > 1 else 0]
            where += f", where its left side is {value if is_number(value) else excerpt(value)}"
        if rule._operator == "connected":
            self._evaluate([count := rule._operands[0].components()])
            where = f": there are {self._values.pop(id(count)):,} components"
        return f"The rule {brief(whole)} fails{where}."

    def _breaches(self, rule: Term) -> tuple[Array, _Darts | None]:
        values, darts = self._everywhere(rule)
        found = self.arithmetic.many("~", [values], rule) == 1
        return (self._as_directed(found) if darts else found), darts

    def _as_directed(self, marks: Array) -> Array:
        """An arc does not count backwards."""
        arcs = self._places.arcs
        return marks if arcs is None else marks & np.concatenate([np.ones_like(arcs), ~arcs])

    def _everywhere(self, term: Term) -> tuple[Array, _Darts | None]:
        """With a column for each place."""
        darts = self._darts_for(term) if term._shape == "edge" else None
        values = _as_array(self._on(darts, term) if darts else self._values[id(term)])
        width = len(darts.tails) if darts else self._places.count(term._shape)
        return np.broadcast_to(values, (len(values), width)), darts

    def _evaluate(self, roots: Sequence[Term]) -> None:
        """Terms on edges wait until they are needed. Values at vertices are dropped once used."""
        values = self._values
        terms = below(roots, lambda term: id(term) not in values and outside_quantifiers(term))
        uses = Counter(id(o) for t in terms for o in t._operands if o._shape == "vertex")
        uses.update(map(id, roots))
        for term in terms:
            if term._shape != "edge" and id(term) not in values:
                values[id(term)] = self._value(term)
                for operand in term._operands if term._shape == "vertex" else ():
                    uses[id(operand)] -= 1
                    if operand._shape == "vertex" and not uses[id(operand)]:
                        del values[id(operand)]

    def _value(self, term: Term) -> Any:
        operator = term._operator
        if operator in PLACE_BY_PLACE:
            return self._operated(term, [self._values[id(o)] for o in term._operands])
        if not term._operands:
            return self._leaf(term)
        if operator == "exists":
            return _single(self._exists(term).astype(np.int64)[:, None])
        if operator in CONNECTIVITY:
            return _single(self._of_subgraph(term).astype(np.int64)[:, None])
        (operand,) = term._operands
        if operator == "at":
            place = self._statement.place(term)
            place = (
                place[0] + place[1] * self._places.count("edge")
                if operand._shape == "edge"
                else place
            )
            known = self._values.get(id(operand))
            values = (
                known
                if isinstance(known, np.ndarray) and known.shape[1] > place
                else self._everywhere(operand)[0]
            )
            return _single(values[:, place : place + 1])
        values, darts = self._everywhere(operand)
        if operator in ("all", "any"):
            marks = self.arithmetic.many("~" if operator == "all" else "truth", [values], term) == 1
            some = (self._as_directed(marks) if darts else marks).any(axis=1, keepdims=True)
            return _single((some == (operator == "any")).astype(np.int64))
        check_numbers(values, term)
        values = summable(values, max(len(self._places.names), 2 * self._places.count("edge"), 1))
        if operator == "neighbors":
            darts = self._simple_darts([values])
            return self._gathered(values[:, darts.heads], darts.tails, darts.times)
        if operator == "sum":
            return _single(self._total(term, values, darts))
        assert darts
        self._statement.check_arcs(term)
        count = len(darts.tails) if operator == "incident" else self._places.count("edge")
        targets = darts.heads if operator == "incoming" else darts.tails
        return self._gathered(values[:, :count], targets[:count], darts.times)

    def _exists(self, term: Term) -> Array:
        statement, free = self._statement, free_variables([term])
        variables, rules = parts_of(term)
        inner, given = statement.within(variables, rules), [self._indices[id(v)] for v in free]
        count, total = self._count if free else 1, inner.count_assignments()
        places = 1 + self._places.count("vertex") + self._places.count("edge")
        if self._places.is_listed and count * total * places <= _MOST_TRIED:
            indices = [np.tile(own, (count, 1)) for own in inner.all_assignments()]
            indices += [own.repeat(total, axis=0) for own in given]
            holds = Evaluation(statement.within([*variables, *free], rules), indices).holds()
            return np.asarray(holds.reshape(count, total).any(axis=1))
        found = []
        for row in range(count):
            data = {id(v): statement.given(v, one[row]) for v, one in zip(free, given, strict=True)}
            own = Statement(variables, substituted(rules, data), as_term(0), False, self._places)
            if (witness := some_solution(own)) is not None:
                assert Evaluation(own, [one[None] for one in witness]).holds().all()
            found.append(witness is not None)
        return np.array(found)

    def _of_subgraph(self, term: Term) -> Array:
        operator, places, operand = term._operator, self._places, term._operands[0]
        holds = self.arithmetic.many("truth", [self._everywhere(operand)[0]], term) == 1
        n, terminals = len(places.names), None
        if operator == "connects":
            terminals = self._statement.terminals(term)
        marked = np.ones(n, bool) if terminals is None else terminals
        if operand._shape == "edge":
            chosen, backwards = np.split(holds, 2, axis=1)
            if ((chosen != backwards) & (places.arcs is None or ~places.arcs)).any():
                raise one_sided(term)
            present = np.full((len(chosen), n), operator == "connects")
            rows, edges = np.nonzero(chosen)
            present[rows[:, None], places.ends[edges]] = True
            counts, has_cycle = count_components(places.ends, present, chosen, marked)
        elif self._is_listed:
            chosen = holds[:, places.ends].all(axis=2)
            counts, has_cycle = count_components(places.ends, holds, chosen, marked)
        else:
            counts, has_cycle = map(np.atleast_1d, count_induced(places.host, holds[0], marked))
        if operator == "connects" and operand._shape == "vertex":
            return np.asarray((counts <= 1) & holds[:, marked].all(axis=1))
        return {"components": counts, "acyclic": ~has_cycle}.get(operator, counts <= 1)

    def _leaf(self, term: Term) -> Any:
        if term._operator == "constant":
            return self.arithmetic.exact(term._detail, term)
        values = self._statement.values(term, self.arithmetic)
        found = values[None] if term._operator == "data" else values[self._indices[id(term)]]
        return _single(found) if term._shape == "one" else found

    def _operated(self, term: Term, operands: Sequence[Any]) -> Any:
        if np.ndarray not in map(type, operands):
            return self.arithmetic.one(operation_of(term), operands, term)
        return self.arithmetic.many(operation_of(term), list(map(_as_array, operands)), term)

    def _total(self, term: Term, values: Array, darts: _Darts | None) -> Array:
        if darts and darts.classes is not None:
            seen: dict[tuple[int, int], Any] = {}
            pairs = zip(
                darts.classes[darts.tails].tolist(),
                darts.classes[darts.heads].tolist(),
                strict=True,
            )
            for (a, b), value in zip(pairs, values[0].tolist(), strict=True):
                if seen.setdefault((min(a, b), max(a, b)), value) != value:
                    raise one_sided(term)
            twice = tidied((values * darts.times).sum(axis=1, keepdims=True))
            return self.arithmetic.many("/", [twice, _as_array(2)], term)
        if darts:
            values, backwards = np.split(values, 2, axis=1)
            differ = values != backwards
            if (differ if self._places.arcs is None else differ & ~self._places.arcs).any():
                raise one_sided(term)
        return tidied(values.sum(axis=1, keepdims=True))

    def _gathered(self, values: Array, targets: Array, times: Array | None) -> Array:
        sums = np.zeros((len(self._places.names), len(values)), values.dtype)
        values = values if times is None else values * times
        if len(values) == 1:
            np.add.at(sums[:, 0], targets, values[0])
        else:
            np.add.at(sums, targets, values.T)
        return tidied(sums.T)

    def _on(self, darts: _Darts, root: Term) -> Any:
        """The value of a term on edges."""
        found = self._values if self._is_listed else {}
        for term in below([root], lambda t: t._shape == "edge" and id(t) not in found):
            if term._shape != "edge" or id(term) in found:
                continue
            if term._operator == "end":
                values = self._everywhere(term._operands[0])[0]
                found[id(term)] = values[:, darts.heads if term._detail else darts.tails]
            elif term._operands:
                operands = [
                    (found if o._shape == "edge" else self._values)[id(o)] for o in term._operands
                ]
                found[id(term)] = self._operated(term, operands)
            else:
                found[id(term)] = np.tile(self._leaf(term), 2)
        return found[id(root)]

    @cached_property
    def _all_darts(self) -> _Darts:
        ends = self._places.ends
        return _Darts(ends.T.ravel(), ends[:, ::-1].T.ravel())

    def _darts_for(self, root: Term) -> _Darts:
        if self._is_listed:
            return self._all_darts
        ends = [t for t in below([root], lambda t: t._shape == "edge") if t._operator == "end"]
        return self._simple_darts([self._everywhere(end._operands[0])[0] for end in ends])

    def _simple_darts(self, values: Sequence[Array]) -> _Darts:
        """One for each vertex and neighbour, for a term that reads these values of the two."""
        if self._is_listed:
            return self._all_darts if self._places.is_simple else _Darts(*self._places.graph.arcs.T)
        classes = np.zeros(len(self._places.names), np.int64)
        for own in values:
            ranks = np.unique(equality_codes(own[0]), return_inverse=True)[1]
            classes = np.unique(classes * len(classes) + ranks, return_inverse=True)[1]
        examples = np.unique(classes, return_index=True)[1]
        counts = neighbor_counts(self._places.host, classes, len(examples))
        tails, seen = np.nonzero(counts)
        return _Darts(tails, examples[seen], counts[tails, seen], classes)


def _as_array(value: Any) -> Array:
    return value if isinstance(value, np.ndarray) else array_of([value])[None]


def _single(column: Array) -> Any:
    return column.item() if len(column) == 1 else column
