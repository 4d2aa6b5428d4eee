"""What an instance asks of the colours of neighbours, all in one."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from cliquewidth.errors import LimitError

Pairs: TypeAlias = tuple[tuple[int, int], ...]
MAX_COLORS = 1024


def too_many_colors() -> LimitError:
    return LimitError(f"Tables that tell colours apart have a limit of {MAX_COLORS:,}.")


@dataclass(frozen=True)
class Rule:
    colors: int
    forbidden: Pairs = ()  # On the ends of an edge, in both orders.
    # A vertex of a colour that comes first in a pair needs a neighbour of one that comes second.
    needs: Pairs = ()

    @cached_property
    def needy(self) -> frozenset[int]:
        return frozenset(color for color, _ in self.needs)

    @cached_property
    def supplying(self) -> frozenset[int]:
        return frozenset(color for _, color in self.needs)

    @property
    def mixed(self) -> bool:
        """Do the needy colours differ in their suppliers?"""
        return len(self.needs) < len(self.needy) * len(self.supplying)

    @property
    def independent_color(self) -> int | None:
        """If all that it asks of two colours is that one is an independent set: that colour."""
        plain = self.colors == 2 and not self.needs
        return next((c for c in (0, 1) if plain and self.forbidden == ((c, c),)), None)

    @property
    def is_domination(self) -> bool:
        return (self.colors, self.forbidden, self.needs) == (2, (), ((0, 1),))
