"""Ground states and samples of spin glasses on grids, beside the tree decomposition of
dwave-samplers."""

import math
import random
import time
from collections.abc import Callable
from statistics import geometric_mean
from typing import Any

import dimod
import networkx as nx
from dwave.samplers import TreeDecompositionSampler, TreeDecompositionSolver

from cliquewidth.ocean import ExactSampler
from cliquewidth.runtime import machine

_SIDES, _TOO_WIDE, _DRAWS = (14, 16, 18), 26, 100


def _glass(side: int) -> Any:
    """Gaussian couplings and fields. The variables come row by row."""
    draw, grid = random.Random(side), nx.grid_2d_graph(side, side)
    model = dimod.BinaryQuadraticModel("SPIN")
    model.add_linear_from((v, round(draw.gauss(0, 0.3), 4)) for v in grid)
    model.add_quadratic_from((u, v, round(draw.gauss(0, 1), 4)) for u, v in grid.edges)
    return model


def _timed(sample: Callable[..., Any], model: Any, **options: Any) -> tuple[float, float]:
    start = time.perf_counter()
    energy = sample(model, **options).first.energy
    return time.perf_counter() - start, energy


def run() -> bool:
    """The peer is given the best order, row by row, and is not asked for marginals."""
    ours, ratios, right = ExactSampler().sample, dict[str, list[float]](), True
    _timed(ours, _glass(4))
    for side in _SIDES:
        model = _glass(side)
        order, draws = list(model.variables), {"num_reads": _DRAWS, "beta": 1.0, "seed": 1}
        (own, energy), (drawn, _) = _timed(ours, model), _timed(ours, model, **draws)
        theirs, lowest = _timed(TreeDecompositionSolver().sample, model, elimination_order=order)
        right &= math.isclose(energy, lowest)
        line = f"{side} x {side}: ground state {own:.2f} s against {theirs:.2f} s"
        ratios.setdefault("Ground states", []).append(theirs / own)
        # Its tables take 8 bytes for each state of each variable.
        if 8 * side**2 * 2**side < machine.memory() / 2:
            sampler = TreeDecompositionSampler().sample
            theirs, _ = _timed(sampler, model, elimination_order=order, marginals=False, **draws)
            ratios.setdefault("Samples", []).append(theirs / drawn)
        else:
            theirs = math.nan
        print(f"{line}; samples {drawn:.2f} s against {theirs:.2f} s", flush=True)
    print({name: round(geometric_mean(own), 1) for name, own in ratios.items()})
    try:
        _timed(TreeDecompositionSolver().sample, model := _glass(_TOO_WIDE))
    except ValueError:
        print(f"Side {_TOO_WIDE}: the peer refuses, and we take {_timed(ours, model)[0]:.1f} s")
    return right
