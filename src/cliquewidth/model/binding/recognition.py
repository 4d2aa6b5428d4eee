"""The shapes that have programs and methods of their own, as a draft may have them.

It goes by what the tables say, and not by how a rule was written.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from cliquewidth.graphs.bicliques import sorted_once
from cliquewidth.model.binding.draft import Draft
from cliquewidth.model.binding.layers import Counter, Reading
from cliquewidth.model.binding.losses import check_span, in_units, worth
from cliquewidth.model.binding.tabulation import Input, Tabulation, common_rows
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.cut_costs import cuts
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.arithmetic import Array, Number, magnitude, summable
from cliquewidth.model.objective import Objective
from cliquewidth.model.rule import MAX_COLORS

# The tuned tables take no more on an expression.
_MOST_COLORS = 63
# A rule on a counter is read for at most so many cases.
_MOST_CASES = 2**23


def known_shape(draft: Draft) -> tuple[Instance | None, bool]:
    """An instance with the objective and some of the rules, and whether it has them all."""
    variables = draft.statement.variables
    if len(variables) != 1 or variables[0]._shape == "one" or draft.lowering.grounded:
        return None, False
    reader = _Reader(draft)
    found = reader.on_vertices() if variables[0]._shape == "vertex" else reader.matching()
    if found and reader.is_whole:
        return found.with_size(reader.sizes), True
    has_rules = found and found.constraints and not found.on_edges
    return found if has_rules else None, False


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._layers, self._places = draft, draft.layers, draft.statement.places
        (self._choice,) = draft.lowering.choices[id(draft.statement.variables[0])]
        self._q, self._constant = self._choice.size, draft.constant
        layers = self._layers
        guesses = len(layers.vertices.choices) + len(layers.edges.choices) > 1
        self.is_whole = not (guesses or draft.pair_bans or layers.edges.conditions)
        self.sizes: range | None = None
        for node in layers.singles:
            self.is_whole &= not node.choices and self._read_size(node.conditions)
        self._has_other_costs = any(node.costs for node in layers.singles)

    def on_vertices(self) -> Instance | None:
        q, n, host = self._q, len(self._places.names), self._places.host
        losses = self._losses(self._layers.vertices.costs, [self._choice], n)
        if losses is None or self._has_other_costs or not 2 <= q <= MAX_COLORS:
            return None
        barred, banned = np.zeros((n, q), bool), np.zeros((q, q), bool)
        needs, excused = np.zeros((q, q), bool), np.zeros(n, bool)
        for ban in self._draft.edge_bans:
            ends = self._ends()
            if ban.rows is None and set(ban.inputs) <= set(ends):
                pairs = np.broadcast_to(ban.along(ends)[0], (q, q)).astype(bool)
                banned |= pairs & pairs.T if self._places.has_arcs else pairs | pairs.T
                self.is_whole &= not self._places.has_arcs or bool((pairs == pairs.T).all())
            else:
                self.is_whole = False
        for condition in self._layers.vertices.conditions:
            self.is_whole &= self._read_condition(condition, barred, banned, needs, excused)
        rules: list[Constraint] = [ForbiddenPairs(_pairs(banned))] if banned.any() else []
        if needs.any():
            rules.append(Needs(_pairs(needs), frozenset(np.flatnonzero(excused).tolist())))
        limited = np.flatnonzero(barred.any(axis=1))
        domain_of = cache(lambda row: frozenset(c for c in range(q) if not row[c]))
        allowed = dict(
            zip(limited.tolist(), map(domain_of, map(bytes, barred[limited])), strict=True)
        )
        if not all(allowed.values()):
            return None
        if self._layers.edges.costs:
            self.is_whole &= not rules
            found = self._cut(losses)
        elif (objective := self._objective(losses)) is None:
            return None
        elif (
            not (needs.any() or any(objective.losses) or self.sizes is not None)
            and (banned == np.eye(q)).all()
            and q > 2
        ):
            found = replace(colorings(host, q), objective=replace(objective, amounts=(0,) * q))
        else:
            found = Instance(host, "set" if q == 2 else "colors", objective, tuple(rules))
            if q > _MOST_COLORS or found.rule.mixed:
                return None
        return found and found.narrowed(allowed)

    def matching(self) -> Instance | None:
        layers, places, choice = self._layers, self._places, self._choice
        m, conditions = places.count("edge"), layers.vertices.conditions
        losses = self._losses(layers.edges.costs, [choice], m)
        if self._q != 2 or losses is None or not places.is_simple or len(conditions) != 1:
            return None
        if self._has_other_costs or layers.vertices.costs or self._draft.edge_bans:
            return None
        counter = _only_counter(conditions[0], ())
        if not counter or sorted(part.route for part in counter.parts) != ["head", "tail"]:
            return None
        if not all(self._is_membership(part.table) for part in counter.parts):
            return None
        holds = self._by_count(conditions[0], np.arange(counter.high + 1), [])
        if (
            holds is None
            or holds[..., 2:].any()
            or not holds[..., 1].all()
            or len(set(holds[..., 0].flat)) > 1
        ):
            return None
        n, objective = len(places.names), self._objective(losses)
        assert objective
        if len(distinct := set(objective.losses)) == 1 and (loss := distinct.pop()):
            objective = replace(objective, losses=[0] * n, per_edge=loss)
        else:
            objective = replace(objective, losses=[*[0] * n, *objective.losses])
        host = places.host if objective.per_edge else places.graph
        return Instance(host, "edges", objective, (DisjointEdges(perfect=not holds.flat[0]),))

    def _ends(self) -> list[Input]:
        return [self._layers.seen(self._choice, None, side) for side in (0, 1)]

    def _is_membership(self, table: Tabulation) -> bool:
        is_plain = table.inputs == (self._choice,) and table.rows is None
        return is_plain and table.values.tolist() == [[0, 1]]

    def _read_size(self, conditions: Sequence[Tabulation]) -> bool:
        """From the rules of one further node."""
        counters = [_only_counter(condition, ()) for condition in conditions]
        if (
            self.sizes is not None
            or not counters
            or not (counter := counters[0])
            or len(counter.parts) > 1
        ):
            return False
        ((route, table),) = counter.parts
        if (
            route not in ("vertices", "edges")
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

    def _read_condition(
        self, condition: Tabulation, barred: Array, banned: Array, needs: Array, excused: Array
    ) -> bool:
        """Notes what it asks, if that is a domain, a need or a forbidden pair."""
        choice = self._choice
        if set(condition.inputs) <= {choice}:
            barred |= condition.along([choice], condition.rows) == 0
            return True
        counter = _only_counter(condition, [choice])
        if not counter or len(counter.parts) > 1:
            return False
        ((route, table),) = counter.parts
        if (
            route != "arcs"
            or table.rows is not None
            or table.inputs != (self._ends()[1],)
            or table.values.min() < 0
        ):
            return False
        gains, found = table.values[0], list[Any]()
        least = int(gains[gains > 0].min())
        is_plain = all(
            r.size == 2 and not r.cyclic for r in condition.inputs if isinstance(r, Reading)
        )
        # Between the least sum that is not 0 and the greatest, only a threshold changes anything.
        turns = [1 - r.offset.values.ravel() for r in condition.inputs if isinstance(r, Reading)]
        top = max(counter.high, least)
        counts = (
            sorted_once(np.concatenate([[least], *turns]).clip(least, top))
            if is_plain
            else np.arange(least, top + 1)
        )
        if (
            holds := self._by_count(condition, np.concatenate([[0], counts]), [choice], found)
        ) is None:
            return False
        alone, served, rows = holds[..., 0], holds[..., 1], found[0]
        needy, shy, never = served & ~alone, alone & ~served, ~(alone | served)
        wanted, avoids = needy.any(axis=0), shy.any(axis=0)
        is_excused: Any = ~needy.any(axis=1) & (~never & wanted).any(axis=1)
        if (holds[..., 1:] != served[..., None]).any() or ((shy != avoids) & ~never).any():
            return False
        if ((needy != wanted) & ~never)[~is_excused].any() or needs[wanted].any():
            return False
        if wanted.any() and needs.any() and (excused.any() or is_excused.any()):
            return False
        barred |= never[rows]
        excused |= is_excused[rows]
        needs |= np.outer(wanted, gains > 0)
        banned |= np.outer(avoids, gains > 0) | np.outer(gains > 0, avoids)
        return True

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

    def _cut(self, losses: Array) -> Instance | None:
        """Any loss on the sides of two ends is a constant, one at each end, and one if they
        differ."""
        places, n, m = self._places, len(self._places.names), self._places.count("edge")
        pairs = self._losses(self._layers.edges.costs, self._ends(), m)
        if self._q != 2 or pairs is None:
            return None
        self._note_constant(losses[:, 0], n)
        self._note_constant(pairs[:, 0, 0], m)
        # These are twice the losses.
        differ = pairs[:, 0, 1] + pairs[:, 1, 0] - pairs[:, 0, 0] - pairs[:, 1, 1]
        at_ends = [2 * (own - pairs[:, 0, 0]) - differ for own in (pairs[:, 1, 0], pairs[:, 0, 1])]
        fields = np.broadcast_to(2 * (losses[:, 1] - losses[:, 0]), n).astype(
            np.result_type(losses, pairs)
        )
        for side, own in enumerate(at_ends):
            if own.any():
                np.add.at(fields, places.ends[:, side], np.broadcast_to(own, m))
        if not places.is_simple:
            merged = np.zeros(len(places.graph.edges), differ.dtype)
            np.add.at(merged, places.graph.edge_numbers(places.ends), np.broadcast_to(differ, m))
            differ = merged
        if not differ.any():
            return None
        unit, (fields, differ) = in_units([fields, differ])
        further = int(np.abs(differ).astype(object).sum()) * (m if len(differ) == 1 else 1)
        objective = self._worth(Objective((0, 1), fields.tolist()), Fraction(unit, 2), further)
        return cuts(
            places.host if len(differ) == 1 else places.graph, (-differ).tolist(), objective
        )


def _only_counter(condition: Tabulation, own: Sequence[Input]) -> Counter | None:
    """If all its other inputs are readings of one."""
    others = [one for one in condition.inputs if one not in own]
    counters = {id(one.counter): one.counter for one in others if isinstance(one, Reading)}
    is_one = len(counters) == 1 and all(isinstance(one, Reading) for one in others)
    return next(iter(counters.values())) if is_one else None


def _pairs(marks: Array) -> tuple[tuple[int, int], ...]:
    return tuple((c, d) for c, d in np.argwhere(marks).tolist())
