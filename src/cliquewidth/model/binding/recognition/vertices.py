"""Colourings, independent and dominating sets, cuts, connected sets and forests."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from cliquewidth.graphs.codes import sorted_once
from cliquewidth.model.binding.layers import Reading
from cliquewidth.model.binding.losses import in_units
from cliquewidth.model.binding.recognition.reader import Known, Reader, only_counter
from cliquewidth.model.binding.tabulation import Input, Tabulation
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.acyclic import Acyclic
from cliquewidth.model.constraints.connected import Connected
from cliquewidth.model.constraints.cut_costs import cuts
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.objective import Objective
from cliquewidth.model.rule import MAX_COLORS

# The tuned tables take no more on an expression.
_MOST_COLORS = 63


class OnVertices(Reader):
    def read(self) -> Known:
        found, subgraphs = self._instance(), self._draft.lowering.subgraphs.drafts
        if found and subgraphs:
            rule, own = self._rule_on_subgraph(found), subgraphs[0]
            self.is_whole &= bool(rule) and len(subgraphs) == 1 and not own.has_judges
            self.is_whole &= not (own.is_connected and own.is_acyclic)
            found = replace(found, constraints=(*found.constraints, rule)) if rule else found
        if found and self.is_whole:
            return Known(found.with_size(self.sizes), True)
        return Known(found if found and found.constraints else None)

    def _instance(self) -> Instance | None:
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

    def _rule_on_subgraph(self, instance: Instance) -> Constraint | None:
        """If it goes with the other rules of the instance."""
        own = self._draft.lowering.subgraphs.drafts[0]
        table = own.members[0][1]
        if (
            own.on_edges
            or table.inputs != (self._choice,)
            or table.rows is not None
            or self._q != 2
        ):
            return None
        if table.values[0, 0] == table.values[0, 1] or not instance.has_only(ForbiddenPairs, Needs):
            return None
        if own.is_acyclic and not instance.constraints:
            return Acyclic(kept=int(table.values[0, 1]))
        if not own.is_connected or own.terminals is not None or not self._is_membership(table):
            return None
        if instance.has(Needs) and instance.get(Needs).excused:
            return None
        rule = instance.rule
        return Connected() if rule.is_domination or rule.independent_color == 0 else None

    def _ends(self) -> list[Input]:
        return [self._layers.seen(self._choice, None, side) for side in (0, 1)]

    def _read_condition(
        self, condition: Tabulation, barred: Array, banned: Array, needs: Array, excused: Array
    ) -> bool:
        """Notes what it asks, if that is a domain, a need or a forbidden pair."""
        choice = self._choice
        if set(condition.inputs) <= {choice}:
            barred |= condition.along([choice], condition.rows) == 0
            return True
        counter = only_counter(condition, [choice])
        if not counter or len(counter.parts) > 1:
            return False
        ((origin, table),) = counter.parts
        if (
            origin != "arcs"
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


def _pairs(marks: Array) -> tuple[tuple[int, int], ...]:
    return tuple((c, d) for c, d in np.argwhere(marks).tolist())
