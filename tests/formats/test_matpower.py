import pytest

import cliquewidth as cw
from files import read

CASE = """function mpc = small
mpc.version = '2';
mpc.bus = [
    1 3 0    0   0 0 1 1 0 110 1 1.1 0.9;
    2 1 1500 300 0 0 1 1 0 110 1 1.1 0.9;
    5 1 70   0   0 0 2 1 0 20  1 1.1 0.9;
];
mpc.gen = [
    1 0.1 0 9 -9 1 100 1 50 0;
    1 0.2 0 9 -9 1 100 1 Inf 0;
    2 30  0 9 -9 1 100 0 40 0;
];
mpc.branch = [
    2 1 0.01 0.5  0 250 0 0 0.98 0 1 -360 360;
    2 5 0.02 0.25 0 130 0 0 0    0 1 -360 360;
];
mpc.bus_name = {
    'Mill #1  ';  % the plant
    'St John''s';
    '50% tap';
};
"""


def test_buses_generators_and_branches_have_their_columns(tmp_path):
    graph = read(tmp_path, "a.m", CASE)
    assert graph.nodes[5].items() >= {"type": 1, "Pd": 70, "area": 2, "baseKV": 20}.items()
    assert graph.nodes[1].items() >= {"generators": 2, "Pg": 0.3, "Pmax": float("inf")}.items()
    assert graph.nodes[2].items() >= {"generators": 0, "Pmax": 0}.items()
    assert [name for _, name in graph.nodes(data="bus_name")] == ["Mill #1", "St John's", "50% tap"]
    assert graph.edges[1, 2].items() >= {"fbus": 2, "x": 0.5, "rateA": 250, "ratio": 0.98}.items()
    assert "weight" not in graph.edges[1, 2]
    with pytest.raises(cw.InputError, match="undirected"):
        read(tmp_path, "a.m", CASE, directed=True)


def test_an_isolated_bus_and_its_branches_are_out_of_service(tmp_path):
    with pytest.warns(cw.InputWarning, match="1 isolated bus"):
        graph = read(tmp_path, "a.m", CASE.replace("5 1 70", "5 4 70"))
    assert (list(graph), list(graph.edges)) == ([1, 2], [(1, 2)])


def test_a_column_that_is_scaled_by_a_number_has_its_final_values(tmp_path):
    graph = read(tmp_path, "a.m", CASE + "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD QD]) / 1e3;\n")
    assert graph.nodes[2].items() >= {"Pd": 1.5, "Qd": 0.3}.items()


@pytest.mark.parametrize(
    ("code", "title"),
    [
        ("mpc.bus(:, PD) = mpc.bus(:, PD) * share;", "Pd"),
        ("mpc.bus(:, QD) = mpc.bus(:, PD) * 2;", "Qd"),
        ("mpc.bus(2, 3) = 0;", "Pd"),
        ("mpc.bus(:, 3) /= 2;", "Pd"),
        ("if light\n  mpc.bus(:, PD) = mpc.bus(:, PD) / 2;\nend", "Pd"),
        ("mpc.gen(:, PMAX) = limits;", "Pmax"),
        ("mpc.gen(1, :) = [];", "generators"),
    ],
)
def test_a_column_that_code_changes_is_left_out(tmp_path, code, title):
    with pytest.warns(cw.InputWarning, match="which the case computes"):
        graph = read(tmp_path, "a.m", CASE + code, weight="x")
    assert title not in graph.nodes[2]
    assert (graph.nodes[2]["baseKV"], graph.size("weight")) == (110, 0.75)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / base;", "column x is computed"),
        ("mpc.branch(mpc.branch(:, 1) == 2, BR_STATUS) = 0;", "mpc.branch is computed"),
        ("if outage, mpc.bus(3, BUS_TYPE) = 4; end", "mpc.bus is computed"),
        ("[mpc.branch, k] = pruned(mpc);", "mpc.branch is computed"),
        ("mpc = largest_island(mpc);", "the case is computed"),
        ("mpc.switch = [1 5 0 0 1];", "switches"),
    ],
)
def test_code_that_could_change_the_graph_is_refused(tmp_path, code, words):
    with pytest.raises(cw.InputError, match=f"line 22: .*{words}"):
        read(tmp_path, "a.m", CASE + code, weight="x")
