"""A term as a table over the few things that it reads, its *inputs*."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

import numpy as np

from cliquewidth.errors import LimitError
from cliquewidth.model.language.arithmetic import (
    Arithmetic,
    Array,
    Operation,
    array_of,
    equality_codes,
)
from cliquewidth.model.language.terms import Term, brief
from cliquewidth.runtime.control import memory_limit

# The most entries for one place, and what an entry takes over all copies of its table.
_MOST_CELLS, _BYTES_PER_CELL = 2**22, 64
# Equal tables up to this size are one object, so that what is made of one serves for the others.
_SHARED_CELLS = 4096

_orders = count()


class TooLarge(LimitError):
    def __init__(self, term: Term | str, cells: int = 0) -> None:
        if isinstance(term, Term):
            term = (
                f"The term {brief(term)} would need a table of {cells:,} entries or more, which is "
                "too large. Give its variables fewer values, round its data, or compare a large "
                "sum with a number instead of applying a function to it."
            )
        super().__init__(term)


def check_size(rows: int, cells: int, term: Term) -> None:
    if cells > _MOST_CELLS or rows * cells * _BYTES_PER_CELL > memory_limit():
        raise TooLarge(term, rows * cells)


class Input:
    """It takes the values from 0 below its size."""

    __slots__ = ("node", "order", "size")

    def __init__(self, size: int, node: int | None = None) -> None:
        self.size, self.order = size, next(_orders)
        self.node = node  # If the stance of one named node decides it.


class Tabulation:
    """`values` has an axis for rows, and then one for each input. Places differ by their `rows`."""

    __slots__ = ("inputs", "rows", "values")

    def __init__(self, inputs: tuple[Input, ...], rows: Array | None, values: Array) -> None:
        self.inputs, self.rows, self.values = inputs, rows, values

    @property
    def is_constant(self) -> bool:
        return not self.inputs and self.rows is None

    @property
    def value(self) -> Any:
        return self.values.item()

    def renamed(self, inputs: Sequence[Input], rows: Array | None) -> Tabulation:
        """With other inputs in place of its own, which it keeps in the order of their making."""
        order = sorted(range(len(inputs)), key=lambda i: inputs[i].order)
        is_sorted = order == list(range(len(order)))
        values = self.values if is_sorted else self.values.transpose(0, *(1 + i for i in order))
        return Tabulation(tuple(inputs[i] for i in order), rows, values)

    def along(self, inputs: Sequence[Input], rows: Array | None = None) -> Array:
        """With an axis for each of these inputs, which include its own, and only for these rows."""
        values = self.values if rows is None else self.values[rows]
        own = sorted(range(len(self.inputs)), key=lambda i: inputs.index(self.inputs[i]))
        shape = [one.size if one in self.inputs else 1 for one in inputs]
        return values.transpose(0, *(1 + i for i in own)).reshape(len(values), *shape)


def inputs_of(tables: Iterable[Tabulation]) -> tuple[Input, ...]:
    found = {one.order: one for table in tables for one in table.inputs}
    return tuple(found[order] for order in sorted(found))


def cells_of(inputs: Iterable[Input]) -> int:
    return math.prod(one.size for one in inputs)


def common_rows(tables: Sequence[Tabulation]) -> tuple[Array | None, int, list[Array | None]]:
    """A row for each place, how many there are, and what each of them is in each table."""
    given = {id(table.rows): table for table in tables if table.rows is not None}
    if len(given) <= 1:
        only = next(iter(given.values()), None)
        return (
            (only.rows if only else None),
            (len(only.values) if only else 1),
            [None] * len(tables),
        )
    rows: Any = 0
    for table in given.values():
        _, firsts, rows = np.unique(
            rows * len(table.values) + table.rows, return_index=True, return_inverse=True
        )
    return rows, len(firsts), [None if t.rows is None else t.rows[firsts] for t in tables]


def ranked(values: Array) -> tuple[Array, Array]:
    """For each row of a matrix: the rank of each value among its distinct ones, and those.

    A row with fewer distinct values than others has its first one again in their place.
    """
    codes = equality_codes(values)
    order = np.argsort(codes, axis=1, kind="stable")
    in_order = np.take_along_axis(codes, order, 1)
    ranks = np.empty(values.shape, np.int64)
    steps = np.diff(in_order, axis=1, prepend=in_order[:, :1]) != 0
    np.put_along_axis(ranks, order, steps.cumsum(axis=1), 1)
    distinct = np.repeat(values[:, :1], ranks.max() + 1, axis=1)
    np.put_along_axis(distinct, ranks, values, 1)
    return ranks, distinct


class Tabulator:
    """It remembers what it has made, as a model often says the same of many variables."""

    def __init__(self) -> None:
        self.arithmetic = Arithmetic()
        self._constants: dict[Any, Tabulation] = {}
        self._arrays: dict[Any, Array] = {}
        self._results: dict[Any, tuple[Array, Any]] = {}
        self._tables: dict[Any, Tabulation] = {}

    def constant(self, value: Any) -> Tabulation:
        if (found := self._constants.get(value)) is None:
            found = self._constants[value] = Tabulation((), None, array_of([value]))
        return found

    def shared(self, values: Array) -> Array:
        if values.size > _SHARED_CELLS:
            return values
        content = tuple(values.flat) if values.dtype == object else values.tobytes()
        return self._arrays.setdefault((values.shape, content), values)

    def table(self, inputs: tuple[Input, ...], values: Array) -> Tabulation:
        """One that is the same at all places. The values have no axis for rows."""
        return self._once(inputs, self.shared(values[None]))

    def _once(self, inputs: tuple[Input, ...], values: Array) -> Tabulation:
        if (found := self._tables.get(key := (inputs, id(values)))) is None:
            found = self._tables[key] = Tabulation(inputs, None, values)
        return found

    def data(self, values: Array) -> Tabulation:
        """From the value at each place."""
        _, firsts, rows = np.unique(equality_codes(values), return_index=True, return_inverse=True)
        if len(firsts) == 1:
            return self.constant(values[:1].item())
        return Tabulation((), rows, values[firsts])

    def apply(self, operation: Operation, tables: Sequence[Tabulation], term: Term) -> Tabulation:
        inputs = tables[0].inputs
        for table in tables:
            if table.rows is not None:
                return self._with_rows(operation, tables, term)
            if table.inputs and table.inputs != inputs:
                inputs = inputs_of(tables) if inputs else table.inputs
        if not inputs:
            return self.constant(self.arithmetic.one(operation, [t.value for t in tables], term))
        key = [operation if isinstance(operation, str) else id(operation)]
        for table in tables:
            key += (id(table.values), *map(inputs.index, table.inputs))
        if (known := self._results.get(done := tuple(key))) is None:
            check_size(1, cells_of(inputs), term)
            values = self.arithmetic.many(operation, [t.along(inputs) for t in tables], term)
            values = values.ravel()[:1] if _are_alike(values.ravel()) else self.shared(values)
            known = self._results[done] = values, tables  # These keep the numbers in the key valid.
        return self._once(inputs, known[0]) if known[0].ndim > 1 else self.constant(known[0].item())

    def _with_rows(
        self, operation: Operation, tables: Sequence[Tabulation], term: Term
    ) -> Tabulation:
        inputs, (rows, count, picks) = inputs_of(tables), common_rows(tables)
        check_size(count, cells_of(inputs), term)
        arrays = [table.along(inputs, pick) for table, pick in zip(tables, picks, strict=True)]
        values = self.arithmetic.many(operation, arrays, term)
        if not inputs:
            return self.data(values[rows])
        if not _are_alike(values):
            return Tabulation(inputs, rows, values)
        is_one = _are_alike(values[0].ravel())
        return self.constant(values.ravel()[:1].item()) if is_one else self.table(inputs, values[0])


def _are_alike(values: Array) -> bool:
    """Along the first axis."""
    return bool((values == values[:1]).all())
