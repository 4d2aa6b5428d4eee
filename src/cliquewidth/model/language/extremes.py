"""The rule that a set holds no other solution, or lies in no other.

If each rule is monotone, then all sets between two solutions are solutions. So it is enough that no
single member can go, or come. Mostly that is a local rule: the old rules with their sums changed by
one step. Otherwise it takes a quantifier.
"""

import operator
from collections.abc import Callable, Iterator
from functools import reduce

import numpy as np

from cliquewidth.model.language.conjuncts import conjuncts
from cliquewidth.model.language.monotony import Trends
from cliquewidth.model.language.quantifiers import exists
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import PLACE_BY_PLACE, Term, below, substituted


class _NotLocal(Exception):
    pass


def extreme_rule(statement: Statement, grows: bool) -> Term:
    """For a statement on one set: that it is maximal if it `grows`, and else minimal."""
    (chosen,), step = statement.variables, 1 if grows else -1
    rules = [~rule if is_negated else rule for rule, is_negated in conjuncts(statement.rules)]
    trends = Trends(statement.within([chosen], rules))
    rules = [rule for rule in rules if trends.of_truth(rule) not in (0, step)]
    try:
        if any(trends.of_truth(rule) is None for rule in rules):
            raise _NotLocal
        move = _Move(statement, trends, grows)
        found = reduce(
            operator.or_, (way for rule in rules for way in move.breaks(rule)), chosen == grows
        )
    except _NotLocal:
        other = type(chosen)()  # type: ignore[call-arg]
        inside, outside = (chosen, other) if grows else (other, chosen)
        same = substituted(rules, {id(chosen): other})
        beaten = exists(other, [*same, inside <= outside, (inside < outside).any()])
        beaten._name = f"the search for a {'larger' if grows else 'smaller'} solution"
        found = ~beaten
    found._name = f"that {chosen!r} is {'maximal' if grows else 'minimal'}"
    return found


class _Move:
    """One place joins the set, or leaves it."""

    def __init__(self, statement: Statement, trends: Trends, grows: bool) -> None:
        self._statement, self._trends, self._step = statement, trends, 1 if grows else -1
        (self._set,) = statement.variables
        self._after = self._set >= 0 if grows else self._set < 0

    def breaks(self, rule: Term) -> Iterator[Term]:
        """Terms of which one holds at a place just if the rule fails after its move."""
        trends, shape, places = self._trends, self._set._shape, self._statement.places

        def is_outer(term: Term) -> bool:
            return term._operator in PLACE_BY_PLACE and not trends.is_plain(term)

        read = [t for t in below([rule], is_outer) if trends.moves(t) and not is_outer(t)]
        own = [term for term in read if trends.is_plain(term)]
        sums = [term for term in read if not trends.is_plain(term)]
        if not all(trends.is_plain(term._operands[0]) for term in sums):
            raise _NotLocal
        kinds = {term._operator for term in sums}

        def fails(terms: list[Term], change: Callable[[Term], Term]) -> Term:
            given = {id(term): term for term in read} | {id(term): change(term) for term in terms}
            return ~substituted([rule], given)[0]

        if own:
            yield fails(own, self._moved)
        if not sums:
            return
        if kinds == {"neighbors"} and rule._shape == shape:
            yield fails(sums, self._shifted).neighbors() >= 1
        elif kinds == {"incident"} and shape == "edge" and rule._shape == "vertex":
            yield operator.or_(*fails(sums, self._shifted).ends())
        elif kinds == {"end"} and places.has_only_arcs:
            yield fails(sums, lambda end: self._at_end(end, 0, False)).outgoing() >= 1
            yield fails(sums, lambda end: self._at_end(end, 1, False)).incoming() >= 1
        elif kinds == {"end"} and not places.has_arcs and self._has_no_sides(rule):
            first = fails(sums, lambda end: self._at_end(end, 0, False))
            yield (first | fails(sums, lambda end: self._at_end(end, 1, True))).incident() >= 1
        elif kinds <= {"sum", "any", "all"} and rule._shape == "one":
            yield fails(sums, self._total)
        elif kinds == {"at"} and rule._shape == "one":
            at = {id(t): np.ravel(self._statement.place(t))[0] for t in sums}
            for place in set(at.values()):
                is_here = self._statement.given(
                    self._set, (np.arange(places.count(shape)) == place) * 1
                )
                here = [term for term in sums if at[id(term)] == place]
                yield is_here & fails(here, lambda t: self._moved(t._operands[0])[t._detail])
        else:
            raise _NotLocal

    def _moved(self, plain: Term) -> Term:
        return substituted([plain], {id(self._set): self._after})[0]

    def _shifted(self, total: Term) -> Term:
        """A sum over neighbours or edges, of which one has moved. All must weigh the same."""
        rise = self._trends.rise(total._operands[0])
        if rise is None or len(steps := set(rise.ravel().tolist())) > 1:
            raise _NotLocal
        return total + self._step * next(iter(steps), 0)

    def _at_end(self, end: Term, moving: int, is_turned: bool) -> Term:
        operand = self._moved(end._operands[0]) if end._detail == moving else end._operands[0]
        return operand.ends()[end._detail ^ is_turned]

    def _has_no_sides(self, rule: Term) -> bool:
        """Does it stay the same on a turned edge, but for the ends that move?"""
        terms = below([rule], lambda term: term._shape == "edge")
        return all(self._trends.moves(term) for term in terms if term._operator == "end")

    def _total(self, term: Term) -> Term:
        (plain,) = term._operands
        if plain._shape != self._set._shape:
            raise _NotLocal
        counted = {"any": ~~plain, "all": ~plain}.get(term._operator, plain)
        steps = set(np.ravel(self._trends.rise(counted)).tolist())  # type: ignore[arg-type]
        step = self._step * steps.pop() if len(steps) == 1 else self._moved(counted) - counted
        total = counted.sum() + step
        return {"any": total > 0, "all": total == 0}.get(term._operator, total)
