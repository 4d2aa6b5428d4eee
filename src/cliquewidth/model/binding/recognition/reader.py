"""What all shapes have: one variable, its losses, and perhaps a rule on its size."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.model.binding.draft import Draft
from cliquewidth.model.binding.layers import Counter, Reading
from cliquewidth.model.binding.losses import check_span, in_units, worth
from cliquewidth.model.binding.tabulation import Input, Tabulation, common_rows
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.arithmetic import Array, Number, magnitude, summable
from cliquewidth.model.network.shapes import Districts, Paths
from cliquewidth.model.objective import Objective

# A rule on a counter is read for at most so many cases.
_MOST_CASES = 2**23


class Known(NamedTuple):
    # It has the objective, and some of the rules.
    instance: Instance | None = None
    is_whole: bool = False  # Has it all?
    # If not: is its optimum that of the model, and is each of its solutions one of the model?
    is_enough: bool = False
    shape: Paths | Districts | None = None


class Reader:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._layers, self._places = draft, draft.layers, draft.statement.places
        (self._choice,) = draft.lowering.choices[id(draft.statement.variables[0])]
        self._q, self._constant = self._choice.size, draft.constant
        layers = self._layers
        guesses = len(layers.vertices.choices) + len(layers.edges.choices) > 1
        self.is_whole = not (
            guesses or draft.pair_bans or layers.edges.conditions or draft.lowering.quantifiers
        )
        self.sizes: range | None = None
        for node in layers.singles:
            self.is_whole &= not node.choices and self._read_size(node.conditions)
        self._has_other_costs = any(node.costs for node in layers.singles)

    def _is_membership(self, table: Tabulation) -> bool:
        is_plain = table.inputs == (self._choice,) and table.rows is None
        return is_plain and table.values.tolist() == [[0, 1]]

    def _read_size(self, conditions: Sequence[Tabulation]) -> bool:
        """From the rules of one further node."""
        counters = [only_counter(condition, ()) for condition in conditions]
        if (
            self.sizes is not None
            or not counters
            or not (counter := counters[0])
            or len(counter.parts) > 1
        ):
            return False
        ((origin, table),) = counter.parts
        if (
            origin not in ("vertices", "edges")
            or not self._is_membership(table)
            or any(c is not counter for c in counters)
        ):
            return False
        holds = [self._by_count(one, np.arange(counter.high + 1), []) for one in conditions]
        if any(own is None for own in holds):
            return False
        sizes = np.flatnonzero(np.all(holds, axis=0))  # type: ignore[arg-type]
        if not len(sizes) or len(steps := set(np.diff(sizes).tolist())) > 1:
            return False
        self.sizes = range(int(sizes[0]), int(sizes[-1]) + 1, min(steps, default=1))
        return True

    def _by_count(
        self,
        condition: Tabulation,
        counts: Array,
        own: Sequence[Input],
        rows: list[Any] | None = None,
    ) -> Array | None:
        """Whether it holds: by row, by the `own` inputs, and for these values of its counter.

        The row of each place is put into `rows`.
        """
        readings = [one for one in condition.inputs if isinstance(one, Reading)]
        tables = [condition, *(reading.offset for reading in readings)]
        place_rows, count, picks = common_rows(tables)
        if (
            any(not set(table.inputs) <= set(own) for table in tables[1:])
            or count * self._q * len(counts) > _MOST_CASES
        ):
            return None
        shape = [count, *(one.size for one in own)]
        values = np.broadcast_to(
            condition.along([*own, *readings], picks[0]), [*shape, *(r.size for r in readings)]
        )
        cells = np.zeros([*shape, len(counts)], np.int64)
        for reading, pick in zip(readings, picks[1:], strict=True):
            sums = reading.offset.along(own, pick)[..., None] + counts
            cells = cells * reading.size + (
                sums % reading.size if reading.cyclic else sums.clip(0, reading.size - 1)
            )
        if rows is not None:
            rows.append(0 if place_rows is None else place_rows)
        return np.take_along_axis(values.reshape(*shape, -1), cells, -1).astype(bool)

    def _losses(
        self, costs: Sequence[Tabulation], inputs: Sequence[Input], count: int
    ) -> Array | None:
        """By place, or just one for all, and by the inputs. None if they read more."""
        if any(not set(cost.inputs) <= set(inputs) for cost in costs):
            return None
        total = self._draft.lowering.sums.added(
            0, [(1, cost) for cost in costs], self._draft.statement.objective
        )
        values = summable(total.along(inputs, total.rows), 8 * count)
        return np.broadcast_to(values, [len(values), *(one.size for one in inputs)])

    def _note_constant(self, losses: Array, count: int) -> None:
        self._constant += losses.sum(keepdims=True).item() * (count // len(losses))

    def _objective(self, losses: Array) -> Objective | None:
        """None unless each place has a multiple of the same amounts."""
        count = self._choice.layer.count
        self._note_constant(losses[:, 0], count)
        unit, (excess,) = in_units([losses - losses[:, :1]])
        amounts = np.array([0, 1] if self._q == 2 else [0] * self._q)
        if self._q > 2 and excess.any():
            (_, (amounts,)) = in_units([excess[excess.any(axis=1).argmax()]])
        if magnitude(excess) >= 2**31 and self._q > 2:
            return None
        largest = int(np.abs(amounts).argmax())
        weights = excess[:, largest] // (amounts[largest] or 1)
        if (np.outer(weights, amounts) != excess).any():
            return None
        self._note_constant(weights.astype(object) * unit * int(amounts.min()), count)
        own = np.broadcast_to(weights, count).tolist()
        return self._worth(Objective(tuple((amounts - amounts.min()).tolist()), own), unit)

    def _worth(self, objective: Objective, unit: Number, further: int = 0) -> Objective:
        statement = self._draft.statement
        check_span(statement, objective.dearest + further, unit, self._constant)
        return replace(objective, **worth(statement, unit, self._constant, self._draft.has_floats))


def only_counter(condition: Tabulation, own: Sequence[Input]) -> Counter | None:
    """If all its other inputs are readings of one."""
    others = [one for one in condition.inputs if one not in own]
    counters = {id(one.counter): one.counter for one in others if isinstance(one, Reading)}
    is_one = len(counters) == 1 and all(isinstance(one, Reading) for one in others)
    return next(iter(counters.values())) if is_one else None
