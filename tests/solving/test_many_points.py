"""Tours of points whose pairs are not listed, beside the same with all pairs."""

import json
import random
from fractions import Fraction
from itertools import islice

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.cli.main import cliquewidth as cli
from cliquewidth.formats import tsplib_distances
from cliquewidth.graphs import points as points_module
from cliquewidth.runtime.control import Control
from cliquewidth.solving import many_points
from strategies import seeds

TOUR = cw.HamiltonianCycle("weight")


def clustered(rng, n, spread):
    centers = [(rng.randint(0, 80), rng.randint(0, 80)) for _ in range(4)]
    return [tuple(c + rng.randint(0, 4) * spread for c in rng.choice(centers)) for _ in range(n)]


@pytest.fixture
def as_if_many(monkeypatch):
    monkeypatch.setattr(points_module, "MOST_TO_LIST", 5)
    monkeypatch.setattr(tsplib_distances, "MOST_TO_LIST", 5)
    monkeypatch.setattr(points_module.Points, "all_pairs", None)


@settings(max_examples=settings().max_examples // 5)
@given(seed=seeds, kind=st.sampled_from(["plane", "earth", "EUC_2D", "ATT"]))
def test_the_bound_holds_for_the_pairs_that_were_never_listed(seed, kind):
    rng = random.Random(seed)
    places = cw.from_points(clustered(rng, 9, rng.choice([0, 0.3, 1]))).coordinates
    rule, factor = tsplib_distances._RULES.get(kind), 0.1**0.5 if kind == "ATT" else 1
    points = points_module.Points(range(9), places, kind == "earth", rule=rule, factor=factor)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(many_points, "_NEAREST", 1)
        search = many_points.TourOfPoints(points, Control({"seed": seed}))
        list(islice(search.turns(), 25))
    shortest = cw.solve(TOUR, points, method="tables").value
    assert 0.8 * shortest - 1e-6 <= search.bound <= Fraction(str(shortest))
    assert sorted(search.tour) == list(range(9))


def test_a_gap_is_met_and_the_tour_is_checked(as_if_many):
    points = cw.from_points(clustered(random.Random(1), 200, 1.1))
    result = cw.solve(TOUR, points, gap=0.03)
    assert result.bound <= result.value <= 1.03 * result.bound
    assert cw.verify(TOUR, points, result.solution) == result.value
    with pytest.raises(cw.InvalidSolution, match="is not on the cycle"):
        cw.verify(TOUR, points, result.solution[1:])


def test_the_command_proves_a_grid_of_a_tsplib_file(as_if_many, tmp_path):
    rows = "".join(f"{v + 1} {v // 6 * 10} {v % 6 * 10}\n" for v in range(36))
    (path := tmp_path / "grid.tsp").write_text(
        f"TYPE: TSP\nDIMENSION: 36\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n"
    )
    words, tour = ["hamiltonian-cycle", str(path), "--weight", "--json"], str(tmp_path / "a.tour")
    solved = CliRunner().invoke(cli, ["solve", *words, "--anytime", "-o", tour])
    assert json.loads(solved.stdout).items() >= {"value": 360, "optimal": True}.items()
    assert json.loads(CliRunner().invoke(cli, ["verify", *words, tour]).stdout)["value"] == 360
