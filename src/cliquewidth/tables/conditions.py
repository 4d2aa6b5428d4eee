"""What is asked of single vertices, beyond the rules of the problem."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Domains(NamedTuple):
    """The colours that each vertex may take, as the tables want them (cpp/tables/domains.hpp)."""

    colors: int = 0
    kinds: Sequence[int] = ()
    barred: Sequence[bool] = ()
    excused: Sequence[bool] = ()


NO_DOMAINS = Domains()


@dataclass(frozen=True)
class Conditions:
    """A vertex that is not in `allowed` may take any colour. An `excused` one has no needs."""

    allowed: Mapping[int, frozenset[int]] = field(default_factory=dict)
    excused: frozenset[int] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.allowed or self.excused)

    @property
    def identity(self) -> list[Any]:
        return [[(v, sorted(self.allowed[v])) for v in sorted(self.allowed)], sorted(self.excused)]

    def on(self, vertices: Sequence[int]) -> "Conditions":
        """Those of some vertices, which are numbered anew."""
        if not self:
            return self
        allowed = {i: self.allowed[v] for i, v in enumerate(vertices) if v in self.allowed}
        return Conditions(
            allowed, frozenset(i for i, v in enumerate(vertices) if v in self.excused)
        )

    def domains(self, vertices: int, origins: Sequence[int], signs: Sequence[int]) -> Domains:
        """For colours that stand for the problem's `origins`. One of sign -1 has an unmet need."""
        if not self:
            return NO_DOMAINS
        number: dict[tuple[frozenset[int] | None, bool], int] = {(None, False): 0}
        kinds = [0] * vertices
        for v in self.allowed.keys() | self.excused:
            kinds[v] = number.setdefault((self.allowed.get(v), v in self.excused), len(number))
        barred = [
            (allowed is not None and origin not in allowed) or (excused and sign < 0)
            for allowed, excused in number
            for origin, sign in zip(origins, signs, strict=True)
        ]
        return Domains(len(origins), kinds, barred, [excused for _, excused in number])
