"""A short tour through 10,000 points, and how far it is above its bound."""

import numpy as np

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.timing import measure

_POINTS, _CLUSTERS, _SECONDS = 10_000, 100, 30


def _gap(case: Case, empty: Graph) -> float:
    random = np.random.default_rng(1)
    places = random.random((_POINTS, 2))
    if case.problem == "clustered":
        places = places[np.arange(_POINTS) % _CLUSTERS] + random.normal(0, 0.01, (_POINTS, 2))
    tour = cw.HamiltonianCycle("weight")
    result = cw.solve(tour, cw.from_points(places), anytime=True, time_limit=_SECONDS)
    assert result.value
    assert result.bound
    return float(result.value) / float(result.bound) - 1


def run() -> bool:
    right = True
    for kind in "uniform", "clustered":
        found = measure(_gap, Case("solve", kind, None, ("grid", 1, 1)), 2 * _SECONDS)
        right &= not found.failure
        print(f"{kind:10} {found}  {found.answer or 0:.1%} above the bound", flush=True)
    return right
