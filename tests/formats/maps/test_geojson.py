"""Regions are adjacent where they share a stretch of border, however the map was drawn."""

import json
import math
import random
import sys
from itertools import combinations, pairwise

import pytest

import cliquewidth as cw
from cliquewidth.formats import maps
from cliquewidth.formats.reading import load
from files import contents, graph_of, read


def ring(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def box(*sides):
    return polygon(ring(*sides))


def point(*position):
    return {"type": "Point", "coordinates": list(position)}


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


def lettered(*geometries, **more):
    return collection(*(feature(x, name=chr(97 + i)) for i, x in enumerate(geometries)), **more)


def crs(name):
    return {"type": "name", "properties": {"name": name}}


UNIT = box(0, 0, 1, 1)


@pytest.mark.parametrize(
    ("geometries", "meant"),
    [
        ([UNIT, box(1, 0, 2, 1), box(1, 1, 2, 2), box(0, 1, 1, 2)], "a-b b-c c-d d-a"),
        ([polygon(ring(0, 0, 3, 3), ring(1, 1, 2, 2)), box(1, 1, 2, 2)], "a-b"),
        ([polygon(ring(0, 0, 5, 5), ring(1, 1, 4, 4)), box(2, 2, 3, 3)], "a b"),
        ([UNIT, polygon([[0.5, 1], [1, 2], [0, 2], [0.5, 1]])], "a b"),
        ([UNIT, polygon([[0, 1], [1, 1.01], [0, 2], [0, 1]])], "a b"),
        ([UNIT, box(1 + 1e-9, 0, 2, 1), box(1 - 1e-9, -1, 2, 1e-9)], "a-b b-c"),
        ([UNIT, polygon([[1, 0, 7], [1, 1], [2, 1, 7, 0]])], "a-b"),
        ([box(170, 0, 180, 9), box(-180, 5, -170, 20)], "a-b"),
        (
            [
                UNIT,
                {"type": "MultiPolygon", "coordinates": [[ring(5, 5, 6, 6)], [ring(1, 0, 2, 1)]]},
            ],
            "a-b",
        ),
        (
            [UNIT, {"type": "GeometryCollection", "geometries": [point(9, 9), box(1, 0, 2, 1)]}],
            "a-b",
        ),
    ],
)
def test_a_stretch_of_border_is_an_edge_and_a_point_is_none(tmp_path, geometries, meant):
    assert contents(read(tmp_path, "a.geojson", lettered(*geometries))) == contents(graph_of(meant))


@pytest.mark.parametrize("digits", [5, 6, 15])
def test_bricks_that_are_turned_and_rounded_keep_their_neighbours(tmp_path, digits):
    rng, bricks = random.Random(digits), []
    for row in range(8):
        cuts = [0, *sorted(rng.sample(range(1, 12), 5)), 12]
        bricks += [(left, row, right, row + 1) for left, right in pairwise(cuts)]

    def turned(x, y):
        place = complex(x, y) * complex(math.cos(1), math.sin(1)) / 30 + complex(13, 52)
        return [round(place.real, digits), round(place.imag, digits)]

    def touch(a, b):
        least, most = sorted(min(a[i + 2], b[i + 2]) - max(a[i], b[i]) for i in (0, 1))
        return least == 0 < most

    text = collection(*(feature(polygon([turned(*p) for p in ring(*x)])) for x in bricks))
    meant = {(u, v) for (u, a), (v, b) in combinations(enumerate(bricks), 2) if touch(a, b)}
    assert set(read(tmp_path, "a.json", text).edges) == meant


@pytest.mark.parametrize(
    ("second", "meant", "words"),
    [
        (None, "a b", r"no area.* feature 1 \('b'\)"),
        (polygon([[1, 0], [1, 1], [1, 0]]), "a b", "no area"),
        (box(0.5, 0.5, 2, 2), "a-b", r"overlaps, feature 0 \('a'\) with feature 1"),
        (box(0.2, 0.2, 0.4, 0.4), "a-b", "overlaps"),
        (UNIT, "a-b", "overlaps"),
        (box(1.0005, 0, 2, 1), "a b", "narrow gaps"),
        (polygon([[1, 0], [1, 1], [2, 0], [2, 1], [1, 0]]), "a-b", "rings that cross in feature 1"),
    ],
)
def test_a_flaw_of_the_map_is_named(tmp_path, second, meant, words):
    with pytest.warns(cw.InputWarning, match=words):
        graph = read(tmp_path, "a.geojson", lettered(UNIT, second))
    assert contents(graph) == contents(graph_of(meant))


def test_properties_are_attributes_and_a_region_gets_a_place(tmp_path):
    text = collection(feature(UNIT, NAME="a", people=7, capital=None, coast=True) | {"id": 3})
    data = {"NAME": "a", "people": 7, "coast": True, "id": 3, "longitude": 0.5, "latitude": 0.5}
    assert dict(read(tmp_path, "a", text).nodes) == {"a": data}


@pytest.mark.parametrize(
    ("first", "second", "names", "words"),
    [
        ({"NAME_1": "s", "NAME_2": "a"}, {"NAME_1": "s", "NAME_2": "b"}, ["a", "b"], "'NAME_2'"),
        ({"GEOID": "01", "name": "a"}, {"GEOID": "02", "name": None}, ["01", "02"], "'GEOID'"),
        ({"people": 1}, {"people": 2}, [0, 1], "numbered from 0"),
    ],
)
def test_the_first_distinct_name_is_taken_and_told(tmp_path, first, second, names, words):
    text = collection(feature(UNIT, **first), feature(box(1, 0, 2, 1), **second))
    assert list(read(tmp_path, "a", text)) == names
    assert words in load(tmp_path / "a").reading


def test_features_of_one_name_stay_apart_with_a_warning(tmp_path):
    text = collection(feature(UNIT, name="a"), feature(box(5, 0, 6, 1), name="a"))
    with pytest.warns(cw.InputWarning, match="same name.*MultiPolygon"):
        assert list(read(tmp_path, "a", text)) == [0, 1]


def test_features_on_lines_of_their_own_are_one_map(tmp_path):
    text = "\n".join(json.dumps(feature(box(i, 0, i + 1, 1))) for i in range(3))
    assert list(read(tmp_path, "a", text).edges) == [(0, 1), (1, 2)]


@pytest.mark.parametrize(
    ("more", "distance"),
    [({}, 111.195), ({"crs": crs("EPSG:4326")}, 111.195), ({"crs": crs("EPSG:25832")}, 1)],
)
def test_points_are_on_the_earth_unless_they_are_projected(tmp_path, more, distance):
    graph = read(tmp_path, "a", lettered(point(7, 50, 300), point(7, 51), **more), within=200)
    assert graph.edges["a", "b"]["weight"] == pytest.approx(distance, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            lettered(UNIT, {"type": "LineString", "coordinates": ring(0, 0, 1, 1)}),
            "1 .* LineString",
        ),
        (lettered(UNIT, point(0, 0)), r"mixes kinds: .* feature 1 \('b'\) is a Point"),
        (lettered(point(0, 0), None), "feature 1 .* has no geometry"),
        (lettered(point(4e5, 5e6)), "no longitude and latitude"),
        (lettered(point(7, 50), crs=crs("EPSG:9999")), "in degrees or projected"),
        (lettered(polygon([[0, 0], [1, None], [1, 1]])), "feature 0 .* positions"),
        (lettered({"type": "Polygon", "coordinates": ring(0, 0, 1, 1)}), "positions"),
        (lettered({"type": "Circle"}), "'Circle', which is no geometry"),
        ('{"type": "Topology", "objects": {}, "arcs": []}', "TopoJSON"),
        ('{"geometryType": "p", "features": [{"geometry": {"rings": []}}]}', "Esri"),
        ('{"nodes": [], "links": []}', "no GeoJSON"),
    ],
)
def test_what_is_no_map_of_regions_or_points_is_refused(tmp_path, text, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, "a", text, format="geojson")


def test_without_shapely_the_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "shapely", None)
    monkeypatch.delitem(sys.modules, "cliquewidth.formats.maps.borders", raising=False)
    monkeypatch.delattr(maps, "borders", raising=False)
    with pytest.raises(cw.InputError, match="the extra `maps`"):
        read(tmp_path, "a", lettered(UNIT))
