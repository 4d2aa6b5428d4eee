"""Whether a term can only rise, or only fall, when a set gains members."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from cliquewidth.model.language.arithmetic import Arithmetic, Array, are_numbers
from cliquewidth.model.language.evaluation import Evaluation
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import PLACE_BY_PLACE, Term, below

# It is 1 or -1, or 0 if both hold, or None if neither is known to.
Sign: TypeAlias = int | None

_SUMS = frozenset(["end", "neighbors", "incident", "outgoing", "incoming", "sum", "at"])


class Trend(NamedTuple):
    direction: Sign
    sign: Sign  # Of its values.

    @property
    def of_truth(self) -> Sign:
        return _times(self.direction, self.sign)


def _times(a: Sign, b: Sign) -> Sign:
    return 0 if 0 in (a, b) else None if a is None or b is None else a * b


def _joint(*signs: Sign) -> Sign:
    found = set(signs) - {0}
    return None if len(found) > 1 else next(iter(found), 0)


def _sign_of(values: Array) -> Sign:
    if not are_numbers(values):
        return None
    return _joint(int((values > 0).any()), -int((values < 0).any()))


class Trends:
    """Of the terms of a statement, in its one variable.

    A *plain* term reads only data and that variable at its own place. It is simply computed for
    both values. The others go by their operators, so a monotone term may not be known to be one.
    """

    def __init__(self, statement: Statement) -> None:
        self._statement, (self._set,) = statement, statement.variables
        terms, count = below(statement.rules), statement.places.count(self._set._shape)
        self._both = Evaluation(statement, [np.arange(2)[:, None].repeat(count, axis=1)])
        self._moving, self._plain = {id(self._set)}, {id(self._set)}
        for term in terms:
            if any(id(one) in self._moving for one in term._operands):
                self._moving.add(id(term))
            is_local = term._operator in PLACE_BY_PLACE or term._operator in ("constant", "data")
            if is_local and all(id(one) in self._plain for one in term._operands):
                self._plain.add(id(term))
        self._trends: dict[int, Trend] = {}
        for term in below(statement.rules, lambda one: not self.is_plain(one)):
            self._trends[id(term)] = self._found(term)

    def moves(self, term: Term) -> bool:
        return id(term) in self._moving

    def is_plain(self, term: Term) -> bool:
        return id(term) in self._plain

    def of_truth(self, term: Term) -> Sign:
        return (self._trends.get(id(term)) or self._found(term)).of_truth

    def rise(self, plain: Term) -> Array | None:
        """By how much it is higher in the set than outside, at each place."""
        values = self._both.values(plain)
        return (
            self._both.arithmetic.many("-", [values[-1:], values[:1]], plain)
            if are_numbers(values)
            else None
        )

    def _found(self, term: Term) -> Trend:
        if self.is_plain(term):
            rise = self.rise(term) if self.moves(term) else np.zeros(1, int)
            return Trend(
                None if rise is None else _sign_of(rise), _sign_of(self._both.values(term))
            )
        if not term._operands:
            return Trend(0, _sign_of(self._statement.values(term, Arithmetic())))
        trends = [self._trends[id(one)] for one in term._operands]
        direction = self._direction(term, trends) if self.moves(term) else 0
        return Trend(direction, 1 if term._is_truth else _sign(term._operator, trends))

    def _direction(self, term: Term, trends: list[Trend]) -> Sign:
        operator, first, last = term._operator, trends[0], trends[-1]
        truths = [trend.of_truth for trend in trends]
        if operator in _SUMS:
            return first.direction
        if operator in ("all", "any", "connects", "exists") or (
            operator in ("&", "|") and term._is_truth
        ):
            return _joint(*truths)
        if operator in ("~", "acyclic", "implies"):
            return _joint(_times(-1, truths[0]), *truths[1:])
        if operator in ("+", "-", ">=", ">", "<=", "<", "neg"):
            a, b = {"+": (1, 1), "<=": (-1, 1), "<": (-1, 1), "neg": (0, -1)}.get(operator, (1, -1))
            return _joint(_times(a, first.direction), _times(b, last.direction))
        if operator == "*" or (operator in ("/", "//") and last.direction == 0):
            return _joint(_times(first.direction, last.sign), _times(last.direction, first.sign))
        operand, other = term._operands[0], term._operands[-1]
        if operator in ("==", "!=") and other._operator == "constant":
            is_top = operand._is_truth and other._detail == 1
            way = 1 if is_top else -1 if other._detail == 0 else None
            return _times(_times(way, truths[0]), 1 if operator == "==" else -1)
        if operator == "apply" and all(self._is_end(one) for one in term._operands):
            return _of_function(term)
        return None

    def _is_end(self, term: Term) -> bool:
        return term._operator == "end" and term._operands[0] is self._set


def _sign(operator: str, trends: list[Trend]) -> Sign:
    first, last = trends[0].sign, trends[-1].sign
    if operator in _SUMS or operator == "+":
        return _joint(first, last)
    if operator in ("-", "neg"):
        return _joint(first if operator == "-" else 0, _times(-1, last))
    if operator in ("*", "/", "//"):
        return _times(first, last)
    return 1 if operator in ("abs", "components") else None


def _of_function(term: Term) -> Sign:
    """It takes the set's values at the two ends of an edge."""
    ends: Any = np.indices((2, 2))
    values = Arithmetic().many(term._detail, [ends[one._detail] for one in term._operands], term)
    if not are_numbers(values):
        return None
    return _joint(*(_sign_of(np.diff(values, axis=axis)) for axis in (0, 1)))
