"""Finds the attributes of a user's problem that look like a rule, and would be ignored.

A subclass may hold anything else. So an attribute is refused only if its name suggests a rule, it
is no field or method, and neither the class's body nor its code reads it.
"""

import re
from abc import ABC
from collections.abc import Iterator
from dataclasses import MISSING
from difflib import get_close_matches
from functools import cached_property, lru_cache
from inspect import isroutine, unwrap
from types import CodeType, FunctionType
from typing import Any, Generic

from cliquewidth.errors import InputError
from cliquewidth.model.size_keyword import TakesSize

RULES = ("colors", "forbidden", "needs", "minimize", "maximize")
_ARGUMENTS = ("weight", "include", "exclude", "allowed", "size")
_AS_ARGUMENT = "Give {} as an argument when you make the problem."

# Names of rules that cannot be declared, each with what can be done.
_UNSUPPORTED = {
    r"(is_|must_be_)?connect(ed|ivity)(_\w+)?": ("State a Model with the rule x.connected()."),
    r"(at_?(least|most)|exactly)(_\w+)?|(min|max)_(neighbou?r|degree)s?|threshold|multiplicity"
    r"|(needs?|neighbou?r)_(counts?|all|two|exactly|at_\w+)": (
        "needs asks for one neighbour or more, and cannot count them. A Model can."
    ),
    r"(min|max|minimum|maximum)_(size|count|vertices)|budget|cardinality": (
        "For a set, give size as an argument when you make the problem. It may be a range."
    ),
    r"radius|(min_|max_)?distance|hops": (
        "Rules are about neighbours. For a distance k, ask about nx.power(graph, k)."
    ),
    r"(\w+_)?constraints?|rules?|conditions?|acyclic|directed|capacity|capacities": (
        "The only rules are forbidden and needs. For others, state a Model."
    ),
    r"fixed|forced|precolou?red|(allowed|permitted)_(colou?rs|vertices|nodes)": (
        "Give include, exclude or allowed as an argument when you make the problem."
    ),
    r"(vertex|node|edge)_(weight|cost)s?": (
        "Only vertices have weights. " + _AS_ARGUMENT.format("weight")
    ),
}
# Other words for rules. Beside the rule itself, such an attribute is taken to describe it.
_SYNONYMS = {
    r"(forbid|forbids|forbidden|allowed|banned)_\w+|disallow(ed)?|prohibit(ed)?|banned|conflicts?"
    r"|incompatible|compatible|independent|proper": ("forbidden",),
    r"(needs?|requires?|required|requirements?|must_have)(_\w+)?|needed|demands?"
    r"|dominat(ed|es|ing)": ("needs",),
    r"(min|max)(imum|imal|imi[sz]e_\w+)?|objective|optimi[sz]e|sense|costs?": RULES[3:],
}


class _Body(dict[str, Any]):
    """The namespace in which the body of a class runs."""

    def __getitem__(self, name: str) -> Any:
        value = super().__getitem__(name)
        self["_read_by_body"] = self.get("_read_by_body", frozenset()) | {name}
        return value


class NotesReads(TakesSize):
    """Its classes know which of their attributes their body has read, as in `range(radius)`."""

    @classmethod
    def __prepare__(cls, name: str, bases: tuple[type, ...], /, **keywords: Any) -> _Body:
        return _Body()


def own_classes(kind: type) -> list[type]:
    """Those of its classes that the user wrote, the most derived first."""
    return [b for b in kind.__mro__ if not _is_ours(b) and b not in (ABC, Generic, object)]


def library_class(kind: type) -> Any:
    return next(filter(_is_ours, kind.__mro__))


def check_attributes(problem: Any) -> None:
    """Raises `InputError` for the first that would be ignored."""
    classes, seen = own_classes(type(problem)), set(RULES)
    for place, owner in enumerate(classes):
        for name, value in vars(owner).items():
            if name.startswith("_") or name in seen:
                continue
            seen.add(name)
            if complaint := _complaint(problem, name, value, classes[: place + 1]):
                raise InputError(
                    f"{owner.__name__} sets {name}, which would be ignored. {complaint} "
                    f"If it is a helper of your own, call it _{name}."
                )


def _is_ours(kind: type) -> bool:
    return kind.__module__.startswith("cliquewidth.")


def _complaint(problem: Any, name: str, value: Any, classes: list[type]) -> str | None:
    """The last of the classes has set it, and the others are derived from that."""
    is_property = isinstance(value, property | cached_property)
    if name in vars(classes[-1]).get("_read_by_body", ()):
        return None
    if field := problem.__dataclass_fields__.get(name):
        # The constructor hides an attribute of the class behind the default of the argument.
        default = field.default
        is_hidden = default is not MISSING and vars(problem).get(name, MISSING) is default
        is_lost = is_hidden and value is not default and not _says_nothing(value)
        is_argument = name in library_class(type(problem)).__dataclass_fields__
        return _AS_ARGUMENT.format("it") if is_lost and is_argument else None
    if (isroutine(value) and not is_property) or isinstance(value, type) or _says_nothing(value):
        return None
    meant, advice = _meaning(name)
    is_declared = any(rule in vars(kind) for rule in meant for kind in classes)
    # Such as the colour of a picture, or the size of something else.
    is_unrelated = name.lower() in ("color", "colour") or (name == "size" and is_property)
    if not advice or is_declared or (is_unrelated and (is_property or isinstance(value, str))):
        return None
    return None if name in _read_by_code(own_classes(type(problem))) else advice


def _says_nothing(value: object) -> bool:
    return (
        isinstance(value, bool | str | tuple | list | set | frozenset | dict | None) and not value
    )


@lru_cache(256)
def _meaning(name: str) -> tuple[tuple[str, ...], str | None]:
    """The rules beside which the name is harmless, and what to say otherwise."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()
    if name == "size":
        return (), _AS_ARGUMENT.format("it")
    alike = [known for known in (*RULES, *_ARGUMENTS) if known[0] == words[0]]
    for known in get_close_matches(words, alike, 1, 0.8):
        if known in _ARGUMENTS:
            return (), f"Did you mean {known}? {_AS_ARGUMENT.format('that')}"
        return ("colors",) if known == "colors" else (), f"Did you mean {known}?"
    if not name.isupper():
        for pattern, advice in _UNSUPPORTED.items():
            if re.fullmatch(pattern, words):
                return (), f"There is no such rule. {advice}"
        for pattern, rules in _SYNONYMS.items():
            if re.fullmatch(pattern, words):
                return rules, f"Did you mean {' or '.join(rules)}?"
    return (), None


def _read_by_code(classes: list[type]) -> set[str]:
    """The names in their methods and properties, and in the functions beside them that they use."""
    waiting = [f for kind in classes for value in vars(kind).values() for f in _functions(value)]
    names: set[str] = set()
    seen = set(waiting)
    while waiting:
        function = waiting.pop()
        names |= (own := set(_names(function.__code__)))
        for used in map(function.__globals__.get, own):
            fresh = set(_functions(used)) - seen
            seen |= fresh
            waiting += [f for f in fresh if f.__module__ == function.__module__]
    return names


def _functions(value: Any) -> Iterator[FunctionType]:
    if isinstance(value, property):
        value = value.fget
    elif isinstance(value, cached_property):
        value = value.func
    if isroutine(value) and isinstance(inner := unwrap(value), FunctionType):
        yield inner


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
        elif isinstance(constant, str) and "getattr" in code.co_names:
            yield constant
