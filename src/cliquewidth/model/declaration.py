"""A user's colours and rules, checked and numbered."""

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from numbers import Integral
from types import MethodType
from typing import Any, TypeAlias

from cliquewidth.errors import InputError
from cliquewidth.model.rule import MAX_COLORS, Rule, too_many_colors
from cliquewidth.runtime.units import excerpt

# One colour, whose vertices count, or what a vertex of each colour counts for.
Counted: TypeAlias = Hashable | Mapping[Any, int]

_OBJECTIVES = "It must be one colour, or a mapping from colours to what they count for."


class Declaration:
    """If the solution `is_set`, its colour comes second. `amounts` is None without an objective."""

    def __init__(
        self,
        name: str,
        colors: Sequence[Hashable],
        forbidden: Iterable[tuple[Any, Any]],
        needs: Mapping[Any, Any],
        minimize: Counted,
        maximize: Counted,
    ) -> None:
        self._name, self._forbidden, self._needs = name, forbidden, needs
        for attribute, value in ("colors", colors), ("forbidden", forbidden), ("needs", needs):
            self._refuse_method(attribute, value)
        if not isinstance(colors, Sequence) or not colors:
            raise InputError(
                f"The colors of {name} must be a tuple or list, not {excerpt(colors)}."
            )
        if minimize is not None and maximize is not None:
            raise InputError(f"{name} sets both minimize and maximize. Set one of them to None.")
        place, objective = ("minimize", minimize) if maximize is None else ("maximize", maximize)
        self._refuse_method(place, objective)
        if not isinstance(objective, Hashable | Mapping):
            raise self._error(place, f"is {excerpt(objective)}. {_OBJECTIVES}")
        self._given_colors = colors
        self.is_set = (
            objective is not None and not isinstance(objective, Mapping) and len(colors) == 2
        )
        self.colors = sorted(colors, key=lambda c: bool(c == objective)) if self.is_set else colors
        self._numbers = None if isinstance(self.colors, range) else self._number_colors()
        self.amounts = None if objective is None else self._amounts(place, objective)
        if isinstance(colors, str):
            self._check_letters(colors)

    def index(self, color: Any) -> int | None:
        if self._numbers is None:
            is_color = isinstance(color, int | Integral) and int(color) in self.colors
            return self.colors.index(int(color)) if is_color else None
        try:
            return self._numbers.get(color)
        except TypeError:
            return None

    @cached_property
    def rule(self) -> Rule:
        if self.colors[MAX_COLORS:]:
            raise too_many_colors()
        forbidden, needs = sorted(set(self._forbidden_pairs())), sorted(set(self._needed_pairs()))
        return Rule(len(self.colors), tuple(forbidden), tuple(needs))

    def has_solutions_of(self, other: "Declaration") -> bool:
        """Are its rules the same, and its solutions of the same form?"""
        mine, theirs = ((one.rule, one.is_set, one.amounts is None) for one in (self, other))
        return mine == theirs

    def _forbidden_pairs(self) -> Iterator[tuple[int, int]]:
        pairs, way = self._forbidden, "It must be a list of pairs of colours, such as [(1, 1)]."
        is_text = isinstance(pairs, str | bytes) and len(pairs) > 0
        has_values = isinstance(pairs, Mapping) and _has_amounts(pairs)
        if is_text or has_values or not isinstance(pairs, Iterable):
            raise self._error("forbidden", f"is {excerpt(pairs)}. {way}")
        for pair in pairs:
            if not isinstance(pair, tuple | list) or len(pair) != 2:
                raise self._error("forbidden", f"holds {excerpt(pair)}, not a pair. {way}")
            a, b = (self._known(color, "forbidden") for color in pair)
            yield from ((a, b), (b, a))

    def _needed_pairs(self) -> Iterator[tuple[int, int]]:
        if not isinstance(self._needs, Mapping):
            raise self._error(
                "needs", f"must map colours to those that they need, unlike {excerpt(self._needs)}."
            )
        for color, given in self._needs.items():
            needy = self._known(color, "needs")
            yield from ((needy, supplier) for supplier in self._suppliers(color, given))

    def _suppliers(self, color: Any, given: Any) -> list[int]:
        several = isinstance(given, Collection) and not isinstance(given, str | bytes)
        if not several or self.index(given) is not None:
            return [self._known(given, "needs")]
        entry = f"gives the colour {excerpt(color)} the need {excerpt(given)}"
        if not len(given):
            raise self._error("needs", f"{entry}, which is empty. Leave it out if there is none.")
        found = [self._known(supplier, "needs") for supplier in given]
        is_repeated = len(found) > len(set(found)) == 1
        is_counted = isinstance(given, Mapping) and _has_amounts(given)
        if is_repeated or (is_counted and list(given.values()) != [1]):
            raise self._error(
                "needs",
                f"{entry}, but neighbours cannot be counted. A need is a colour or a set of "
                "colours, and one neighbour of any of them meets it.",
            )
        return found

    def _check_letters(self, colors: str) -> None:
        """A string is a sequence of letters. That is what it means only if the rules name them."""
        has_rules = self.amounts or self.rule.forbidden or self.rule.needs
        if not has_rules or re.search(r"[\s,;]", colors):
            raise InputError(
                f"The colors of {self._name} must be a tuple or list, not the string "
                f"{excerpt(colors)}."
            )

    def _number_colors(self) -> dict[Hashable, int]:
        if not all(isinstance(c, Hashable) for c in self.colors) or len(set(self.colors)) < len(
            self.colors
        ):
            raise InputError(f"The colors of {self._name} must be hashable and distinct.")
        return {color: c for c, color in enumerate(self.colors)}

    def _amounts(self, place: str, objective: Counted) -> tuple[int, ...]:
        is_unknown = not isinstance(objective, Mapping) and self.index(objective) is None
        is_switch = objective is False and not any(color is False for color in self.colors)
        if is_switch or (is_unknown and isinstance(objective, tuple | frozenset | range)):
            raise self._error(place, f"is {excerpt(objective)}. {_OBJECTIVES}")
        amounts = [0] * len(self.colors)
        for color, amount in (
            objective if isinstance(objective, Mapping) else {objective: 1}
        ).items():
            if not isinstance(amount, Integral) or amount < 0:
                raise self._error(
                    place,
                    f"lets the colour {excerpt(color)} count for {excerpt(amount)}. That must be a "
                    "whole number from 0 on.",
                )
            amounts[self._known(color, place)] = int(amount)
        return tuple(amounts)

    def _known(self, color: Any, place: str) -> int:
        number = self.index(color)
        # True equals 1, but among more colours than 0 and 1 it is meant as a switch.
        if isinstance(color, bool) and number is not None and self.colors[number] is not color:
            number = number if not self.colors[2:] and set(self.colors) == {0, 1} else None
        if number is None:
            known = excerpt(self._given_colors)
            raise self._error(place, f"names {excerpt(color)}, not one of its colors {known}.")
        return number

    def _refuse_method(self, place: str, value: object) -> None:
        if isinstance(value, MethodType):
            raise self._error(place, "is a method. Put @property above it.")

    def _error(self, place: str, cause: str) -> InputError:
        return InputError(f"{place} of {self._name} {cause}")


def _has_amounts(given: Mapping[Any, Any]) -> bool:
    """Do its values say something? The edges and neighbours of a NetworkX graph map to dicts."""
    return not all(value is True or isinstance(value, Mapping | None) for value in given.values())
