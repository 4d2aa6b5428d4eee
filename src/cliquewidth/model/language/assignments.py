"""Between a solution as the user has it, and the number of each variable's value at each place."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import compress
from typing import Any

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.language.places import Places
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term, brief
from cliquewidth.model.language.variables import EdgeSet, VertexSet
from cliquewidth.runtime.units import excerpt


def is_set(variable: Term) -> bool:
    return isinstance(variable, VertexSet | EdgeSet)


def solution_of(statement: Statement, indices: Sequence[Array]) -> list[Any]:
    found: list[Any] = []
    for variable, own in zip(statement.variables, indices, strict=True):
        values = list(map(variable._detail.__getitem__, own.tolist()))
        if variable._shape == "one":
            found.append(values[0])
            continue
        names = statement.places.names_at(variable._shape)
        found.append(
            set(compress(names, values))
            if is_set(variable)
            else dict(zip(names, values, strict=True))
        )
    return found


def indices_of(statement: Statement, parts: Sequence[Any]) -> list[Array]:
    """Raises `InvalidSolution` if a part is not of the form that its variable has."""
    pairs = zip(statement.variables, parts, strict=True)
    return [_indices(variable, part, statement.places) for variable, part in pairs]


def _indices(variable: Term, part: Any, places: Places) -> Array:
    shape, number = variable._shape, {value: i for i, value in enumerate(variable._detail)}

    def index(value: Any, where: str = "") -> int:
        try:
            return number[value]
        except (KeyError, TypeError):
            raise InvalidSolution(
                f"{brief(variable)} is {excerpt(value)}{where}, which is none of its values."
            ) from None

    if shape == "one":
        return np.array([index(part)])
    if (
        isinstance(part, str)
        or not isinstance(part, Iterable)
        or isinstance(part, Mapping) == is_set(variable)
    ):
        wanted = "a set" if is_set(variable) else f"a dict with a value for each {shape}"
        raise InvalidSolution(f"{brief(variable)} is {wanted}, not {excerpt(part)}.")
    found = np.full(places.count(shape), -1)
    for name in part:
        is_loose = shape == "edge" and isinstance(name, list | set | frozenset)
        if (place := places.find(shape, tuple(name) if is_loose else name)) is None:
            raise InvalidSolution(f"{brief(variable)} has {places.missing(shape, name)}.")
        if found[place := place[0] if shape == "edge" else place] >= 0:
            raise InvalidSolution(f"{brief(variable)} has {places.describe(shape, place)} twice.")
        found[place] = index(part[name], f" at {excerpt(name)}") if isinstance(part, Mapping) else 1
    if not is_set(variable) and (found < 0).any():
        raise InvalidSolution(
            f"{brief(variable)} has no value at {places.describe(shape, int(found.argmin()))}."
        )
    return found.clip(0)
