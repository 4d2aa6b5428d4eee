"""A user's colours and rules, checked and numbered."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from numbers import Integral
from typing import Any, TypeAlias

from cliquewidth.errors import InputError
from cliquewidth.programs.colors.rule import MAX_COLORS, Rule, too_many_colors
from cliquewidth.runtime.units import excerpt

# One colour, whose vertices count, or what a vertex of each colour counts for.
Counted: TypeAlias = Hashable | Mapping[Any, int]


class Declaration:
    """If the solution `is_set`, its colour comes second. `amounts` is None without an objective."""

    def __init__(
        self,
        name: str,
        colors: Sequence[Hashable],
        forbidden: Iterable[tuple[Any, Any]],
        needs: Mapping[Any, Any],
        objective: Counted,
    ) -> None:
        self._name, self._forbidden, self._needs = name, forbidden, needs
        if not isinstance(colors, Sequence) or not colors:
            raise InputError(
                f"The colors of {name} must be a tuple or list, not {excerpt(colors)}."
            )
        self.is_set = (
            objective is not None and not isinstance(objective, Mapping) and len(colors) == 2
        )
        self.colors = sorted(colors, key=lambda c: bool(c == objective)) if self.is_set else colors
        self._numbers = None if isinstance(self.colors, range) else self._number_colors()
        self.amounts = None if objective is None else self._amounts(objective)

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
        forbidden = set()
        for pair in self._forbidden:
            if not isinstance(pair, tuple | list) or len(pair) != 2:
                raise InputError(f"forbidden of {self._name} holds {excerpt(pair)}, not a pair.")
            a, b = (self._known(color, "forbidden") for color in pair)
            forbidden |= {(a, b), (b, a)}
        if not isinstance(self._needs, Mapping):
            raise InputError(f"needs of {self._name} must map colours to those that they need.")
        needs = set()
        for color, given in self._needs.items():
            several = self.index(given) is None and isinstance(given, Collection)
            for supplier in (given if several and not isinstance(given, str) else [given]) or [
                given
            ]:
                needs.add((self._known(color, "needs"), self._known(supplier, "needs")))
        every = tuple(range(len(self.colors)))
        return Rule(every, (1,) * len(every), tuple(sorted(forbidden)), tuple(sorted(needs)))

    def _number_colors(self) -> dict[Hashable, int]:
        if not all(isinstance(c, Hashable) for c in self.colors) or len(set(self.colors)) < len(
            self.colors
        ):
            raise InputError(f"The colors of {self._name} must be hashable and distinct.")
        return {color: c for c, color in enumerate(self.colors)}

    def _amounts(self, objective: Counted) -> tuple[int, ...]:
        amounts = [0] * len(self.colors)
        for color, amount in (
            objective if isinstance(objective, Mapping) else {objective: 1}
        ).items():
            if not isinstance(amount, Integral) or amount < 0:
                raise InputError(
                    f"The colour {excerpt(color)} of {self._name} must count for a whole number "
                    f"from 0 on, not {excerpt(amount)}."
                )
            amounts[self._known(color, "The objective")] = int(amount)
        return tuple(amounts)

    def _known(self, color: Any, place: str) -> int:
        if (number := self.index(color)) is None:
            raise InputError(
                f"{place} of {self._name} names {excerpt(color)}, not one of its colors."
            )
        return number
