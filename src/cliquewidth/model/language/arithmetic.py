"""What the operators compute, exactly, on single values and on arrays.

A number is an `int` or a `Fraction`. An array has 64-bit integers below 2^62, or else objects.
"""

import operator
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import CliquewidthError, InputError
from cliquewidth.model.language.terms import COMPARISONS, Term, brief
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.units import excerpt

Array: TypeAlias = NDArray[Any]
Number: TypeAlias = int | Fraction
# An operator by its symbol, or a function of the user's.
Operation: TypeAlias = str | Callable[..., Any]

_LIMIT = 2**62
_MOST_DIGITS = 400
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": Fraction,
    "//": operator.floordiv,
    "%": operator.mod,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "neg": operator.neg,
    "abs": abs,
}
_ORDERS: dict[str, Callable[..., Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_LOGIC: dict[str, Callable[..., Any]] = {
    "~": np.logical_not,
    "truth": lambda a: np.logical_and(a, True),
    "implies": lambda a, b: np.logical_or(np.logical_not(a), b),
}
_SINGLE_LOGIC: dict[str, Callable[..., Any]] = {
    "~": operator.not_,
    "truth": bool,
    "implies": lambda a, b: not a or bool(b),
}
_ON_ARRAYS, _ON_VALUES = _ARITHMETIC | _ORDERS | _LOGIC, _ARITHMETIC | _ORDERS | _SINGLE_LOGIC


class Undefined(InputError):
    """A term has no value for some values of its operands."""


def operation_of(term: Term) -> Operation:
    found: Operation = term._detail if term._operator == "apply" else term._operator
    return found


def is_number(value: object) -> bool:
    return type(value) is int or type(value) is Fraction


def are_numbers(values: Array) -> bool:
    return values.dtype != object or set(map(type, values.flat)) <= {int, Fraction}


def array_of(values: Sequence[Any]) -> Array:
    """They must be exact."""
    if set(map(type, values)) <= {int} and max(map(abs, values), default=0) < _LIMIT:
        return np.array(values, np.int64)
    return np.fromiter(values, object, len(values))


def magnitude(values: Array) -> int:
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def summable(values: Array, count: int) -> Array:
    """In a type that holds any sum of so many."""
    fits = values.dtype != object and magnitude(values) * count < _LIMIT
    return values if fits else values.astype(object)


def tidied(values: Array) -> Array:
    """After NumPy has added objects."""
    if values.dtype != object:
        return values
    return array_of(list(map(whole_if_possible, values.flat))).reshape(values.shape)


def whole_if_possible(value: Any) -> Any:
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value


def equality_codes(values: Array) -> Array:
    """Integers that are equal just where the values are."""
    if values.dtype != object:
        return values
    codes: dict[Any, int] = {}
    found = [codes.setdefault(value, len(codes)) for value in values.flat]
    return np.array(found, np.int64).reshape(values.shape)


class Arithmetic:
    """Each method takes the term that an error is to name."""

    def __init__(self) -> None:
        self.saw_float = False

    def exact(self, value: Any, term: Term) -> Any:
        """A float is the decimal that it prints as. What is no number stays as it is."""
        if type(value) is int or type(value) is str:
            return value
        if isinstance(value, Integral | np.bool):
            return int(value)
        if isinstance(value, Rational):
            return whole_if_possible(Fraction(int(value.numerator), int(value.denominator)))
        if isinstance(value, Real | Decimal):
            decimal = Decimal(str(value))
            if not decimal.is_finite() or abs(decimal.adjusted()) >= _MOST_DIGITS:
                raise Undefined(f"{brief(term)} has the value {value}, which is no finite number.")
            self.saw_float |= not isinstance(value, Decimal)
            return whole_if_possible(Fraction(decimal))
        try:
            if not isinstance(value, Term):
                return (value, hash(value))[0]
        except TypeError:
            pass
        raise InputError(
            f"{brief(term)} has the value {excerpt(value)}. A value is a number or another "
            "hashable thing, and no term."
        )

    def exact_array(self, values: Sequence[Any], term: Term) -> Array:
        if set(map(type, values)) <= {int, str}:
            return array_of(values)
        return array_of([self.exact(value, term) for value in values])

    def one(self, operation: Operation, values: Sequence[Any], term: Term) -> Any:
        function = _ON_VALUES[operation] if isinstance(operation, str) else operation
        if isinstance(operation, str) and operation in _ARITHMETIC:
            for value in values:
                if type(value) is not int and type(value) is not Fraction:
                    raise _not_a_number(term, value)
        try:
            found = function(*values)
        except CliquewidthError:
            raise
        except Exception as error:
            cause = "it divides by 0" if isinstance(error, ZeroDivisionError) else repr(error)
            given = " and ".join(map(excerpt, values))
            raise Undefined(f"{brief(term)} has no value for {given}: {cause}.") from error
        return found if type(found) is int else self.exact(found, term)

    def many(self, operation: Operation, arrays: Sequence[Array], term: Term) -> Array:
        """The arrays are broadcast."""
        check_time()
        if isinstance(operation, str) and _is_safe(operation, arrays):
            return np.asarray(_ON_ARRAYS[operation](*arrays), np.int64)
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
        columns = [np.broadcast_to(array, shape).ravel().tolist() for array in arrays]
        known: dict[tuple[Any, ...], Any] = {}
        found = []
        for values in zip(*columns, strict=True):
            if values not in known:
                known[values] = self.one(operation, values, term)
                if not len(known) % 2**12:
                    check_time()
            found.append(known[values])
        return array_of(found).reshape(shape)


def _not_a_number(term: Term, value: Any) -> InputError:
    return InputError(
        f"{brief(term)} needs numbers, and gets {excerpt(value)}. Compare such a value with ==, or "
        "turn it into a number with apply."
    )


def check_numbers(values: Array, term: Term) -> None:
    if not are_numbers(values):
        raise _not_a_number(term, next(value for value in values.flat if not is_number(value)))


def _is_safe(symbol: str, arrays: Sequence[Array]) -> bool:
    """Does NumPy give the exact result?"""
    if symbol == "/" or any(array.dtype == object for array in arrays):
        return False
    if symbol in COMPARISONS or symbol in _LOGIC:
        return True
    if symbol in ("//", "%"):
        return bool(arrays[1].all())
    sizes = list(map(magnitude, arrays))
    return (sizes[0] * sizes[1] if symbol == "*" else 2 * sum(sizes)) < _LIMIT
