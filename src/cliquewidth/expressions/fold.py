"""A user's own dynamic program over an expression."""

import inspect
from collections.abc import Callable
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.runtime.units import counted, excerpt

# For each operation: its method, and how many arguments come before the labels.
_METHODS = {
    "v": ("vertex", 1),
    "u": ("union", 2),
    "g": ("glue", 2),
    "j": ("join", 1),
    "r": ("relabel", 1),
    "f": ("fuse", 1),
}


def fold(steps: object, expression: Expression) -> Any:
    """Compute a value from the leaves of an expression up, with a method for each operation.

    The methods of `steps` are those that build an expression, with values in place of expressions:
    `vertex(title, *labels)`, `union(left, right)`, `glue(left, right)`, `join(value, i, j)`,
    `relabel(value, i, *targets)` and `fuse(value, i)`, and `empty()` if there is no vertex. Only
    those that the expression uses are needed. They are called in the order of its .kx text, without
    recursion. Each value is passed on once, so a method may change it in place.

    >>> class Titles:
    ...     def vertex(self, title, label): return title
    ...     def union(self, left, right): return f"({left} {right})"
    >>> fold(Titles(), vertex("a", 1).union(vertex("b", 2)))
    '(a b)'
    """
    if not isinstance(expression, Expression):
        raise InputError(
            f"Expected an Expression to fold, not {type(expression).__name__}. "
            "To get one for a graph, use decompose(graph)."
        )
    if isinstance(steps, type):
        raise InputError(f"The steps must be an object: write {steps.__name__}(...).")
    kind, _, operations, titles = expression._postfix
    if not operations:
        return _method(steps, "empty", 0, "an expression without vertices")()
    methods = {}
    for code, count in sorted({(code, len(labels)) for code, labels in set(operations)}):
        name, leading = _METHODS[code]
        methods[code] = _method(steps, name, leading + count, f"this {kind}-expression")

    stack: list[Any] = []
    leaves = iter(titles)
    for code, labels in operations:
        if code == "v":
            stack.append(methods[code](next(leaves), *labels))
        elif code in "ug":
            stack[-2:] = [methods[code](stack[-2], stack[-1])]
        else:
            stack[-1] = methods[code](stack[-1], *labels)
    return stack[0]


def _method(steps: object, name: str, arguments: int, subject: str) -> Callable[..., Any]:
    """Fail now, rather than at an operation that comes late in a long run."""
    method: Callable[..., Any] | None = getattr(steps, name, None)
    if not callable(method):
        raise InputError(f"{excerpt(steps)} has no method `{name}`, which {subject} needs.")
    try:
        inspect.signature(method).bind(*range(arguments))
    except ValueError:
        pass  # Some built-in functions do not tell what they take.
    except TypeError:
        raise InputError(
            f"The method `{name}` cannot take {counted(arguments, 'argument')}, as it must for "
            f"{subject}. Change the method, or convert the expression to another kind."
        ) from None
    return method
