"""The colours that each item may take, as the tables want them (cpp/tables/domains.hpp)."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from cliquewidth.model.constraints.needs import excused_in
from cliquewidth.model.instance import Allowed, Instance


class Domains(NamedTuple):
    colors: int = 0
    kinds: Sequence[int] = ()
    barred: Sequence[bool] = ()
    excused: Sequence[bool] = ()


NO_DOMAINS = Domains()


def domains_of(
    instance: Instance, origins: Sequence[int] = (0, 1), signs: Sequence[int] = ()
) -> Domains:
    """For colours that stand for the instance's `origins`. One of sign -1 has an unmet need."""
    allowed, excused = instance.allowed, excused_in(instance)
    if not (allowed or excused):
        return NO_DOMAINS
    number: dict[tuple[frozenset[int] | None, bool], int] = {(None, False): 0}
    kinds = [0] * instance.items
    for v in allowed.keys() | excused:
        kinds[v] = number.setdefault((allowed.get(v), v in excused), len(number))
    barred = [
        (own is not None and origin not in own) or (is_excused and sign < 0)
        for own, is_excused in number
        for origin, sign in zip(origins, signs or [1] * len(origins), strict=True)
    ]
    return Domains(len(origins), kinds, barred, [is_excused for _, is_excused in number])


def domain_identity(allowed: Allowed, excused: Iterable[int] = ()) -> list[Any]:
    """As a checkpoint knows them."""
    return [[(v, sorted(allowed[v])) for v in sorted(allowed)], sorted(excused)]
