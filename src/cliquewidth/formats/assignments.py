"""The solution of a model in JSON, and on a line of text.

A set of vertices is a list, and a map on them an object. A set of edges is a list of their names
[u, v] or [u, v, key], and in a map on edges the value follows in each. A single variable is its
value. Several variables are a list of those. What JSON has no type for is written as text.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from cliquewidth.errors import InvalidSolution
from cliquewidth.expressions.text import quote
from cliquewidth.formats.document import Document
from cliquewidth.formats.solutions import json_of
from cliquewidth.runtime.units import excerpt


class Field(NamedTuple):
    """One variable."""

    title: str
    shape: str
    places: Sequence[Any]
    values: Sequence[Hashable] | None  # None for a set.

    def listed(self, part: Any) -> Any:
        if self.shape == "one":
            return plain(part)
        if self.values is None:
            chosen = [place for place in self.places if place in part]
            return [self._name(place) for place in chosen]
        return self.by_place({place: plain(part[place]) for place in self.places})

    def by_place(self, found: Mapping[Any, Any]) -> Any:
        if self.shape == "vertex":
            return {str(place): own for place, own in found.items()}
        return [[*self._name(place), own] for place, own in found.items()]

    def _name(self, place: Any) -> Any:
        return plain(place) if self.shape == "vertex" else list(map(plain, place))

    def words(self, listed: Any) -> list[str]:
        if self.shape == "one":
            return [quote(str(listed))]
        rows = listed.items() if isinstance(listed, dict) else listed
        rows = ([row] for row in rows) if self.shape == "vertex" and self.values is None else rows
        texts = ([quote(str(word)) for word in row] for row in rows)
        if self.values is None:
            return ["--".join(row) for row in texts]
        return [f"{'--'.join(row[:-1])}={row[-1]}" for row in texts]

    def read(self, listed: Any) -> Any:
        """What the graph or the variable does not have stays as it is, for the check to refuse."""
        values = {str(plain(value)): value for value in self.values or ()}
        if self.shape == "one":
            return values.get(str(listed), listed)
        names = self.places if self.shape == "vertex" else {x for p in self.places for x in p}
        named = {str(name): name for name in names}

        def place(word: Any) -> Any:
            if self.shape == "edge" and isinstance(word, list):
                return tuple(named.get(str(x), str(x)) for x in word)
            return named.get(str(word), str(word))

        is_object = self.shape == "vertex" and self.values is not None
        if not isinstance(listed, dict if is_object else list):
            raise InvalidSolution(
                f"{self.title} must be {'an object' if is_object else 'a list'}, not "
                f"{excerpt(listed)}."
            )
        if self.values is None:
            return list(map(place, listed))
        if not is_object and not all(isinstance(row, list) and row for row in listed):
            raise InvalidSolution(f"{self.title} must be a list of rows [u, v, value].")
        rows = listed.items() if isinstance(listed, dict) else [(r[:-1], r[-1]) for r in listed]
        found = {place(name): values.get(str(value), value) for name, value in rows}
        if len(found) < len(rows):
            raise InvalidSolution(f"{self.title} has an edge twice.")
        return found


class Fields(NamedTuple):
    fields: Sequence[Field]
    is_one: bool

    def _parts(self, whole: Any) -> Any:
        return zip(self.fields, [whole] if self.is_one else whole, strict=True)

    def _whole(self, parts: list[Any]) -> Any:
        return parts[0] if self.is_one else parts

    def listed(self, solution: Any) -> Any:
        return self._whole([field.listed(part) for field, part in self._parts(solution)])

    def words(self, listed: Any) -> list[list[str]]:
        """For each variable. If there are several, its name comes first."""
        return [
            [f"{field.title}:"] * (not self.is_one) + field.words(part)
            for field, part in self._parts(listed)
        ]

    def read(self, document: Document) -> Any:
        found = json_of(document)
        if isinstance(found, dict) and {"problem", "solution"} <= found.keys():
            found = found["solution"]
        if not self.is_one and not (isinstance(found, list) and len(found) == len(self.fields)):
            raise InvalidSolution(
                f"It must be a list with an item for each of the {len(self.fields):,} variables."
            )
        return self._whole([field.read(part) for field, part in self._parts(found)])


def plain(value: Any) -> Any:
    """As JSON can hold it."""
    return value if isinstance(value, int | float | str | None) else str(value)
