"""Points in space or on the earth, of which every two are adjacent at their distance."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Caveat, Multigraph, Use, heed
from cliquewidth.graphs.projection import spans
from cliquewidth.runtime.control import check_time, reserve
from cliquewidth.runtime.units import counted, excerpt

EARTH = 6371.0088  # Its mean radius in kilometres.
_BYTES_PER_PAIR, _BATCH = 200, 1 << 20
# A tour of more points is searched for among near pairs, if it need not be proved.
MOST_TO_LIST = 2000
_FARTHEST = 1e150
# Floats cannot tell on which side of a limit a distance is that comes this close, as a share.
_CLOSE = 1e-9


@dataclass(frozen=True, eq=False, repr=False)
class Points:
    """The pairs are listed only when a question needs them."""

    names: Sequence[Hashable]
    # A row for each point. On the earth it has the longitude and the latitude, in degrees.
    coordinates: NDArray[np.float64]
    on_earth: bool = False
    attributes: Sequence[Mapping[str, Any]] = ()
    place: str = "The set of points"
    reading: str = ""
    # Has the user asked for all pairs? Else a problem that does not weigh edges is refused.
    is_complete: bool = False
    # For whole distances: their rule, which gives no less than the straight one times the factor,
    # less a half.
    rule: Callable[[NDArray[np.float64], NDArray[np.float64]], NDArray[np.float64]] | None = None
    factor: float = 1

    def __post_init__(self) -> None:
        most = np.array([360, 90] if self.on_earth else _FARTHEST)
        for v in np.flatnonzero(~(np.abs(self.coordinates) <= most).all(axis=1)).tolist():
            where = tuple(self.coordinates[v].tolist())
            cause = "no longitude and latitude in degrees" if self.on_earth else "no finite place"
            raise InputError(
                f"{self.place}: {excerpt(self.names[v])} is at {where}, which is {cause}."
            )

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<{counted(len(self), 'point')}{' on the earth' * self.on_earth}>"

    def all_pairs(self, use: Use) -> Multigraph:
        advice = " If its rows are edges, give the columns of their ends."
        caveat = Caveat(
            ("vertices", "colors"),
            f"{self.place}: every two points are adjacent, and this problem does not "
            "weigh edges. Say how far apart adjacent points may be, with within=D (--within D)."
            + ("" if self.is_complete else advice),
            refuses=not self.is_complete,
        )
        heed([caveat], use)
        reserve(
            len(self) ** 2 // 2 * _BYTES_PER_PAIR, f"The list of all pairs of {len(self):,} points"
        )
        return self.graph(np.stack(np.triu_indices(len(self), 1), axis=1))

    def within(self, limit: float) -> Multigraph:
        """Only the pairs that are at most so far apart are edges."""
        found, count = [np.empty((0, 2), np.int64)], 0
        slack = _CLOSE * (limit + float(np.abs(self.coordinates).max(initial=0)))
        for pairs in self._near(limit + slack):
            distances = self.distances(pairs)
            kept = distances <= limit
            if not self.on_earth:
                for i in np.flatnonzero(np.abs(distances - limit) <= slack).tolist():
                    kept[i] = self._is_within(pairs[i], limit)
            found.append(pairs[kept])
            reserve((count := count + len(found[-1])) * _BYTES_PER_PAIR, "The pairs of near points")
        return self.graph(np.sort(np.concatenate(found)))

    def graph(self, ends: NDArray[np.int64]) -> Multigraph:
        weights: list[float] = []
        for start in range(0, len(ends), _BATCH):
            check_time()
            weights += self.distances(ends[start : start + _BATCH]).tolist()
        return Multigraph(
            self.names,
            ends,
            self.attributes,
            weights,
            directed=False,
            place=self.place,
            reading=self.reading,
        )

    @property
    def in_space(self) -> NDArray[np.float64]:
        """Three coordinates for each, between which no straight line is longer than the
        distance."""
        places = self.coordinates[:, :3]
        if not self.on_earth:
            return np.hstack([self.factor * places, np.zeros((len(places), 3 - places.shape[1]))])
        east, north = np.radians(places).T
        rings = np.cos(north)
        return np.asarray(
            EARTH * np.stack([rings * np.cos(east), rings * np.sin(east), np.sin(north)], 1)
        )

    def distances(self, pairs: NDArray[np.integer]) -> NDArray[Any]:
        a, b = self.coordinates[pairs[:, 0]], self.coordinates[pairs[:, 1]]
        if self.rule:
            return self.rule(a, b).astype(np.int64)
        if not self.on_earth:
            return np.asarray(np.sqrt(((a - b) ** 2).sum(axis=1)))
        east, north = np.sin(np.radians(a - b) / 2).T ** 2
        haversine = north + np.cos(np.radians(a[:, 1])) * np.cos(np.radians(b[:, 1])) * east
        return np.asarray(2 * EARTH * np.arcsin(np.sqrt(haversine.clip(0, 1))))

    def _is_within(self, pair: NDArray[np.int64], limit: float) -> bool:
        """Exactly, with each float as the decimal that it prints as."""
        a, b = ([Fraction(str(x)) for x in point] for point in self.coordinates[pair].tolist())
        return sum((x - y) ** 2 for x, y in zip(a, b, strict=True)) <= Fraction(str(limit)) ** 2

    def _near(self, limit: float) -> Iterator[NDArray[np.int64]]:
        """Batches of pairs in the same or in touching cells of a grid. All near ones are such."""
        places = self.in_space if self.on_earth else self.coordinates[:, :3]
        if not len(places):
            return
        places = places - places.min(axis=0)
        side = max(limit, float(places.max()) / 2**20) or 1
        steps = 1 << 21 * np.arange(places.shape[1])
        cells = (places // side + 1).astype(np.int64) @ steps
        order = np.argsort(cells, kind="stable")
        cells = cells[order]
        for offset in np.array(list(product((-1, 0, 1), repeat=len(steps)))) @ steps:
            if offset < 0:
                continue
            starts = np.searchsorted(cells, cells + offset) if offset else np.arange(len(cells)) + 1
            for i, j in spans(starts, np.searchsorted(cells, cells + offset, side="right")):
                yield np.stack([order[i], order[j]], axis=1)


@dataclass(frozen=True, eq=False)
class Unlisted(Graph):
    """Stands for all pairs of many points, and has none of them as `edges`. It is made only for the
    questions about tours that know that."""

    points: Points = field(kw_only=True)

    @classmethod
    def of(cls, found: object) -> "Unlisted | None":
        if (
            not isinstance(found, Points)
            or len(found) <= MOST_TO_LIST
            or found.coordinates.shape[1] > 3
        ):
            return None
        return cls(found.names, np.empty((0, 2), np.int32), reading=found.reading, points=found)


def checked_distance(within: object) -> float:
    if (
        isinstance(within, bool)
        or not isinstance(within, Real)
        or not 0 <= float(within) < _FARTHEST
    ):
        raise InputError(f"within must be a distance from 0 on, not {excerpt(within)}.")
    return float(within)
