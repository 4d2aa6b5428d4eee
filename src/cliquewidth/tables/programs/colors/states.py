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
from cliquewidth.model.rule import Rule

_KEY_FIELD_BITS = 63
# With more colours, it would take too long to count the states of a group exactly.
_FEW_COLORS = 8


@dataclass(frozen=True)
class States(Rule):
    # For each of its colours: that of the instance for which it stands, and its sign.
    origins: tuple[int, ...] = ()
    signs: tuple[int, ...] = ()
    guess: bool = False

    @classmethod
    def of(cls, rule: Rule, guess: bool = False) -> "States":
        q = rule.colors
        return cls(q, rule.forbidden, rule.needs, tuple(range(q)), (1,) * q, guess)

    def with_signs(self) -> "States":
        """Those without needs that have the same signed count."""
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
        return States(len(origins), forbidden, (), origins, signs)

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
