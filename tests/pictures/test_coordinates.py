import json
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import cliquewidth as cw
import strategies
from cliquewidth.graphs.graph import Graph
from cliquewidth.pictures.coordinates import positions


def placed(graph):
    return positions(Graph.from_networkx(graph), 0)


@pytest.mark.parametrize(
    "attributes",
    [
        lambda x, y: {"pos": np.array([x, y, 9])},
        lambda x, y: {"pos": f'"{x},{y}!"'},
        lambda x, y: {"X": str(x), "Y": y},
        lambda x, y: {"Easting": x, "Northing": y},
        lambda x, y: {"X-Coord (m)": x, "y_coordinate": y},
        lambda x, y: {"graphics": {"x": x, "y": y}},
        lambda x, y: {"viz": {"position": {"x": x, "y": y}}},
    ],
)
def test_coordinates_are_kept(attributes):
    graph = nx.Graph()
    graph.add_nodes_from((v, attributes(v, v * v)) for v in range(3))
    assert placed(graph).tolist() == [0, 1 + 1j, 2 + 4j]


def test_longitude_shrinks_with_latitude():
    graph = nx.Graph()
    graph.add_nodes_from((v, {"Longitude": 2 * v, "Latitude": 60}) for v in range(2))
    assert placed(graph) == pytest.approx([60j, 1 + 60j])


@pytest.mark.parametrize("bad", [None, "north", (1,), (float("nan"), 0), (10**400, 0)])
def test_vertices_without_coordinates_go_amid_their_neighbours_or_below(bad):
    graph = nx.path_graph(5)
    graph.add_node(5)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (1, 0), 2: bad, 3: (3, 0), 4: (4, 0)}, "pos")
    points = placed(graph)
    assert points[[0, 1, 3, 4]].tolist() == [0, 1, 3, 4]
    assert abs(points[2] - 2) < 0.3
    assert points[5].imag < 0


@given(strategies.graphs(12))
def test_a_layout_keeps_vertices_apart_when_coordinates_say_nothing(graph):
    nx.set_node_attributes(graph, (0, 0), "pos")
    assert all(abs(p - q) > 0.15 for p, q in combinations(placed(graph), 2))


def test_rows_and_columns_are_places_unless_an_edge_would_hide_others():
    assert placed(nx.grid_2d_graph(2, 2)).tolist() == [0, 1, -1j, 1 - 1j]
    assert len(set(placed(nx.grid_2d_graph(3, 3, periodic=True)).real)) > 3


def test_a_large_grid_is_unfolded():
    grid = nx.grid_2d_graph(40, 60)
    points = placed(nx.convert_node_labels_to_integers(grid))
    true = np.array([complex(*v) for v in grid])
    ratios = np.abs(points - points[::-1]) / np.abs(true - true[::-1])
    assert 1 < ratios.min() < ratios.max() < 1.6


@pytest.mark.parametrize("kind", ["Polygon", "Point"])
@pytest.mark.parametrize(("crs", "step"), [(None, 1), ("EPSG:25832", 2)])
def test_a_map_in_degrees_is_not_stretched(tmp_path, kind, crs, step):
    def feature(x):
        ring = [[x - 1, 59], [x + 1, 59], [x + 1, 61], [x - 1, 61]]
        shape = {"type": kind, "coordinates": [ring] if kind == "Polygon" else [x, 60]}
        return {"type": "Feature", "geometry": shape}

    whole = {"type": "FeatureCollection", "features": [feature(0), feature(2)]}
    whole["crs"] = crs and {"properties": {"name": crs}}
    (path := tmp_path / "map.geojson").write_text(json.dumps(whole))
    graph = cw.read(path, within=500 if kind == "Point" else None)
    assert placed(graph) == pytest.approx([60j, step + 60j])
