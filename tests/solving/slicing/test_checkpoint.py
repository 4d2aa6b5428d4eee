import json

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.runtime.control import listener
from cliquewidth.solving.slicing.combining import SlicePieces

GRAPH = nx.random_regular_graph(3, 110, 1)
TIGHT = {"memory_limit": 50_000, "search_time": 0.02}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def pieces_run(monkeypatch):
    ran, run = [], SlicePieces.run

    def counted(self, piece, control):
        result = run(self, piece, control)
        ran.append(piece)
        return result

    monkeypatch.setattr(SlicePieces, "run", counted)
    return ran


@pytest.mark.parametrize("search_time", [0.02, 0.001])
def test_an_interrupted_run_resumes_and_makes_each_piece_once(tmp_path, pieces_run, search_time):
    stages = []

    def interrupt(stage, done):
        stages.append(stage)
        if len(pieces_run) == 5:
            raise KeyboardInterrupt

    token = listener.set(interrupt)
    with pytest.raises(KeyboardInterrupt):
        cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **TIGHT)
    listener.reset(token)
    assert "done, about" in stages[-1]
    options = {**TIGHT, "search_time": search_time}
    resumed = cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **options)
    assert resumed == cw.count(cw.IndependentSet(), GRAPH)
    assert len(pieces_run) > 5
    assert pieces_run == list(range(len(pieces_run)))


def test_the_primes_of_a_large_count_are_recorded(tmp_path):
    graph = nx.grid_2d_graph(8, 100)
    counts = {
        cw.count(cw.IndependentSet(), graph, checkpoint=f) for f in (None, tmp_path, tmp_path)
    }
    assert len(counts) == 1
    assert len(list(tmp_path.glob("*/[0-9]*.json"))) > 1


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"graph": nx.random_regular_graph(3, 110, 2)}, "another graph"),
        ({"problem": cw.VertexCover()}, r"another problem \('independent-set'\)"),
        ({"problem": cw.IndependentSet(exclude=[0])}, "other weights, colours or conditions"),
        ({"problem": cw.IndependentSet(weight={0: 2})}, "other weights, colours or conditions"),
        ({"optimal": True}, "another question"),
        ({"seed": 3}, "another seed"),
        ({"memory_limit": 90_000}, r"another memory limit \(50000\)"),
    ],
)
def test_a_checkpoint_of_anything_else_is_refused_and_left_alone(tmp_path, change, words):
    arguments = {"problem": cw.IndependentSet(), "graph": GRAPH, "checkpoint": tmp_path, **TIGHT}
    cw.count(**arguments)
    before = contents(tmp_path)
    with pytest.raises(cw.InputError, match=words):
        cw.count(**arguments | change)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("damage", ["cut", "changed", "copied"])
def test_a_damaged_piece_is_named_and_never_counted(tmp_path, damage):
    right = cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **TIGHT)
    (piece,) = tmp_path.glob("*/1.json")
    piece.write_text(
        {
            "cut": piece.read_text()[:20],
            "changed": json.dumps(json.loads(piece.read_text()) | {"values": ["1"]}),
            "copied": piece.with_name("0.json").read_text(),
        }[damage]
    )
    with pytest.raises(cw.InputError, match=r"1\.json is damaged"):
        cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **TIGHT)
    piece.unlink()
    assert cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **TIGHT) == right


def test_a_place_that_cannot_be_a_checkpoint_is_refused(tmp_path):
    (tmp_path / "notes").write_text("mine")
    for place, words in ((tmp_path, "holds files but no"), (tmp_path / "notes", "it is a file")):
        with pytest.raises(cw.InputError, match=words):
            cw.solve(cw.MaxCut(), GRAPH, checkpoint=place)
    (tmp_path / "checkpoint.json").write_text('{"format": "cliquewidth-checkpoint", "version": 3}')
    with pytest.raises(cw.InputError, match="later release"):
        cw.solve(cw.MaxCut(), GRAPH, checkpoint=tmp_path)


def test_a_run_that_has_begun_is_not_refused_as_too_long(tmp_path, monkeypatch):
    right = cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **TIGHT)
    next(tmp_path.glob("*/0.json")).unlink()
    monkeypatch.setattr("cliquewidth.solving.slicing.running.patience_of", lambda _: 0)
    assert cw.count(cw.IndependentSet(), GRAPH, checkpoint=tmp_path, **TIGHT) == right
