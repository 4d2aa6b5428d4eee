"""Tables of points, and matrices of distances."""

import warnings

import pytest

import cliquewidth as cw
from files import contents, graph_of, read, read_quietly, workbook

TOUR = cw.HamiltonianCycle("weight")
DEGREE = 111.19508  # In kilometres.


@pytest.mark.parametrize(
    ("text", "options", "distance"),
    [
        ("id,X,Y\na,0,0\nb,3,4\n", {}, 5),
        ("Depots\n\nx [m];y [m];name;load\n0,5;1.000,5;a;7\n3,5;1.004,5;b;9\n", {}, 5),
        ("# name x y z\na 0 0 0\nb 1 2 2\n", {}, 3),
        ("stop_id,stop_lat,stop_lon\na,0,179.5\nb,0,-179.5\n", {}, DEGREE),
        ("Ort\tLängengrad\tBreitengrad\na\t13,400\t52,520\nb\t13,400\t53,520\n", {}, DEGREE),
        ("Город,Широта,Долгота\na,0°30'N,7°E\nb,0.5° S,7°E\n", {}, DEGREE),
        ("name,lat,lng,x,y\na,1,0,0,0\nb,2,0,3,4\n", {}, DEGREE),
        ("a 0 0\nb 3 4\n", {"format": "x-y"}, 5),
        ("a,north,60.5,1.5\nb,south,59.5,1.5\n", {"format": "lat-lon"}, DEGREE),
        ("who,p,q,r\na,9,0,0\nb,7,4,3\n", {"format": "x-y", "columns": ("q", "r")}, 5),
    ],
)
def test_a_table_of_points_gives_their_distances(tmp_path, text, options, distance):
    names, edges = read_quietly(tmp_path, "a.txt", text, within=200, **options)
    assert (names, edges) == ({"a", "b"}, {frozenset("ab"): pytest.approx(distance)})


def test_points_keep_their_attributes_and_get_distinct_names(tmp_path):
    text = "town,lat,long,people\nAsh,1,2,50\nElm,1,3,70\nOak,1,4,30\nAsh,1,5,20\n"
    with pytest.warns(cw.InputWarning, match=r"'Ash \(2\)'"):
        graph = read(tmp_path, "a.csv", text, within=120)
    assert graph.nodes["Elm"] == {"lat": 1, "long": 3, "latitude": 1, "longitude": 3, "people": 70}
    assert cw.solve(cw.IndependentSet(weight="people"), graph).solution == {"Elm", "Ash (2)"}


def test_a_workbook_takes_the_format_of_its_table(tmp_path):
    book = workbook(km=[[None, "a", "b"], ["a", 0, 0], ["b", 0, 0]])
    assert contents(read(tmp_path, "a.xlsx", book, format="distance-matrix")) == contents(
        graph_of("a-b:0")
    )
    points = read(tmp_path, "b.xlsx", workbook(places=[["x", "y"], [0, 0], [3, 4], [3, 0]]))
    assert cw.solve(TOUR, points).value == 12


@pytest.mark.parametrize(
    ("text", "options", "length"),
    [
        (",a,b,c,d\na,0,4,4,9\nb,4,0,0,6\nc,4,0,0,6\nd,9,6,6,0\n", {}, 19),
        ("0\n4 0\n4 0 0\n9 6 6 0\n", {}, 19),
        ("-;4;4;9\n;-;0;6\n;;-;6,0\n;;;-\n", {}, 19),
        ("0 4 4 9\n0 0 0 6\n0 0 0 6\n0 0 0 0\n", {"directed": False}, 19),
        ("0 4 4 9\n0 0 0 6\n0 0 0 6\n0 0 0 0\n", {"directed": True}, 9),
        ("99,3,5,4\n3,99,6,7\n5,6,99,8\n4,7,8,99\n", {}, 21),
        ("999 0 inf\n5 999 2\n1 7 999\n", {}, 3),
    ],
)
def test_each_number_in_a_matrix_of_distances_is_an_edge(tmp_path, text, options, length):
    with warnings.catch_warnings(action="ignore"):
        graph = read(tmp_path, "a.txt", text, format="distance-matrix", **options)
    assert cw.solve(TOUR, graph).value == length


def test_zeros_in_a_nearly_full_matrix_are_reported_to_a_tour(tmp_path):
    graph = read(tmp_path, "a.txt", "0 4 4 9\n4 0 0 6\n4 0 0 6\n9 6 6 0\n")
    for source in graph, tmp_path / "a.txt":
        with pytest.warns(cw.InputWarning, match="format as distance-matrix"):
            cw.solve(TOUR, source)
    near = cw.read(tmp_path / "a.txt", "distance-matrix", within=4)
    assert contents(near) == contents(graph_of("0-1:4 0-2:4 1-2:0 3"))


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("name,x,y\na,1,2\nb,,3\n", {}, 'line 3: "x" has no value'),
        ("lat,lon\n1,2\nunknown,3\n", {}, "line 3: \"lat\" has 'unknown'"),
        ("lat,lon\n52,5,13,4\n", {}, "line 2: this row has 4 cells"),
        ("name,lat,lon\na,120.5,30\n", {}, "'a' is at .* no longitude and latitude"),
        ("name,x,y\na,1,2\nb,2,3\nTotal,3,5\n", {}, "line 4: the last row, 'Total'"),
        ("name,x,y,km\na,1.5,2,3\n", {"weight": "km"}, "weigh their distance and not 'km'"),
        (
            "0;900;1.200\n900;0;400\n1.200;400;0\n",
            {"format": "distance-matrix"},
            "'1.200' may have",
        ),
        (
            ",a,b\na,0,5 km\nb,5 km,0\n",
            {"format": "distance-matrix"},
            "line 2: .*'5 km' is no number",
        ),
        ("x,y,weight\n1,2,5\n2,3,7\n", {}, 'points, or edges between "x" and "y"'),
        ("name,next,x,y\na,b,0,0\nb,c,1,1\nc,a,2,0\n", {}, "format as x-y.*--columns 1,2"),
        ("5 1 2\n7 3 4\n2 9 9\n", {"format": "x-y"}, "not clear which columns"),
        ("x,y\n1.5,2\n", {"directed": True}, "cannot be read as directed"),
        ("a b 1\nb c 2\n", {"within": 1}, "neither points nor all their distances"),
        ("0 1 2\n0 0 3\n0 0 0\n", {"format": "distance-matrix"}, "triangle.*--no-directed"),
        ("0 1 -1\n1 0 3\n-1 3 0\n", {"format": "distance-matrix"}, "-1 is no distance"),
    ],
)
def test_what_is_wrong_is_named(tmp_path, text, options, words):
    with pytest.raises(cw.InputError, match=words):
        read_quietly(tmp_path, "a.txt", text, **options)
