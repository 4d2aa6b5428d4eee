"""Which key of the nodes names them, and which the ends of the links refer to."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Numbers
from cliquewidth.formats.tabular import titles
from cliquewidth.runtime.units import excerpt

NAMES = ("id", "key", "name", "label")
# A key with one of these words may number the nodes. Other numbers match the ends only by chance.
_ID_WORDS = frozenset(("id", "uid", "index", "idx", "number", "no", "code", "node", "vertex"))
_Names = Sequence[Hashable]


def _of_link(i: int) -> str:
    return f"link {i // 2 + 1} has the end"


def resolved(
    place: str,
    nodes: list[dict[str, Any]],
    given: list[Any],
    by_position: bool,
    where: Callable[[int], str] = _of_link,
) -> tuple[_Names, Numbers, str]:
    """The names of the nodes, the positions of the ends, and what a person should know of that."""

    def unknown(i: int) -> InputError:
        return InputError(f"{place}: {where(i)} {excerpt(given[i])}, which is no node.")

    ends = given
    if not set(map(type, given)) <= {int, str}:
        ends = [None if isinstance(end, bool) else as_name(end) for end in given]
        if None in ends:
            raise unknown(ends.index(None))
    usual = _usual(place, nodes)
    for names in usual.values():
        if (found := _positions(names, ends)) is not None:
            return names, found, ""
    if not ends:
        return range(len(nodes)), np.empty(0, np.int64), ""
    are_numbers = all(type(end) is int for end in ends)
    further = [key for key in nodes[0] if key not in NAMES] if nodes else []
    others = _distinct(nodes, [key for key in further if not are_numbers or _numbers_nodes(key)])
    # A name may be a number in one place, and text in the other.
    texts, meanings = list(map(str, ends)), {}
    for key, names in (usual | others).items():
        if (found := _positions(list(map(str, names)), texts)) is not None:
            meanings[key] = found
    if by_position and are_numbers and (found := _positions(range(len(nodes)), ends)) is not None:
        meanings[""] = found
    if not meanings:
        raise unknown(_first_missing([*usual.values(), *others.values()], texts, len(nodes)))
    (key, found), *rivals = meanings.items()
    for rival, other in rivals:
        if not (key in usual and rival) and not np.array_equal(found, other):
            raise _doubt(place, key, rival)
    names = next(iter(usual.values()), others.get(key, range(len(nodes))))
    return names, found, f"ends by {excerpt(key)}" if key in others else ""


def first_names(place: str, nodes: list[dict[str, Any]]) -> _Names:
    """Empty if none of the usual keys tells the nodes apart."""
    return next(iter(_usual(place, nodes).values()), ())


def _usual(place: str, nodes: list[dict[str, Any]]) -> dict[str, _Names]:
    usual = _distinct(nodes, NAMES)
    if "id" not in usual and all(node.get("id") is not None for node in nodes):
        ((name, _),) = Counter(as_name(node["id"]) for node in nodes).most_common(1)
        raise InputError(f"{place}: two nodes have the same id, {excerpt(name)}.")
    return usual


def _numbers_nodes(key: str) -> bool:
    return not _ID_WORDS.isdisjoint(titles.words_of(key)) or key.lower().endswith("id")


def _distinct(nodes: list[dict[str, Any]], keys: Sequence[str]) -> dict[str, _Names]:
    """The values of those keys that tell all nodes apart."""
    found: dict[str, _Names] = {}
    for key in keys:
        if all(node.get(key) is not None for node in nodes):
            names = [as_name(node[key]) for node in nodes]
            if len(set(names)) == len(names) and None not in names:
                found[key] = names
    return found


def _positions(names: _Names, ends: _Names) -> Numbers | None:
    number = {name: v for v, name in enumerate(names)}
    if len(number) < len(names) or not all(map(number.__contains__, ends)):
        return None
    return np.fromiter(map(number.__getitem__, ends), np.int64, len(ends))


def _first_missing(choices: list[_Names], ends: list[str], count: int) -> int:
    """The place of an end that is not among the names that fit best."""
    known = [set(map(str, names)) for names in choices or [range(count)]]
    best = max(known, key=lambda names: sum(map(names.__contains__, ends)))
    return next((i for i, end in enumerate(ends) if end not in best), 0)


def _doubt(place: str, key: str, rival: str) -> InputError:
    if key in NAMES:
        return InputError(
            f"{place}: the ends of the links are numbers and the ids are text, so the ends may be "
            "ids or positions. Write both in the same way."
        )
    return InputError(
        f"{place}: the ends of the links may refer to the nodes by {excerpt(key)}, or by "
        f'{excerpt(rival) if rival else "their positions"}. Call the key that is meant "id".'
    )


def as_name(value: Any) -> Hashable:
    """A list is a tuple of NetworkX. D3 replaces an end by its node."""
    if isinstance(value, dict):
        return as_name(next((value[key] for key in (*NAMES, "index") if key in value), None))
    return tuple(map(as_name, value)) if isinstance(value, list) else value
