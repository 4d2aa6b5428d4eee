"""Files as earlier releases wrote them. Every later release must open them, whole."""

import json
import pickle
import shutil
import subprocess
import sys
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.cli.main import run
from own_problems import RomanDomination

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


def unpickled(name, release=FIRST):
    return pickle.loads((release / "pickles" / f"{name}.pickle").read_bytes())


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


THIRD = FIRST.with_name("v0.2.0")
TOWNS = [f"t{v}" for v in range(0, 32, 5)]


def roads(name="roads.edges"):
    """As a user makes it, with no reader of ours."""
    graph = nx.read_edgelist(THIRD / name, data=[("km", int), ("toll", float)])
    nx.set_node_attributes(graph, {v: int(v[1:]) % 5 + 1 for v in graph}, "people")
    return graph


def few_roads():
    return roads("few-roads.edges")


def read(name):
    return lambda: cw.read(THIRD / name)


def file(name):
    return lambda: THIRD / name


HALF_FINISHED = {
    "sized-set": (optimum, cw.IndependentSet(weight="people", size=9), roads, 45),
    "sized-count": (cw.count, cw.VertexCover(size=range(30, 36), include=["t3"]), roads, 2236336),
    "sized-cut": (optimum, cw.MaxCut(weight="km", size=28), roads, 391),
    "radius": (optima, cw.DominatingSet(radius=2, weight="people"), few_roads, 4),
    "coverage": (optimum, cw.MaxCoverage(size=9, weight="people"), few_roads, 104),
    "coverage-count": (optima, cw.MaxCoverage(size=4), few_roads, 8584),
    "colorings": (cw.count, cw.Coloring(3, allowed={"t0": 1, "t5": [0, 2]}), roads, 112193675712),
    "homomorphisms": (
        cw.count,
        cw.HColoring(nx.Graph([(0, 0), (0, 1), (1, 2)])),
        roads,
        138259399476,
    ),
    "own-problem": (optimum, RomanDomination(weight="people"), few_roads, 44),
    "connected-cover": (optimum, cw.ConnectedVertexCover(weight="people"), few_roads, 65),
    "matchings": (cw.count, cw.Matching(), roads, 135956588222636),
    "matchings-by-size": (all_sizes, cw.Matching(), read("roads.csv"), 135956588222636),
    "sized-matching": (optimum, cw.Matching("km", size=9), roads, 81),
    "heaviest-matchings": (optima, cw.Matching("weight"), read("roads.csv"), 1),
    "perfect-matchings": (cw.count, cw.PerfectMatching(), roads, 4800),
    "lightest-perfect-matchings": (optima, cw.PerfectMatching("toll"), roads, 1),
    "weighted-edges": (optimum, cw.EdgeDominatingSet(weight="weight"), file("roads.csv"), 49.45),
    "tree": (optimum, cw.SteinerTree(TOWNS, "toll"), few_roads, 11.0),
    "tree-of-a-file": (optimum, cw.SteinerTree(TOWNS, "weight"), file("few-roads.csv"), 32.2),
    "trees": (cw.count, cw.SteinerTree(TOWNS), few_roads, 25134468756003),
    "tour": (optimum, cw.HamiltonianCycle("km"), roads, 240),
    "tour-of-a-file": (optimum, cw.HamiltonianCycle("weight"), file("roads.csv"), 259.25),
    "shortest-tours": (optima, cw.HamiltonianCycle("weight"), read("roads.graphml"), 1),
    "path": (optimum, cw.HamiltonianPath("t0", "t9", "weight"), read("roads.csv"), 264.35),
    "paths": (cw.count, cw.HamiltonianPath(start="t0"), few_roads, 1210),
    "cut-of-a-file": (
        optimum,
        cw.MaxCut(weight="weight", include=["t0"]),
        file("roads.csv"),
        417.65,
    ),
    "ising": (optimum, cw.Ising(coupling="toll", field="people"), roads, -167.5),
    "ground-states": (optima, cw.Ising(coupling="weight"), file("roads.csv"), 2),
    "qubo": (optimum, cw.QUBO(), file("terms.qubo"), -147),
}


@contextmanager
def resuming(name, tmp_path):
    """A copy of the checkpoint, whose run must get further pieces and keep those that it has."""
    folder = shutil.copytree(THIRD / "checkpoints" / name, tmp_path / "checkpoint")
    before = {
        path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in folder.rglob("*.json")
    }
    yield folder, json.loads((folder / "checkpoint.json").read_text())["memory_limit"]
    assert {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in before} == before
    added = set(folder.rglob("*.json")) - set(before)
    assert added
    assert {path.parent for path in added} < {path.parent for path in before}


@pytest.mark.parametrize("name", HALF_FINISHED)
def test_a_checkpoint_with_weights_sizes_or_terminals_resumes(name, tmp_path):
    ask, problem, graph, answer = HALF_FINISHED[name]
    with resuming(name, tmp_path) as (folder, memory):
        options = {"checkpoint": folder, "memory_limit": memory, "method": "tables"}
        assert ask(problem, graph(), search_time=0.02, **options) == answer


@pytest.mark.parametrize(
    ("kind", "memory", "value"),
    [(cw.IndependentSet, 20_000, 44), (cw.DominatingSet, 2_000_000, 28)],
)
def test_version_1_resumes_without_the_reductions_for_side_conditions(
    kind, memory, value, tmp_path
):
    stored = FIRST.with_name("checkpoints-1") / kind.name
    before = set((folder := shutil.copytree(stored, tmp_path / "checkpoint")).rglob("*.json"))
    options = {"checkpoint": folder, "memory_limit": memory}
    assert cw.solve(kind(include=[1], exclude=[8]), FIRST / "cubic.gr", **options).value == value
    added = set(folder.rglob("*.json")) - before
    assert added
    assert {path.parent for path in added} < {path.parent for path in before}


def test_the_command_resumes_its_checkpoint(tmp_path, capsys):
    with resuming("command", tmp_path) as (folder, memory):
        words = ["solve", "hamiltonian-cycle", THIRD / "roads.csv", "--weight", "--json"]
        words += ["--checkpoint", folder, "--memory-limit", memory, "--method", "tables"]
        assert run([*map(str, words), "--search-time", "0.02"]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == 259.25


def test_pickled_problems_with_all_their_arguments_keep_their_answers():
    graph, answers = few_roads(), unpickled("answers", THIRD)
    assert [stored.feasible for _, stored in answers] == [True] * 31 + [False] * 4
    for problem, stored in answers:
        assert pickle.loads(pickle.dumps((problem, stored))) == (problem, stored)
        assert problem.name in stored._repr_html_()
        assert cw.solve(problem, graph).value == stored.value == stored.bound
        assert not stored.feasible or cw.verify(problem, graph, stored.solution) == stored.value


def test_pickled_results_without_a_proof_keep_their_bounds():
    graph, answers = nx.read_graph6(THIRD / "wide.g6"), unpickled("unproved", THIRD)
    assert [(stored.value, stored.bound) for _, stored in answers] == [
        (757, 856),
        (5, 3),
        (10, 7),
        (-150.5, -249.5),
    ]
    for problem, stored in answers:
        assert (stored.feasible, stored.optimal, stored.proof) == (True, False, None)
        assert cw.verify(problem, graph, stored.solution) == stored.value


def test_pickled_errors_keep_their_kind_their_words_and_the_best_result():
    errors = unpickled("errors", THIRD)
    kinds = [cw.LimitError] * 3 + [cw.InvalidSolution, cw.InputError]
    for (error, words), kind in zip(errors, kinds, strict=True):
        assert isinstance(error, kind)
        assert str(error) == words
    best, graph = errors[0][0].best, nx.read_graph6(THIRD / "wide.g6")
    assert cw.verify(cw.MaxCut(), graph, best.solution) == best.value < best.bound


def test_pickled_graphs_that_were_read_keep_their_weights():
    graphs = unpickled("graphs", THIRD)
    assert optimum(cw.HamiltonianCycle("weight"), graphs["roads.csv"]) == 259.25
    assert optimum(cw.MaxCut(weight="weight"), graphs["roads.graphml"]) == 391


def test_a_pickled_decomposition_and_a_pickled_sampler_work():
    expression = unpickled("expression", THIRD)
    assert nx.utils.edges_equal(expression.to_networkx().edges, few_roads().edges)
    assert unpickled("sampler", THIRD).sample_ising({"a": 1}, {("a", "b"): 2}).first.energy == -3
