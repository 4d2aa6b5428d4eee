"""Files as earlier releases wrote them. Every later release must open them, whole."""

import json
import pickle
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.cli.main import run

FIRST = Path(__file__).parent / "stored" / "v1"
VALUES = {
    "dominating-set": 6,
    "chromatic-number": 3,
    "edge-dominating-set": 6,
    "hamiltonian-cycle": 20,
}


@pytest.mark.parametrize("kind", ["clique", "fuse", "glue", "multi"])
def test_an_expression_builds_its_graph(kind):
    expression = cw.read(FIRST / f"{kind}.kx")
    built = nx.relabel_nodes(expression.to_networkx(), lambda title: int(title) - 1)
    assert expression.kind == kind
    assert nx.utils.edges_equal(built.edges, nx.dodecahedral_graph().edges)


@pytest.mark.parametrize("path", sorted(FIRST.glob("*-*.*")), ids=lambda path: path.name)
def test_a_solution_verifies(path):
    command = ["verify", path.stem, FIRST / "dodecahedron.gr", path, "--json"]
    shown = subprocess.check_output([sys.executable, "-m", "cliquewidth", *command])
    assert json.loads(shown) == {
        "problem": path.stem,
        "status": "valid",
        "value": VALUES[path.stem],
    }


def unpickled(name):
    return pickle.loads((FIRST / "pickles" / f"{name}.pickle").read_bytes())


def test_pickled_problems_and_results_keep_their_answers():
    graph, results = nx.dodecahedral_graph(), unpickled("results")
    values = [Fraction(19, 2), 12, 5.5, 8, 6, 15, 10, 2, 3, 3, None, 3, 24, 6, 20, 12, 3]
    for problem, stored, value in zip(unpickled("problems"), results, values, strict=True):
        assert stored.value == value
        assert stored == pickle.loads(pickle.dumps(stored))
        assert problem.name in stored._repr_html_()
        assert cw.solve(problem, graph).feasible == stored.feasible
        if stored.feasible:
            assert cw.verify(problem, graph, stored.solution) == value
        if "coloring" not in problem.name:
            assert cw.solve(problem, graph).value == value


def test_pickled_expressions_equal_their_text_and_can_be_built_on():
    *read, built = unpickled("expressions")
    assert read == [cw.read(FIRST / f"{kind}.kx") for kind in ("clique", "fuse", "glue", "multi")]
    longer = built.union(cw.vertex("d", 3)).join(2, 3).to_networkx()
    assert set(longer[2]) == {"a", ("c", 1), "d"}


def optimum(*arguments, **options):
    return cw.solve(*arguments, **options).value


def optima(*arguments, **options):
    return cw.count(*arguments, optimal=True, **options)


def all_sizes(*arguments, **options):
    return sum(cw.polynomial(*arguments, **options))


@pytest.mark.parametrize(
    ("name", "ask", "problem", "memory", "answer"),
    [
        ("checkpoint", cw.count, cw.IndependentSet(), 60_000, 7731093308616190121),
        ("checkpoints/independent-set", optimum, cw.IndependentSet(), 20_000, 45),
        ("checkpoints/dominating-set", optimum, cw.DominatingSet(), 2_000_000, 27),
        ("checkpoints/max-cut", optimum, cw.MaxCut(), 20_000, 138),
        ("checkpoints/optimal-cuts", optima, cw.MaxCut(), 3_000_000, 3),
        ("checkpoints/polynomial", all_sizes, cw.IndependentSet(), None, 7731093308616190121),
    ],
)
def test_a_half_finished_checkpoint_resumes_without_redoing_its_pieces(
    name, ask, problem, memory, answer, tmp_path
):
    folder = shutil.copytree(FIRST / name, tmp_path / "checkpoint")
    before = {path: path.stat().st_mtime_ns for path in folder.rglob("*.json")}
    assert ask(problem, FIRST / "cubic.gr", checkpoint=folder, memory_limit=memory) == answer
    assert {path: path.stat().st_mtime_ns for path in before} == before
    added = set(folder.rglob("*.json")) - set(before)
    assert added
    assert {path.parent for path in added} < {path.parent for path in before}


SECOND = FIRST.with_name("v0.2")


@pytest.mark.parametrize("path", sorted(SECOND.glob("solutions/*")), ids=lambda path: path.name)
def test_a_solution_of_a_later_problem_verifies(path, capsys):
    options, value = {
        "matching": ([], 10),
        "steiner-tree": (["--terminals", "1,8,15"], 4),
        "hamiltonian-path": ([], 20),
        "ising": ([], -18),
        "max-coverage": (["--size", "3"], 12),
    }[path.stem]
    graph = str(FIRST / "dodecahedron.gr")
    assert run(["verify", path.stem, graph, str(path), "--json", *options]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == value


def test_pickles_with_sizes_bounds_and_later_problems_keep_their_answers():
    graph = nx.dodecahedral_graph()
    for problem, stored in pickle.loads((SECOND / "answers.pickle").read_bytes()):
        assert cw.verify(problem, graph, stored.solution) == stored.value
        assert cw.solve(problem, graph).value == stored.value == stored.bound
        assert (stored.optimal, bool(stored.proof)) == (True, True)


@pytest.mark.parametrize(
    ("name", "ask", "problem", "vertices", "memory"),
    [
        ("branches", all_sizes, cw.VertexCover(), 90, 50_000),
        ("incidences", cw.count, cw.TotalDominatingSet(), 40, 30_000),
        ("edges", optimum, cw.EdgeDominatingSet(), 64, 50_000),
        ("connected", optimum, cw.ConnectedDominatingSet(), 44, 150_000),
        ("cycles", cw.count, cw.HamiltonianCycle(), 64, 50_000),
    ],
)
def test_a_checkpoint_of_a_later_kind_resumes(name, ask, problem, vertices, memory, tmp_path):
    graph = cw.read(SECOND / f"cubic{vertices}.g6")
    folder = shutil.copytree(SECOND / "checkpoints" / name, tmp_path / "checkpoint")
    before = set(folder.rglob("*.json"))
    options = {"checkpoint": folder, "memory_limit": memory, "method": "tables"}
    assert ask(problem, graph, **options) == ask(problem, graph)
    added = set(folder.rglob("*.json")) - before
    assert added
    assert {path.parent for path in added} < {path.parent for path in before}
