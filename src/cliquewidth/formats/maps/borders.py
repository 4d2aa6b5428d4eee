"""Which regions of a map share a stretch of border. This needs Shapely.

Most neighbours list the very same segment, which sorting finds. The remaining segments are compared
with those near them, since a corner that lies on another region's side is seldom exactly on it.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from cliquewidth.formats.document import Numbers
from cliquewidth.graphs.codes import pair_of, undirected_codes
from cliquewidth.runtime.control import check_time, reserve

_Floats: TypeAlias = NDArray[np.float64]
_Pairs: TypeAlias = list[tuple[int, int]]

# The widths of gaps, as shares of the size of the smaller region. A hairline is never meant. A
# narrow gap is closed if the rounding of the coordinates explains it, and is else reported.
_HAIRLINE, _NARROW = 1e-5, 1e-3
# A stretch is so many times as long as its gap is wide. That tells it from a sharp corner.
_SLENDER = 10
_NOISE = 1e-13  # Of floats, as a share of the largest coordinate.
_BATCH, _BYTES_PER_POINT = 1 << 12, 500


class Contacts(NamedTuple):
    pairs: _Pairs  # All that are adjacent.
    overlaps: _Pairs  # Those of them that cover some of the same area.
    gaps: _Pairs  # Those that come close to being adjacent.


class Regions:
    def __init__(self, polygons: Sequence[tuple[int, list[_Floats]]], count: int) -> None:
        """Each polygon has its region and its rings, of which the first is the outer one."""
        points = sum(len(ring) for _, rings in polygons for ring in rings)
        reserve(points * _BYTES_PER_POINT, "The borders of the map")
        given, owners = _polygons(polygons)
        valid, is_invalid = given.copy(), ~shapely.is_valid(given)
        valid[is_invalid] = shapely.make_valid(given[is_invalid])
        is_changed = ~np.isclose(shapely.area(valid), shapely.area(given), rtol=_NARROW, atol=0)
        # A repair may give a collection that holds a multipolygon.
        for _ in range(2):
            valid, places = shapely.get_parts(valid, return_index=True)
            owners, is_changed = owners[places], is_changed[places]
        kept = shapely.area(valid) > 0
        # In the normal form, the inside is to the right of each ring.
        self._parts, self._owners = shapely.normalize(valid[kept]), owners[kept]
        self._sizes = np.sqrt(np.bincount(self._owners, shapely.area(self._parts), count))
        self.repaired: list[int] = np.unique(owners[kept & is_changed]).tolist()
        self.empty: list[int] = np.flatnonzero(self._sizes == 0).tolist()
        coordinates = shapely.get_coordinates(self._parts)
        self._noise = _NOISE * float(abs(coordinates).max(initial=0))
        self._step = _step_of_rounding(coordinates)
        self._is_global = bool((abs(coordinates) <= (180, 90)).all())

    def inner_points(self) -> dict[int, list[float]]:
        """One in the largest part of each region."""
        order = np.argsort(shapely.area(self._parts), kind="stable")
        points = shapely.get_coordinates(shapely.point_on_surface(self._parts[order]))
        return dict(zip(self._owners[order].tolist(), points.tolist(), strict=True))

    def contacts(self) -> Contacts:
        segments, owners = self._segments()
        twins = _twins(segments)
        adjacent, overlaps, gaps = _codes(owners[twins]), set[int](), set[int]()
        is_single = np.ones(len(owners), bool)
        is_single[twins] = False
        segments, owners = segments[is_single], owners[is_single]
        for near in self._near(segments, owners):
            pairs = owners[near]
            length, gap, are_alike = _side_by_side(segments[near[:, 0]], segments[near[:, 1]])
            is_long = length > _SLENDER * (gap + self._noise)
            is_closed = gap <= self._tolerance(pairs)
            adjacent |= _codes(pairs[is_long & is_closed])
            overlaps |= _codes(pairs[is_long & is_closed & are_alike])
            gaps |= _codes(pairs[is_long & (gap <= _NARROW * self._sizes[pairs].min(axis=1))])
        crossing, overlaps = self._overlapping(adjacent - overlaps)
        adjacent |= crossing
        return Contacts(_pairs(adjacent), _pairs(overlaps), _pairs(gaps - adjacent))

    def _tolerance(self, pairs: Numbers) -> _Floats:
        """The widest gap that counts as none. One of a whole step is not from rounding."""
        sizes = self._sizes[pairs].min(axis=1)
        width = np.clip(0.99 * self._step, _HAIRLINE * sizes, _NARROW * sizes)
        return np.asarray(np.maximum(width, self._noise))

    def _segments(self) -> tuple[_Floats, Numbers]:
        """The two ends of each, and its region."""
        rings, parts = shapely.get_rings(self._parts, return_index=True)
        points, ring = shapely.get_coordinates(rings, return_index=True)
        (starts,) = np.nonzero((ring[1:] == ring[:-1]) & (points[1:] != points[:-1]).any(axis=1))
        segments = np.stack([points[starts], points[starts + 1]], axis=1)
        if self._is_global:  # The map's left edge is its right edge.
            segments[(segments[:, :, 0] == -180).all(axis=1), :, 0] = 180
        return segments, self._owners[parts[ring[starts]]]

    def _near(self, segments: _Floats, owners: Numbers) -> Iterator[Numbers]:
        """Batches of pairs of segments of two regions. All that may be side by side are such."""
        lengths = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
        reach = np.minimum(_NARROW * self._sizes[owners], lengths / _SLENDER)[:, None] + self._noise
        boxes = shapely.linestrings(
            np.stack([segments.min(axis=1) - reach, segments.max(axis=1) + reach], axis=1)
        )
        tree = shapely.STRtree(boxes)
        for start in range(0, len(boxes), _BATCH):
            check_time()
            near = tree.query(boxes[start : start + _BATCH]).T + np.array([start, 0])
            yield near[owners[near[:, 0]] < owners[near[:, 1]]]

    def _overlapping(self, settled: set[int]) -> tuple[set[int], set[int]]:
        """Those of the other pairs whose common area is more than a speck at a corner, and those
        where it is also wider than a gap may be."""
        parts, long, wide = self._parts, set[int](), set[int]()
        tree = shapely.STRtree(parts)
        shapely.prepare(parts)
        for start in range(0, len(parts), _BATCH):
            check_time()
            near = tree.query(parts[start : start + _BATCH]).T + np.array([start, 0])
            near = near[self._owners[near[:, 0]] < self._owners[near[:, 1]]]
            codes = undirected_codes(self._owners[near]).tolist()
            near = near[np.array([code not in settled for code in codes], bool)]
            near = near[shapely.intersects(*parts[near].T)]
            common, pairs = shapely.intersection(*parts[near].T), self._owners[near]
            area = shapely.area(common)
            length = shapely.length(common) / 2
            width = self._tolerance(pairs)
            is_long = (area > 0) & (length > _SLENDER * width)
            long |= _codes(pairs[is_long])
            wide |= _codes(pairs[is_long & (area > length * width)])
        return long, wide


def _polygons(given: Sequence[tuple[int, list[_Floats]]]) -> tuple[NDArray[Any], Numbers]:
    """Rings are closed where they are not. One of fewer than three points goes around nothing."""
    kept = [(v, own) for v, rings in given if (own := [ring for ring in rings if len(ring) > 2])]
    rings = [ring for _, own in kept for ring in own]
    if not rings:
        return np.empty(0, object), np.empty(0, np.int64)
    of_points = np.repeat(np.arange(len(rings)), list(map(len, rings)))
    of_rings = np.repeat(np.arange(len(kept)), [len(own) for _, own in kept])
    closed = shapely.linearrings(np.concatenate(rings), indices=of_points)
    return shapely.polygons(closed, indices=of_rings), np.array([v for v, _ in kept], np.int64)


def _step_of_rounding(coordinates: _Floats) -> float:
    """The last decimal place that they use, or 0 if they use all."""
    for digits in range(13):
        if np.array_equal(coordinates.round(digits), coordinates):
            return 10.0**-digits
    return 0


def _twins(segments: _Floats) -> Numbers:
    """The pairs of segments that join the same two points in opposite ways, as no third does."""
    ends = segments[:, :, 0] + 1j * segments[:, :, 1]
    is_forward, ends = ends[:, 0] < ends[:, 1], np.sort(ends)
    order = np.lexsort((ends[:, 1], ends[:, 0]))
    is_repeat = np.pad((ends[order[1:]] == ends[order[:-1]]).all(axis=1), 1)
    (firsts,) = np.nonzero(is_repeat[1:-1] & ~is_repeat[:-2] & ~is_repeat[2:])
    twins = np.stack([order[firsts], order[firsts + 1]], axis=1)
    return np.asarray(twins[is_forward[twins[:, 0]] != is_forward[twins[:, 1]]])


def _side_by_side(firsts: _Floats, seconds: _Floats) -> tuple[_Floats, _Floats, NDArray[np.bool]]:
    """For pairs of segments: for how long they run side by side, the widest gap between them on
    that stretch, and whether they run the same way, and so have their regions on the same side."""
    a, b = (ends[:, :, 0] + 1j * ends[:, :, 1] for ends in (firsts, seconds))
    way = a[:, 1:] - a[:, :1]
    # Turned so that the first one runs along the real axis from 0.
    b = (b - a[:, :1]) * (way / abs(way)).conj()
    stretch, run = b.real.clip(0, abs(way)), np.diff(b.real)
    slope = np.divide(np.diff(b.imag), run, out=np.zeros_like(run), where=run != 0)
    gaps = b.imag[:, :1] + slope * (stretch - b.real[:, :1])
    return abs(np.diff(stretch))[:, 0], abs(gaps).max(axis=1), run[:, 0] > 0


def _codes(pairs: Numbers) -> set[int]:
    return set(np.unique(undirected_codes(pairs[pairs[:, 0] != pairs[:, 1]])).tolist())


def _pairs(codes: set[int]) -> _Pairs:
    return [pair_of(code) for code in sorted(codes)]
