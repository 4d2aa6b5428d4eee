"""GeoJSON: polygons are regions, adjacent where they share a stretch of border. Points are points.

A feature is a vertex, and its properties are the attributes. Messages count features from 0, as do
the names of vertices that have no other.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import json_text
from cliquewidth.formats.document import Document
from cliquewidth.formats.maps.features import Features
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.control import watched
from cliquewidth.runtime.units import excerpt

_SINGLE = ("Point", "LineString", "Polygon")
_GEOMETRIES = (*_SINGLE, *(f"Multi{kind}" for kind in _SINGLE), "GeometryCollection")
_TYPES = ("FeatureCollection", "Feature", "Topology", *_GEOMETRIES)
_CONTENTS = ("features", "geometry", "geometries", "coordinates", "arcs", "objects")
_FARTHEST = 1e100
# EPSG's codes. Most of those from 4000 to 4999 are in degrees too, and all from 20000 on are not.
_IN_DEGREES = (4326, 4269, 4267, 4258, 4283, 4674, 6318, 6668, 7844)
_WEB_MERCATOR = (3857, 3785, 900913, 102100)

# The kind of a single geometry, and its coordinates.
_Shape = tuple[str, Any]


def read(document: Document) -> Iterator[Multigraph | Points]:
    return maps(document, json_text.values(document))


def recognizes(value: Any) -> bool:
    """Also its relatives, which are refused by their names."""
    return _unwrapped(value) is not None


def _unwrapped(value: Any) -> dict[str, Any] | None:
    if isinstance(value, list):
        is_list = bool(value) and all(_type(item) == "Feature" for item in value)
        return {"type": "FeatureCollection", "features": value} if is_list else None
    if not isinstance(value, dict):
        return None
    if _type(value) in _TYPES and not value.keys().isdisjoint(_CONTENTS):
        return value
    if isinstance(features := value.get("features"), list) and features:
        has_shapes = isinstance(features[0], dict) and "geometry" in features[0]
        return value | {"type": "FeatureCollection"} if has_shapes else None
    inner = [x for x in value.values() if _type(x) == "FeatureCollection"]
    return inner[0] if len(inner) == 1 and "nodes" not in value else None


def _type(value: Any) -> Any:
    return value.get("type") if isinstance(value, dict) else None


def maps(document: Document, values: Iterable[Any]) -> Iterator[Multigraph | Points]:
    """Features that follow one another, as in a sequence of GeoJSON, are one map."""
    for are_features, group in groupby(values, lambda value: _type(value) == "Feature"):
        for value in [list(group)] if are_features else group:
            yield _map(document, value)


def _map(document: Document, value: Any) -> Multigraph | Points:
    place, top = document.name, _unwrapped(value)
    if top is None:
        raise InputError(f'{place} is no GeoJSON: it has no "FeatureCollection" with "features".')
    if top["type"] == "Topology" or "geometryType" in top or "spatialReference" in top:
        kind = "TopoJSON" if top["type"] == "Topology" else "Esri's JSON"
        raise InputError(f"{place} is {kind}, which cannot be read. Convert it to GeoJSON.")
    features = Features(document, _listed(place, top))
    shapes = [list(_shapes(features, v, x)) for v, x in enumerate(watched(features.geometries))]
    # A region that was repaired or clipped may have kept stray lines and points beside its area.
    kinds = [{kind for kind, _ in own} for own in shapes]
    firsts = {max(own, key=_SINGLE.index): v for v, own in reversed(list(enumerate(kinds))) if own}
    if "LineString" in firsts:
        raise InputError(
            f"{place}: {features.one(firsts['LineString'])} is a LineString. Only polygons and "
            "points can be read from GeoJSON. For a network of lines, give a table of their ends."
        )
    if len(firsts) > 1:
        raise InputError(
            f"{place} mixes kinds: {features.one(firsts['Polygon'])} is a Polygon, and "
            f"{features.one(firsts['Point'])} is a Point. Keep the features of one kind."
        )
    if not firsts:
        raise InputError(f"{place} is GeoJSON without any polygon or point.")
    if "Point" in firsts:
        return _points(features, shapes, top.get("crs"))
    return _regions(features, shapes, top.get("crs"))


def _listed(place: str, top: dict[str, Any]) -> list[Any]:
    if top["type"] not in ("FeatureCollection", "GeometryCollection"):
        return [top]
    key = "features" if top["type"] == "FeatureCollection" else "geometries"
    if not isinstance(items := top.get(key), list):
        raise InputError(f'{place}: a {top["type"]} of GeoJSON needs the list "{key}".')
    return items


def _shapes(features: Features, v: int, geometry: Any) -> Iterator[_Shape]:
    if geometry is None:
        return
    kind = _type(geometry)
    if kind not in _GEOMETRIES:
        raise features.error(v, f"has {excerpt(kind or geometry)}, which is no geometry of GeoJSON")
    key = "geometries" if kind == "GeometryCollection" else "coordinates"
    if not isinstance(parts := geometry.get(key), list):
        raise features.error(v, f'has a {kind} without the list "{key}"')
    if kind == "GeometryCollection":
        for part in parts:
            yield from _shapes(features, v, part)
    else:
        singles = [parts] if kind in _SINGLE else parts
        yield from ((kind.removeprefix("Multi"), part) for part in singles if part != [])


def _positions(features: Features, v: int, given: Any) -> NDArray[np.float64]:
    """Their x and y. A height, or a measure after that, has no bearing on the graph."""
    try:
        try:
            found = np.array(given, float)
        except ValueError:  # Only some have a height.
            found = np.array([position[:2] for position in given], float)
        if found.ndim == 2 and found.shape[1] > 1 and (abs(found[:, :2]) < _FARTHEST).all():
            return found[:, :2]
    except (TypeError, ValueError, LookupError, OverflowError):
        pass
    raise features.error(v, f"has {excerpt(given)} where positions [x, y] should be")


def _regions(features: Features, shapes: list[list[_Shape]], crs: Any) -> Multigraph:
    try:
        from cliquewidth.formats.maps import borders
    except ImportError:
        raise InputError(
            f"{features.place} is a map, and finding its borders needs Shapely, the extra `maps`. "
            "Give a table of the neighbours, or install it with: pip install shapely"
        ) from None
    polygons = []
    for v, own in enumerate(watched(shapes)):
        for rings in (rings for kind, rings in own if kind == "Polygon"):
            if not isinstance(rings, list):
                raise features.error(v, f"has {excerpt(rings)} where a list of rings should be")
            polygons.append((v, [_positions(features, v, ring) for ring in rings if ring != []]))
    regions = borders.Regions(polygons, len(shapes))
    found, place = regions.contacts(), features.place
    if regions.empty:
        warn(f"{place} has no area, and so no neighbours, for {features.some(regions.empty)}.")
    if regions.repaired:
        warn(
            f"{place} has rings that cross in {features.some(regions.repaired)}. Taking the area "
            "that an odd number of them go around."
        )
    if found.overlaps:
        warn(f"{place} has overlaps, {features.pairs(found.overlaps)}. Taking those as adjacent.")
    if found.gaps:
        warn(
            f"{place} has narrow gaps between regions, {features.pairs(found.gaps)}. Those "
            "are wider than rounding explains, so the regions are not adjacent."
        )
    features.warn_of_parts()
    places = regions.inner_points()
    # Borders need no unit, so a map that leaves a doubt about it is not refused.
    may_be_degrees = all(abs(x) <= 360 and abs(y) <= 90 for x, y in places.values())
    on_earth = may_be_degrees and _names_degrees(*_name_and_code(crs))
    return Multigraph(
        features.names,
        np.array(found.pairs, np.int64),
        _with_places(features, places, on_earth),
        directed=False,
        place=place,
        reading=f"regions {features.naming}, adjacent along a border",
    )


def _points(features: Features, shapes: list[list[_Shape]], crs: Any) -> Points:
    for v, own in enumerate(shapes):
        if len(own) != 1:
            cause = f"is a MultiPoint of {len(own)}" if own else "has no geometry"
            raise features.error(v, f"{cause}, and each point needs one place")
    places = np.concatenate([_positions(features, v, [own[0][1]]) for v, own in enumerate(shapes)])
    on_earth = _is_in_degrees(features, crs, places)
    unit = "kilometres on the earth" if on_earth else "the units of its crs"
    return Points(
        features.names,
        places,
        on_earth,
        _with_places(features, dict(enumerate(places.tolist())), on_earth),
        features.place,
        f"points {features.naming}, distances in {unit}",
    )


def _name_and_code(crs: Any) -> tuple[str, int]:
    """Only the GeoJSON of 2008 has a `crs`. Whatever that says, x comes before y."""
    about = json_text.lowered(json_text.lowered(crs).get("properties"))
    name = str(about.get("name", about.get("code", about.get("href", crs or "CRS84"))))
    return name, int(found[1]) if (found := re.search(r"(?<!\d)(\d{4,6})\D*$", name)) else 0


def _names_degrees(name: str, code: int) -> bool:
    return code in _IN_DEGREES or bool(re.search(r"(?i)CRS:?(84|83|27)|^WGS ?84$", name))


def _is_in_degrees(features: Features, crs: Any, places: NDArray[np.float64]) -> bool:
    name, code = _name_and_code(crs)
    (outside,) = np.nonzero((abs(places) > (360, 90)).any(axis=1))
    if _names_degrees(name, code):
        for v in outside[:1].tolist():
            raise features.error(
                v,
                f"is at {places[v].tolist()}, which is no longitude and latitude in degrees. "
                'Projected coordinates need a "crs" that says so',
            )
        return True
    if code in _WEB_MERCATOR:
        warn(
            f"{features.place} is in Web Mercator, which stretches distances far from the equator."
        )
    if len(outside) or 2000 <= code < 4000 or code >= 20000:
        return False
    if 4000 <= code < 5000:
        return True
    raise InputError(
        f"{features.place} has the crs {excerpt(name)}, which may be in degrees or projected. "
        "Convert the file to longitudes and latitudes (CRS84)."
    )


def _with_places(
    features: Features, places: dict[int, list[float]], on_earth: bool
) -> list[dict[str, Any]]:
    """The attributes, with coordinates for pictures unless the properties have their own."""
    rows, titles = features.attributes, ("longitude", "latitude") if on_earth else ("x", "y")
    if not {"x", "y", *titles}.isdisjoint(
        key.lower() for key in {key for row in rows for key in row}
    ):
        return rows
    return [row | dict(zip(titles, places.get(v, ()), strict=False)) for v, row in enumerate(rows)]
