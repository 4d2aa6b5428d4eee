"""Models, their results, solutions and checkpoints, as version 0.3.0 wrote them."""

import json
import pickle
import shutil
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.cli.main import run

STORED = Path(__file__).parent / "stored" / "v0.3.0"
PLAN = """import cliquewidth as cw
x, y = cw.VertexSet(), cw.EdgeSet()
plan = cw.Model([x, y], [y.incident() == x], maximize=(y * cw.edge_data("km")).sum())
"""


def streets():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4))
    nx.set_node_attributes(graph, {v: v % 5 + 1 for v in graph}, "people")
    nx.set_edge_attributes(graph, {(u, v): (u + v) % 4 + 0.5 for u, v in graph.edges}, "km")
    return graph


def unpickled(name):
    return pickle.loads((STORED / f"{name}.pickle").read_bytes())


def test_pickled_models_and_new_problems_keep_their_answers():
    answers = unpickled("answers")
    assert [stored.value for _, stored in answers] == [
        19,
        8.0,
        1,
        18,
        4,
        9,
        6,
        13,
        13.5,
        4,
        4,
        4,
        3,
        10,
        -5.5,
    ]
    for problem, stored in answers:
        assert cw.solve(problem, streets()).value == stored.value
        assert cw.verify(problem, streets(), stored.solution) == stored.value


def test_pickled_points_keep_their_tour():
    assert cw.solve(cw.HamiltonianCycle("weight"), unpickled("points")).value == 14


def test_the_solution_of_a_model_verifies(capsys, tmp_path):
    (tmp_path / "plan.py").write_text(PLAN)
    given = [f"{tmp_path / 'plan.py'}:plan", STORED / "streets.csv", STORED / "plan.json", "--json"]
    assert run(["verify", *map(str, given)]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == 13.5


@pytest.mark.parametrize("name", ["twice", "forests"])
def test_the_checkpoint_of_a_model_resumes(name, tmp_path):
    x, y, grid = cw.VertexSet(), cw.EdgeSet(), nx.grid_2d_graph(6, 7)
    model = cw.Model(x, [x + x.neighbors() >= 2]) if name == "twice" else cw.Model(y, [y.acyclic()])
    folder = shutil.copytree(STORED / "checkpoints" / name, tmp_path / "checkpoint")
    before = set(folder.rglob("*.json"))
    assert cw.count(model, grid, checkpoint=folder) == cw.count(model, grid)
    added = set(folder.rglob("*.json")) - before
    assert added
    assert {path.parent for path in added} < {path.parent for path in before}
