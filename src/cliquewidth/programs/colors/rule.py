"""The states of a label, derived from a problem's colours and rules.

A **terminal** is one vertex. Its state is its colour and, for a needy colour, whether the need is
met. A **group** is a set of vertices that get common neighbours. Its state is the set of colours
that such a neighbour may not take. Unions and relabels unite these sets, and a join keeps a state
if its two sides are compatible. That gives the paper's bases:

    problem                  states of a group     of a terminal
    independent set          2                     2
    q-colouring              2^q - 2               q
    dominating set           4                     3
    connected vertex cover   6                     3
    connected dominating set 5                     4

Needs are dealt with in one of three ways.

- *Signs*, for counts. "Has a supplier" is "any neighbours" minus "no supplier as a neighbour", so a
  needy colour becomes a free colour and one of weight -1, and only forbidden pairs are left.
- *Guesses*. A group records whether it holds a supplier, and guesses whether it will be joined to
  one. This keeps the bound of 4^k. The paper records "all are dominated" instead, which goes stale
  when a vertex is dominated through another of its labels.
- *Types*. For each set of groups that some vertex lies in, a bit says whether such a vertex still
  waits. No future is guessed, so tables are mostly far smaller, but there is no such bound.
"""

from dataclasses import dataclass
from functools import cached_property

from cliquewidth import _native
from cliquewidth.errors import LimitError

MAX_COLORS = 1024
_KEY_FIELD_BITS = 63
# With more colours, it would take too long to count the states of a group exactly.
_FEW_COLORS = 8


def too_many_colors() -> LimitError:
    return LimitError(f"Tables that tell colours apart have a limit of {MAX_COLORS:,}.")


@dataclass(frozen=True)
class Rule:
    # For each colour of the rule: the problem's colour that it stands for, and its sign.
    origins: tuple[int, ...]
    signs: tuple[int, ...]
    forbidden: tuple[tuple[int, int], ...]
    # A vertex of a colour that comes first in a pair needs a neighbour of one that comes second.
    needs: tuple[tuple[int, int], ...] = ()
    guess: bool = False

    @cached_property
    def needy(self) -> frozenset[int]:
        return frozenset(color for color, _ in self.needs)

    @cached_property
    def supplying(self) -> frozenset[int]:
        return frozenset(color for _, color in self.needs)

    @property
    def mixed(self) -> bool:
        """Do the needy colours differ in their suppliers? Groups know only one kind of need."""
        return len(self.needs) < len(self.needy) * len(self.supplying)

    @property
    def independent_color(self) -> int | None:
        """If all that it asks of two colours is that one is an independent set: that colour."""
        plain = self.colors == 2 and not self.needs
        return next((c for c in (0, 1) if plain and self.forbidden == ((c, c),)), None)

    @property
    def is_domination(self) -> bool:
        return (self.colors, self.forbidden, self.needs) == (2, (), ((0, 1),))

    def with_signs(self) -> "Rule":
        """A rule without needs that has the same signed count."""
        if not self.needy:
            return self
        origins = (*self.origins, *sorted(self.needy))
        signs = (1,) * self.colors + (-1,) * len(self.needy)
        banned = set(self.forbidden)
        forbidden = tuple(
            (c, d)
            for c, a in enumerate(origins)
            for d, b in enumerate(origins)
            if (a, b) in banned or (signs[c] < 0 and (a, b) in self.needs)
        )
        return Rule(origins, signs, forbidden)

    @property
    def colors(self) -> int:
        return len(self.origins)

    @property
    def terminal_states(self) -> int:
        return self.colors + len(self.needy)

    @cached_property
    def group_bits(self) -> int:
        return len({color for pair in self.forbidden for color in pair}) + 2 * bool(self.needy)

    @property
    def allows_groups(self) -> bool:
        return self.group_bits <= _KEY_FIELD_BITS and not self.mixed

    @cached_property
    def group_states(self) -> float:
        """At most so many, unless types are used. A group that bans every colour is dropped."""
        if self.colors > _FEW_COLORS:
            return 2.0 ** min(self.group_bits, _KEY_FIELD_BITS)
        return max(1, self._count_bans()) * (4 if self.needy else 1)

    def _count_bans(self) -> int:
        """The sets of colours that a group can ban, short of all."""
        pairs = {*self.forbidden, *((d, c) for c, d in self.forbidden)}
        unions: set[int] = set()
        for color in range(self.colors):
            bans = sum(1 << d for c, d in pairs if c == color)
            unions |= {bans, *(bans | other for other in unions)}
        return len(unions - {2**self.colors - 1})

    @property
    def native(self) -> _native.Rule:
        return _native.Rule(self.colors, self.forbidden, self.needs, self.guess)


# Colour 1 is an independent set, and colour 0 the rest.
INDEPENDENCE = Rule((0, 1), (1, 1), ((1, 1),))
