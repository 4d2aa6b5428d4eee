"""Sums stay linear for as long as they can. One that a rule has to read becomes a counter."""

import heapq
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.model.binding.layers import Counter, Layers, Reading, Summands, side_of
from cliquewidth.model.binding.tabulation import (
    Tabulation,
    Tabulator,
    cells_of,
    check_size,
    inputs_of,
)
from cliquewidth.model.language.arithmetic import (
    Array,
    Number,
    check_numbers,
    whole_if_possible,
)
from cliquewidth.model.language.terms import Term, brief

# A sum of named values is tabulated as it is, if it reads two nodes and has at most so many cases.
FEW_CELLS = 2**14
# cpp/model/network/network.hpp needs room to add a few counters.
_MOST_SUM = 2**60
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}

_orders = count()


class Linear:
    """A sum of forms times numbers. It is multiplied out only when that is needed."""

    __slots__ = ("order", "terms")

    def __init__(self, *terms: "tuple[Number, Form | Summands]") -> None:
        self.terms, self.order = terms, next(_orders)


Form: TypeAlias = Tabulation | Linear


class Expansion(NamedTuple):
    constant: Number
    tables: list[tuple[Number, Tabulation]]
    parts: list[tuple[Number, Summands]]


def multiplied_out(form: Form) -> Expansion:
    """Each sum within it is visited once, however often it occurs."""
    factors: dict[int, Any] = {id(form): 1}
    waiting = [(-form.order, form)] if isinstance(form, Linear) else []
    leaves: list[Any] = [] if waiting else [form]
    while waiting:
        _, top = heapq.heappop(waiting)
        outer = factors[id(top)]
        for factor, inner in top.terms:
            if id(inner) in factors:
                factors[id(inner)] += outer * factor
                continue
            factors[id(inner)] = outer * factor
            if isinstance(inner, Linear):
                heapq.heappush(waiting, (-inner.order, inner))
            else:
                leaves.append(inner)
    constant, tables, parts = 0, [], []
    for leaf in leaves:
        if not (factor := whole_if_possible(factors[id(leaf)])):
            continue
        if isinstance(leaf, Summands):
            parts.append((factor, leaf))
        elif leaf.is_constant:
            constant += factor * leaf.value
        else:
            tables.append((factor, leaf))
    return Expansion(whole_if_possible(constant), tables, parts)


def check_summable(forms: Iterable[Form], term: Term) -> None:
    for form in forms:
        if isinstance(form, Tabulation):
            check_numbers(form.values, term)


def common_unit(numbers: Sequence[Number]) -> Number:
    """The largest number of which all are whole multiples, or 0."""
    above = math.gcd(*(number.numerator for number in numbers))
    below = math.lcm(*(number.denominator for number in numbers))
    return above if below == 1 else Fraction(above, below)


def unit_of(values: Array) -> Number:
    if values.dtype == object:
        return common_unit(list(set(values.flat)))
    return int(np.gcd.reduce(values, axis=None))


def nodes_of(table: Tabulation) -> set[int | None]:
    """None stands for a counter."""
    return {one.node for one in table.inputs}


class _Split(NamedTuple):
    """A sum as `own + unit * counter`."""

    own: Tabulation
    unit: Number = 0
    counter: Counter | None = None


class Sums:
    """If a form is `spread`, it has a value at each vertex. Otherwise it has one."""

    def __init__(self, layers: Layers, tabulator: Tabulator) -> None:
        self._layers, self._tabulator = layers, tabulator
        self._counters: dict[Any, tuple[Counter, Any]] = {}
        self._readings: dict[Any, Tabulation] = {}
        self._scaled: dict[Any, tuple[Array, int, int, Any]] = {}
        self._units: dict[int, tuple[Number, Array]] = {}
        self._tabulated: dict[int, tuple[Tabulation, Form]] = {}

    def added(
        self, constant: Number, tables: Sequence[tuple[Number, Tabulation]], term: Term
    ) -> Tabulation:
        apply, constant_of = self._tabulator.apply, self._tabulator.constant
        total = None if tables and not constant else constant_of(constant)
        for factor, table in tables:
            table = table if factor == 1 else apply("*", [constant_of(factor), table], term)
            total = table if total is None else apply("+", [total, table], term)
        assert total
        return total

    def tabulated(self, form: Form, spread: bool, term: Term) -> Tabulation:
        if isinstance(form, Tabulation):
            return form
        if id(form) not in self._tabulated:
            own, unit, counter = self._split(form, spread, term)
            self._tabulated[id(form)] = self._plus_counter(own, unit, counter, term), form
        return self._tabulated[id(form)][0]

    def compared(self, symbol: str, difference: Form, spread: bool, term: Term) -> Tabulation:
        """With 0. Its readings have two digits, however large the sum is."""
        apply, constant = self._tabulator.apply, self._tabulator.constant
        own, unit, counter = self._split(difference, spread, term)
        if counter is None:
            return apply(symbol, [own, constant(0)], term)
        if any(one not in self._layers.vertices.choices for one in own.inputs):
            if counter.high - counter.low < FEW_CELLS // cells_of(own.inputs):
                return apply(
                    symbol, [self._plus_counter(own, unit, counter, term), constant(0)], term
                )
            own = self._layers.in_stance(self._layers.vertices, own, term)
        symbol = symbol if unit > 0 else _MIRRORED[symbol]

        def reaches(is_strict: bool) -> Tabulation:
            """Is the counter at least -own / unit, or above that?"""
            if is_strict:
                floor = apply("//", [apply("neg", [own], term), constant(unit)], term)
                return self._at_least(counter, apply("+", [floor, constant(1)], term), term)
            return self._at_least(
                counter, apply("neg", [apply("//", [own, constant(unit)], term)], term), term
            )

        if symbol in ("==", "!="):
            found = apply(">", [reaches(False), reaches(True)], term)
        else:
            found = reaches(symbol in (">", "<="))
        return found if symbol in (">", ">=", "==") else apply("~", [found], term)

    def residue(self, form: Form, modulus: Number, spread: bool, term: Term) -> Tabulation:
        own, unit, counter = self._split(form, spread, term)
        if (
            counter
            and (period := abs(Fraction(modulus, unit).numerator)) <= counter.high - counter.low
        ):
            check_size(1, period, term)
            digit = self._reading(counter, period, self._tabulator.constant(0), True)
            total = self.added(0, [(1, own), (unit, digit)], term)
        else:
            total = self._plus_counter(own, unit, counter, term)
        return self._tabulator.apply("%", [total, self._tabulator.constant(modulus)], term)

    def _plus_counter(
        self, own: Tabulation, unit: Number, counter: Counter | None, term: Term
    ) -> Tabulation:
        if counter is None:
            return own
        check_size(1, size := counter.high - counter.low + 1, term)
        digit = self._reading(counter, size, self._tabulator.constant(-counter.low), False)
        return self.added(whole_if_possible(unit * counter.low), [(1, own), (unit, digit)], term)

    def _at_least(self, counter: Counter, least: Tabulation, term: Term) -> Tabulation:
        if least.is_constant:
            if not counter.low < least.value <= counter.high:
                return self._tabulator.constant(int(least.value <= counter.low))
            return self._reading(counter, 2, self._tabulator.constant(1 - least.value), False)
        offsets = 1 - np.clip(least.values, counter.low, counter.high + 1).astype(np.int64)
        if least.rows is None:
            return self._reading(counter, 2, self._tabulator.table(least.inputs, offsets[0]), False)
        return self._reading(counter, 2, Tabulation(least.inputs, least.rows, offsets), False)

    def _reading(self, counter: Counter, size: int, offset: Tabulation, cyclic: bool) -> Tabulation:
        if (key := (id(counter), size, id(offset), cyclic)) not in self._readings:
            self._readings[key] = self._layers.identity(Reading(counter, size, offset, cyclic))
        return self._readings[key]

    def _split(self, form: Form, spread: bool, term: Term) -> _Split:
        constant, tables, parts = multiplied_out(form)
        if not spread and (parts or not _are_few([table for _, table in tables])):
            for factor, table in tables:
                if len(table.inputs) > 1 or table.inputs[0].node is None:
                    table = self.at_one_node(table, term)
                parts.append((factor, Summands("node", table)))
            tables = []
        own = self.added(constant, tables, term)
        return _Split(own, *self._counter(parts, term)) if parts else _Split(own)

    def at_one_node(self, table: Tabulation, term: Term) -> Tabulation:
        is_there = len(nodes := nodes_of(table)) == 1 and None not in nodes
        return table if is_there else self._layers.hidden(None, table, term)

    def _counter(
        self, given: Sequence[tuple[Number, Summands]], term: Term
    ) -> tuple[Number, Counter | None]:
        parts = [(factor, self._from_stances(part, term)) for factor, part in given]
        if not (unit := common_unit([f * self._unit(part.table.values) for f, part in parts])):
            return 0, None
        unit = unit if parts[0][0] > 0 else -unit
        if unit != 1:
            parts = [(whole_if_possible(Fraction(factor, unit)), part) for factor, part in parts]
        key = tuple(sorted((id(part.table), part.origin, factor) for factor, part in parts))
        if key not in self._counters:
            self._counters[key] = self._new_counter(parts, term), parts
        return unit, self._counters[key][0]

    def _unit(self, values: Array) -> Number:
        if id(values) not in self._units:
            self._units[id(values)] = unit_of(values), values
        return self._units[id(values)][0]

    def _from_stances(self, part: Summands, term: Term) -> Summands:
        """So that wires can carry it."""
        origin, table = part
        layers = self._layers
        if origin in ("node", "arcs"):
            return part
        if origin in ("tail", "head"):
            sides = set(map(side_of, table.inputs))
            near = [one for one in table.inputs if side_of(one) != (origin == "head")]
            if None not in sides or all(one in layers.edges.choices for one in near):
                return part
        layer = layers.vertices if origin == "vertices" else layers.edges
        return Summands(origin, layers.in_stance(layer, table, term))

    def _new_counter(self, given: Sequence[tuple[Number, Summands]], term: Term) -> Counter:
        parts, size = [], 0
        low: Any = 0
        high: Any = 0
        for factor, (origin, table) in given:
            if (key := (id(table.values), factor)) not in self._scaled:
                factors = self._tabulator.constant(factor).values
                values = self._tabulator.arithmetic.many("*", [table.values, factors], term)
                self._scaled[key] = values, int(values.min()), int(values.max()), table
            values, least, most, _ = self._scaled[key]
            parts.append(Summands(origin, Tabulation(table.inputs, table.rows, values)))
            size += max(most, -least) * (1 if origin == "node" else self._terms_along(origin))
            if size >= _MOST_SUM:
                raise InputError(
                    f"The sum in {brief(term)} spans too many digits: from the first digit of the "
                    "sum to the last digit of any term, the limit is 18. Round the data."
                )
            if origin != "node":
                least, most = self._bounds(parts[-1])
            low, high = low + least, high + most
        if isinstance(low, np.ndarray):
            low, high = int(low.min()), int(high.max())
        return Counter(parts, low, high)

    def _terms_along(self, origin: str) -> int:
        return self._layers.places.count("vertex" if origin in ("vertices", "arcs") else "edge")

    def _bounds(self, part: Summands) -> tuple[Any, Any]:
        """Of its sum, or of that at each vertex."""
        origin, table = part
        places, flat = self._layers.places, table.values.reshape(len(table.values), -1)
        extremes = flat.min(axis=1), flat.max(axis=1)
        if origin in ("vertices", "edges"):
            times = (
                self._terms_along(origin)
                if table.rows is None
                else np.bincount(table.rows, minlength=len(flat))
            )
            return int((extremes[0] * times).sum()), int((extremes[1] * times).sum())
        if origin == "arcs" and not places.is_listed:
            count = len(places.names) - 1
            return min(int(flat.min()), 0) * count, max(int(flat.max()), 0) * count
        targets = self._layers.targets(origin)
        if table.rows is None:
            counts = np.bincount(targets, minlength=len(places.names))
            return counts * extremes[0], counts * extremes[1]
        sums = np.zeros((2, len(places.names)), np.int64)
        for total, own in zip(sums, extremes, strict=True):
            np.add.at(total, targets, own[table.rows])
        return sums[0], sums[1]


def _are_few(tables: Sequence[Tabulation]) -> bool:
    if len(tables) <= 1:
        return True
    nodes = {one.node for table in tables for one in table.inputs}
    return len(nodes) <= 2 and None not in nodes and cells_of(inputs_of(tables)) <= FEW_CELLS
