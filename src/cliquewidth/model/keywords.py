"""The keywords of problems that narrow domains or limit the size, checked and numbered."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.model.instance import IN, Allowed
from cliquewidth.runtime.units import excerpt


def check_collections(**given: object) -> None:
    for keyword, vertices in given.items():
        if not isinstance(vertices, Collection) or isinstance(vertices, str | bytes):
            raise InputError(
                f"{keyword} must be a collection of vertices, not {excerpt(vertices)}."
            )


def check_allowed(allowed: object, what: str = "vertices to colours") -> None:
    if not isinstance(allowed, Mapping | None):
        raise InputError(f"allowed must map {what}, unlike {excerpt(allowed)}.")


def check_whole(name: str, number: object, least: int = 0) -> None:
    if isinstance(number, bool) or not isinstance(number, Integral) or int(number) < least:
        raise InputError(f"{name} must be a whole number from {least} on, not {excerpt(number)}.")


def sizes_of(size: object) -> range | None:
    """From the keyword `size`, in ascending order."""
    if size is None:
        return None
    if isinstance(size, Integral) and not isinstance(size, bool):
        size = range(int(size), int(size) + 1)
    if not isinstance(size, range) or (size and min(size[0], size[-1]) < 0):
        shown = size.start if isinstance(size, range) and size.stop == size.start + 1 else size
        raise InputError(
            f"size must be a whole number from 0 on, or a range of such, not {excerpt(shown)}."
        )
    return size if size.step > 0 else size[::-1]


def in_and_out(
    names: Sequence[Hashable],
    include: Collection[Hashable],
    exclude: Collection[Hashable],
    colors: int = 2,
) -> Allowed:
    """For sets, whose vertices have colour 1. A vertex that is in both leaves no solution."""
    if not len(include) and not len(exclude):
        return {}
    allowed = dict.fromkeys(numbers_of(names, include, "include"), IN)
    outside = frozenset(range(colors)) - IN
    for v in numbers_of(names, exclude, "exclude"):
        allowed[v] = allowed.get(v, outside) & outside
    return allowed


def restricted(
    names: Sequence[Hashable], allowed: Mapping[Any, Any], index: Callable[[Any], int | None]
) -> Allowed:
    """Each vertex is given a colour or a collection of colours. `index` numbers the colours."""
    found = {}
    for v, (name, given) in zip(
        numbers_of(names, allowed, "allowed"), allowed.items(), strict=True
    ):
        several = (
            index(given) is None and isinstance(given, Iterable) and not isinstance(given, str)
        )
        numbers = set()
        for color in given if several else [given]:
            if (number := index(color)) is None:
                raise InputError(
                    f"allowed gives {excerpt(name)} the colour {excerpt(color)}, "
                    "which the problem does not have."
                )
            numbers.add(number)
        found[v] = frozenset(numbers)
    return found


def numbers_of(names: Sequence[Hashable], vertices: Iterable[Any], keyword: str) -> list[int]:
    number, found = {name: v for v, name in enumerate(names)}, []
    for name in vertices:
        try:
            found.append(number[name])
        except (KeyError, TypeError):
            raise InputError(
                f"{keyword} names {excerpt(name)}, which is not a vertex of the graph."
            ) from None
    return found
