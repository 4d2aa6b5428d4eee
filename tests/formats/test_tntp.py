import pytest

import cliquewidth as cw
from cliquewidth.formats.reading import load
from files import read

TITLES = "init_node\tterm_node\tcapacity\tlength\tfree_flow_time"
ROADS = "1 2 90 0 1", "1 3 90 0 2", "2 3 50 7 3"


def network(titles=TITLES, links=ROADS, keys="", back=True):
    rows = [link.split() for link in links]
    rows += [[v, u, *rest] for u, v, *rest in rows if back]
    return (
        f"<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 3\n<NUMBER OF LINKS> {len(rows)}\n{keys}\n"
        f"<END OF METADATA>\n~ {titles} ;\n" + "".join("\t" + "\t".join(r) + "\t;\n" for r in rows)
    )


@pytest.mark.parametrize(
    "titles",
    [
        TITLES,
        "Tail\tHead\tCapacity (veh/h)\tLength (ft)\tfftt(min)",
        "Init node Term node Capacity Length (miles) Free Flow Time",
        "from to",
        "a remark",
    ],
)
def test_the_columns_are_attributes_under_their_usual_names(tmp_path, titles):
    graph = read(tmp_path, "a", network(titles), weight="length")
    assert graph.edges[2, 3] == {"capacity": 50, "length": 7, "free_flow_time": 3, "weight": 7}


def test_the_titles_of_the_file_say_which_column_is_which(tmp_path):
    text = network("from\tto\tLanes\tToll (cents)\tLength")
    graph = read(tmp_path, "a", text, weight="length")
    assert graph.edges[2, 3] == {"lanes": 50, "toll": 7, "length": 3, "weight": 3}
    assert read(tmp_path, "a", text, weight="Toll (cents)").size("weight") == 7
    with pytest.raises(cw.InputError, match="no column titled 'capacity'"):
        read(tmp_path, "a", text, weight="capacity")


def test_an_empty_cell_does_not_shift_the_others(tmp_path):
    text = network().replace("\t50\t", "\t\t")
    assert read(tmp_path, "a", text).edges[2, 3] == {"length": 7, "free_flow_time": 3}
    with pytest.raises(cw.InputError, match="line 9: this link has no capacity"):
        read(tmp_path, "a", text, weight="capacity")


def test_zones_are_marked_and_a_tree_warns_of_them(tmp_path):
    graph = read(tmp_path, "a", network(keys="<FIRST THRU NODE> 2"))
    assert graph.nodes[1] == {"zone": True, "thru_node": False}
    assert graph.nodes[2] == {"zone": False, "thru_node": True}
    for source in graph, tmp_path / "a":
        with pytest.warns(cw.InputWarning, match="may pass through 1 such zone"):
            cw.solve(cw.SteinerTree([2, 3], "length"), source)


@pytest.mark.parametrize(("first", "links"), [(1, ROADS), (2, ROADS[1:])])
def test_a_zone_that_is_open_or_a_dead_end_needs_no_warning(tmp_path, first, links):
    graph = read(tmp_path, "a", network(links=links, keys=f"<FIRST THRU NODE> {first}"))
    assert cw.solve(cw.SteinerTree([1, 3], "length"), graph).value == 0


@pytest.mark.parametrize(("twin", "directed"), [("2 1 9 4", False), ("2 1 9 5", True)])
def test_it_is_directed_unless_each_link_has_an_identical_twin(tmp_path, twin, directed):
    (path := tmp_path / "a").write_text(network(links=["1 2 9 4", twin], back=False))
    assert load(path).has_directions == directed


def test_an_unknown_key_is_refused(tmp_path):
    with pytest.raises(cw.InputError, match="line 4: the key 'CLOSED LINKS'"):
        read(tmp_path, "a", network(keys="<CLOSED LINKS> 2"))


def test_a_network_without_links_has_no_column_to_weigh_by(tmp_path):
    with pytest.raises(cw.InputError, match="no column titled 'length'"):
        read(tmp_path, "a", network(links=[]), weight="length")
