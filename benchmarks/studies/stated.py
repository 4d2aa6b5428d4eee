"""Stated problems: beside their built-in twins, and ten without a twin beside CP-SAT and Ganak."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from statistics import geometric_mean
from typing import Any

import numpy as np

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.comparison import Row
from benchmarks.families import Graph
from benchmarks.statements import STATEMENTS, x, y
from benchmarks.timing import Peer, measure

_color = cw.VertexMap(range(3))
(_a, _b), (_c, _d) = x.ends(), _color.ends()
_TWINS: dict[str, tuple[str, Any, cw.Model]] = {
    "dominating set": (
        "solve",
        cw.DominatingSet(),
        cw.Model(x, [x + x.neighbors() >= 1], minimize=x.sum()),
    ),
    "cut": ("solve", cw.MaxCut(), cw.Model(x, maximize=(_a != _b).sum())),
    "independent sets": ("count", cw.IndependentSet(), cw.Model(x, [~(_a & _b)])),
    "3-colourings": ("count", cw.Coloring(3), cw.Model(_color, [_c != _d])),
    "matchings": ("count", cw.Matching(), cw.Model(y, [y.incident() <= 1])),
}


def _ask(problem: Any, case: Case, graph: Graph) -> object:
    return cw.count(problem, graph) if case.verb == "count" else cw.solve(problem, graph).value


def _bind(case: Case, empty: Graph) -> None:
    edges = np.random.default_rng(1).integers(0, 10**6, (2 * 10**6, 2))
    edges = np.unique(np.sort(edges[edges[:, 0] != edges[:, 1]]), axis=0)
    posed = STATEMENTS["2-domination"].model._posed(edges)
    posed._instance(posed._host(edges))


def run(cases: Sequence[Case], limit: float) -> bool:
    """For each question it takes the graphs on which that is asked of dominating sets. Each of the
    ten problems gets every fourth of them, in turn."""
    graphs = {
        v: [c for c in cases if (c.verb, c.problem) == (v, "dominating-set")]
        for v in ("solve", "count")
    }
    right = True
    for name, (verb, built_in, model) in _TWINS.items():
        ratios = []
        for case in graphs[verb][::2]:
            own, twin = (
                measure(partial(_ask, p), replace(case, verb=verb), limit)
                for p in (model, built_in)
            )
            # Both sides are ours, so neither may crash.
            right &= Row(case, own, twin).is_right and Row(case, twin, own).is_right
            ratios.append(own.seconds / twin.seconds)
        print(
            f"{verb} {name}: {geometric_mean(ratios):.2f} times the built-in problem's time, at "
            f"most {max(ratios):.2f}",
            flush=True,
        )
    peers = {
        "solve": [Peer("stated_cp_sat.solve", (cores,)) for cores in (False, True)],
        "count": [Peer("ganak.count_stated")],
    }
    for verb, settings in peers.items():
        ratios, cut_off = [], 0
        for i, (name, statement) in enumerate(STATEMENTS.items()):
            for case in graphs[verb][i % 4 :: 4]:
                case = replace(case, verb=verb, problem=name)
                ours, peer = measure(partial(_ask, statement.model), case, limit), None
                for setting in settings:
                    found = measure(setting, case, peer.seconds if peer else limit)
                    peer = found if peer is None or not found.failure else peer
                assert peer
                right &= Row(case, ours, peer).is_right
                ratios.append(peer.seconds / ours.seconds)
                cut_off += bool(peer.failure)
                print(f"{case!s:60} {ours} {peer} {ratios[-1]:8.1f}", flush=True)
        lost = sum(ratio < 1 for ratio in ratios)
        print(
            f"{verb}: {geometric_mean(ratios):.1f} times the peer's speed on {len(ratios)} cases, "
            f"{lost} lost, {cut_off} cut off"
        )
    print(
        "Reading and binding a million vertices: "
        f"{measure(_bind, Case('', '', None, ('grid', 1, 1)), 60)}"
    )
    return right
