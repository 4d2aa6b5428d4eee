"""Terms as they were written. The names of variables are those that the user's code gives them."""

import os
import sys
from collections.abc import Iterable, Iterator
from types import FrameType
from typing import Any

from cliquewidth import errors
from cliquewidth.model.language.terms import COMPARISONS, Term, below
from cliquewidth.runtime.units import excerpt

_PACKAGE = os.path.dirname(errors.__file__) + os.sep
# How tightly Python binds each operator.
_BINDING = dict.fromkeys(COMPARISONS, 1) | {"|": 2, "^": 3, "&": 4, "+": 5, "-": 5}
_BINDING |= dict.fromkeys(("*", "/", "//", "%"), 6) | {"neg": 7, "~": 7}
_TIGHTEST = 8
# So many of the user's frames are searched for names.
_FRAMES = 4
# Shared operands can make a text far longer than its term.
_MOST_PIECES = 200_000


def written(root: Term) -> str:
    find_names(below([root]))
    pieces: list[str] = []
    stack: list[str | tuple[Term, int]] = [(root, 0)]
    while stack and len(pieces) < _MOST_PIECES:
        if isinstance(top := stack.pop(), str):
            pieces.append(top)
            continue
        term, least = top
        parts = _parts(term)
        is_signed = term._operator == "constant" and repr(term._detail).startswith("-")
        operator = "neg" if is_signed else "" if term._name else term._operator
        binding = _BINDING.get(operator, _TIGHTEST)
        stack += reversed(["(", *parts, ")"] if binding < least else parts)
    return "".join(pieces) + " ..." * bool(stack)


def _parts(term: Term) -> list[str | tuple[Term, int]]:
    """Text, and operands with the least binding that needs no parentheses."""
    operator, operands, detail = term._operator, term._operands, term._detail
    if term._name:
        return [term._name]
    if not operands:
        return [_leaf(term)]
    first = operands[0], _TIGHTEST
    if operator in ("neg", "~"):
        return ["-" if operator == "neg" else "~", (operands[0], _BINDING[operator])]
    if binding := _BINDING.get(operator):
        left = binding + (operator in COMPARISONS)
        return [(operands[0], left), f" {operator} ", (operands[1], binding + 1)]
    if operator == "abs":
        return ["abs(", (operands[0], 0), ")"]
    if operator == "apply":
        name = getattr(detail, "__name__", None) or excerpt(detail)
        listed: list[str | tuple[Term, int]] = [f"apply({name}"]
        for operand in operands:
            listed += [", ", (operand, 0)]
        return [*listed, ")"]
    if operator == "at":
        several = type(detail) is tuple and len(detail) > 1
        return [first, f"[{repr(detail)[1:-1] if several else repr(detail)}]"]
    if operator == "connects":
        return [first, f".connects({'' if detail is None else excerpt(list(detail))})"]
    if operator == "exists":
        variables = [(operands[0], 0)] if detail == 1 else _as_list(operands[:detail])
        return ["exists(", *variables, ", ", *_as_list(operands[detail:]), ")"]
    if operator == "end":
        return [first, f".ends()[{detail}]"]
    return [first, f".{operator}(", *((other, 0) for other in operands[1:]), ")"]


def _as_list(terms: Iterable[Term]) -> list[str | tuple[Term, int]]:
    return ["[", *[part for term in terms for part in (", ", (term, 0))][1:], "]"]


def _leaf(term: Term) -> str:
    detail = term._detail
    if term._operator == "constant":
        return repr(detail)
    if term._operator == "data":
        shown = repr(detail) if isinstance(detail, str) else getattr(detail, "__name__", "...")
        return f"{term._shape}_data({shown})"
    kind = type(term).__name__
    if kind.endswith("Set") or (kind == "Variable" and detail == (0, 1)):
        return f"{kind}()"
    is_range = len(detail) > 2 and detail == tuple(range(len(detail)))
    return f"{kind}({f'range({len(detail)})' if is_range else excerpt(list(detail))})"


def find_names(terms: Iterable[Term]) -> None:
    """Variables, data and ends get the names under which the calling code holds them, if any."""
    wanted = {id(t): t for t in terms if t._operator in ("variable", "data", "end") and not t._name}
    for scope in _scopes() if wanted else ():
        held = [pair for pair in list(scope.items()) if pair[0][:1].isalpha()]
        # A variable of a loop over a container is not what its last item is called.
        for name, thing in held:
            for key, item in _items(thing):
                if id(item) in wanted:
                    wanted.pop(id(item))._name = f"{name}[{key!r}]"
        for name, thing in held:
            if id(thing) in wanted:
                wanted.pop(id(thing))._name = name
        if not wanted:
            return


def _scopes() -> Iterator[dict[str, Any]]:
    frame: FrameType | None = sys._getframe()
    left = _FRAMES
    while frame and left:
        if not frame.f_code.co_filename.startswith(_PACKAGE):
            yield from (frame.f_locals, frame.f_globals)
            left -= 1
        frame = frame.f_back


def _items(thing: Any) -> Iterable[tuple[Any, Any]]:
    """Those of a list or a dict of single variables."""
    if type(thing) not in (dict, list, tuple) or not thing:
        return ()
    first = next(iter(thing.values() if type(thing) is dict else thing))
    if not isinstance(first, Term) or (first._operator, first._shape) != ("variable", "one"):
        return ()
    return list(thing.items()) if type(thing) is dict else enumerate(thing)
