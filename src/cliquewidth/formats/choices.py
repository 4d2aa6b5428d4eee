"""What a user says about a file, such as the columns of the ends, and what is wanted of it."""

import os
from collections.abc import Sequence
from numbers import Integral
from typing import Any, NamedTuple, TypeAlias

from cliquewidth.errors import InputError
from cliquewidth.graphs.multigraph import Use
from cliquewidth.graphs.points import checked_distance
from cliquewidth.runtime.units import excerpt

# A title, or a position from 0.
Column: TypeAlias = str | int


class Choices(NamedTuple):
    """Whatever is None is told from the file."""

    columns: tuple[Column, Column] | None = None
    header: bool | None = None
    weight: Column | None = None
    # Are the rows pairs of two kinds of thing, of which the second are to be the vertices?
    project: bool | None = None
    # These three are heeded once the file is read.
    directed: bool | None = None
    within: float | None = None
    vertices: str | os.PathLike[str] | None = None
    # Are all attributes of the edges wanted, and not only the weight?
    attributes: bool = False
    # Set if the file is to hold the terms of an energy.
    energy: Use | None = None
    # Will points do in place of a list of their distances?
    keeps_points: bool = False

    @classmethod
    def checked(
        cls,
        columns: Any,
        header: Any,
        weight: Any,
        project: Any,
        directed: Any,
        within: Any,
        vertices: Any,
    ) -> "Choices":
        if columns is not None:
            is_pair = isinstance(columns, Sequence) and not isinstance(columns, str | bytes)
            if not is_pair or len(columns) != 2 or not all(map(_is_column, columns)):
                raise InputError(
                    f"columns must be two titles or positions from 0, not {excerpt(columns)}."
                )
            columns = columns[0], columns[1]
        for key, value in ("header", header), ("project", project), ("directed", directed):
            if not isinstance(value, bool | None):
                raise InputError(f"{key} must be True, False or None, not {excerpt(value)}.")
        if weight is not None and not _is_column(weight):
            raise InputError(f"weight must be a title or a position from 0, not {excerpt(weight)}.")
        if not isinstance(vertices, str | os.PathLike | None):
            raise InputError(f"vertices must be the path of a table, not {excerpt(vertices)}.")
        within = None if within is None else checked_distance(within)
        return cls(columns, header, weight, project or None, directed, within, vertices)

    @property
    def for_reader(self) -> dict[str, Any]:
        """Those that were given, and that not every format takes."""
        given = {key: getattr(self, key) for key in ("columns", "header", "weight", "project")}
        return {key: value for key, value in given.items() if value is not None}

    @property
    def titles(self) -> list[str]:
        """Those by which columns are asked for."""
        return [
            column for column in (*(self.columns or ()), self.weight) if isinstance(column, str)
        ]

    @property
    def weight_key(self) -> str:
        """The attribute of an edge that holds its weight, in lower case."""
        return "weight" if self.weight is None else str(self.weight).lower()


def _is_column(column: object) -> bool:
    if isinstance(column, Integral):
        return not isinstance(column, bool) and int(column) >= 0
    return isinstance(column, str)


def position(place: str, column: Column, titles: Sequence[str], width: int) -> int:
    """Where a column is. Letter case matters only among titles that differ in nothing else."""
    if not isinstance(column, str):
        if column >= width:
            raise InputError(
                f"{place} has {width} columns, and none at that position. Positions count from 0 "
                "in Python, and from 1 on the command line."
            )
        return int(column)
    found = [i for i, title in enumerate(titles) if title == column] or [
        i for i, title in enumerate(titles) if title.casefold() == column.strip().casefold()
    ]
    if len(found) > 1:
        raise InputError(f"{place} has several columns titled {excerpt(column)}. Give a position.")
    if not found:
        shown = ", ".join(map(excerpt, titles[:30]))
        there = f"Its titles are {shown}" if titles else "It has no titles, so give a position"
        raise InputError(f"{place} has no column titled {excerpt(column)}. {there}.")
    return found[0]
