"""What each method is worth: the suites without it, beside the suites with all.

A case is run again without a method only if the log shows that the method has gained on it. The
suites have no matchings, sizes or side conditions and few models, so generated cases add those.
"""

import logging
import os
import random
import re
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from statistics import geometric_mean, mean
from typing import Any, NamedTuple, cast
from unittest import mock

import networkx as nx

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph, roads
from benchmarks.problems import problem_of
from benchmarks.statements import STATEMENTS
from cliquewidth.problems.problem import Problem
from cliquewidth.solving.strategy import SWITCH, optional_methods

# Shorter times are noise.
_LEAST_SECONDS = 0.02
# It takes one in so many of the suites' cases.
_THINNING = 3


class Outcome(NamedTuple):
    proved: bool
    seconds: float
    gap: float  # It is 1 without a solution.
    gainers: set[str]


def _towns(count: int, rng: random.Random) -> Graph:
    return cast(Graph, cw.from_points([(rng.random(), rng.random()) for _ in range(count)], 2))


def _generated() -> Iterator[tuple[str, Problem[Any], Graph]]:
    rng = random.Random(1)
    graphs = {
        "roads": nx.convert_node_labels_to_integers(roads(1500, 1)),
        "random": nx.gnm_random_graph(150, 600, 1),
    }
    for name, graph in graphs.items():
        nx.set_edge_attributes(graph, {edge: rng.randint(1, 99) for edge in graph.edges}, "w")
        some, n = rng.sample(list(graph), 40), len(graph)
        for problem in (
            cw.SteinerTree(some, "w"),
            cw.Matching("w"),
            cw.Matching("w", size=n // 4),
            cw.EdgeDominatingSet(weight="w"),
            cw.MaxCoverage(size=n // 15),
            cw.MaxCoverage(size=n // 15, weight=lambda v: v % 7 - 1),
            cw.DominatingSet(radius=2),
            cw.DominatingSet(include=some[:5], exclude=some[5:9]),
            cw.IndependentDominatingSet(),
            cw.IndependentSet(size=n // 5, weight=lambda v: 1 + v % 7),
            cw.MaxCut(size=n // 2),
            cw.Coloring(4),
        ):
            yield f"{problem.name} {name}", problem, graph
    for n in 50, 150:
        yield f"tour {n}", cw.HamiltonianCycle("weight"), _towns(n, rng)
    yield "tour both ways", cw.HamiltonianCycle("weight"), _towns(60, rng).to_directed()
    yield "tour cubic", cw.HamiltonianCycle(max), nx.random_regular_graph(3, 400, 1)
    large = nx.barabasi_albert_graph(40_000, 4, 1)
    for other in (
        cw.Clique(),
        cw.DominatingSet(radius=3),
        cw.IndependentDominatingSet(),
        cw.Matching(),
    ):
        yield f"{other.name} large", other, large
    mesh = nx.random_geometric_graph(4000, 0.035, seed=1)
    yield "independent-set mesh", cw.IndependentSet(), mesh
    yield "independent-set cubic", cw.IndependentSet(), nx.random_regular_graph(3, 200, 1)
    dense = nx.gnp_random_graph(60, 0.5, 1)
    yield "edge-dominating-set dense", cw.EdgeDominatingSet(), dense
    yield "connected-dominating-set dense", cw.ConnectedDominatingSet(), dense


def _larger() -> Iterator[tuple[str, Problem[Any], Graph]]:
    rng, graph = random.Random(2), nx.gnm_random_graph(3000, 12_000, 1)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 99) for edge in graph.edges}, "w")
    yield "steiner-tree larger", cw.SteinerTree(range(0, 3000, 20), "w"), graph
    yield (
        "steiner-tree cube",
        cw.SteinerTree([(*v, sum(v) % 2) for v in nx.hypercube_graph(6)]),
        nx.hypercube_graph(7),
    )
    yield "matching larger", cw.Matching("w"), graph
    yield "cycle regular", cw.HamiltonianCycle(), nx.random_regular_graph(5, 20_000, 1)
    yield "tour sparse", cw.HamiltonianCycle(max), nx.random_regular_graph(3, 1500, 1)
    yield "dominating-set dense", cw.DominatingSet(), nx.random_regular_graph(90, 260, 1)
    yield "clique dense, larger", cw.Clique(), nx.gnp_random_graph(1200, 0.6, 1)
    yield "chromatic-number dense", cw.ChromaticNumber(), nx.gnp_random_graph(110, 0.8, 1)
    yield "chromatic-number cones", cw.ChromaticNumber(), nx.mycielski_graph(8)
    yield "max-cut dense", cw.MaxCut(), nx.gnp_random_graph(70, 0.5, 1)
    yield "coloring dense", cw.Coloring(12), nx.gnp_random_graph(70, 0.5, 1)
    yield (
        "independent-set lattice",
        cw.IndependentSet(weight=lambda v: 5 + hash(v) % 5),
        nx.triangular_lattice_graph(60, 120),
    )
    yield "independent-set cubic, larger", cw.IndependentSet(), nx.random_regular_graph(3, 220, 1)


def _stated() -> Iterator[tuple[str, Problem[Any], Graph]]:
    rng, x, y, z = random.Random(3), cw.VertexSet(), cw.EdgeSet(), cw.VertexSet()
    road = nx.convert_node_labels_to_integers(roads(1500, 1))
    wide = nx.gnm_random_graph(100, 300, 1)
    seen, price = x + x.neighbors(), cw.vertex_data({v: rng.randint(100, 999) for v in road})
    for name in "2-domination", "packing":
        yield f"model {name}", STATEMENTS[name].model, wide
    yield (
        "model 2-domination, larger",
        STATEMENTS["2-domination"].model,
        nx.gnm_random_graph(600, 6000, 1),
    )
    yield (
        "model budget",
        cw.Model(x, [(price * x).sum() <= 40_000], maximize=(seen >= 1).sum()),
        road,
    )
    yield "model one more rule", cw.Model(x, [seen >= 1, seen <= 5], minimize=x.sum()), wide
    yield (
        "model one more rule, larger",
        cw.Model(x, [seen >= 1, seen <= 9], minimize=x.sum()),
        nx.gnm_random_graph(10_000, 20_000, 1),
    )
    length = cw.edge_data({edge: rng.randint(1, 99) for edge in wide.edges})
    yield (
        "model backbone",
        cw.Model(y, [y.connects(range(0, 100, 7))], minimize=(length * y).sum()),
        wide,
    )
    stuck = [z.any(), z.implies(seen == 0), z | (z.neighbors() != 1)]
    yield (
        "model power",
        cw.Model(x, [~cw.exists(z, stuck)], minimize=x.sum()),
        nx.grid_2d_graph(8, 8),
    )
    yield (
        "model power, larger",
        cw.Model(x, [~cw.exists(z, stuck)], minimize=x.sum()),
        nx.grid_2d_graph(40, 40),
    )
    bits = [cw.Variable() for _ in range(1500)]
    rules = [sum(bits[w] for w in [v, *road[v]]) >= 1 for v in road]
    yield "model clauses", cw.Model(bits, rules, minimize=sum(bits)), road
    part, people, rules = cw.VertexMap(range(3)), {v: rng.randint(50, 999) for v in range(49)}, []
    mean, (u, v) = sum(people.values()) // 3, part.ends()
    for d in range(3):
        size = ((part == d) * cw.vertex_data(people)).sum()
        rules += [(part == d).connected(), size >= mean - 50, size <= mean + 50]
    counties = nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 7))
    yield "model districts", cw.Model(part, rules, minimize=(u != v).sum()), counties
    yield "model forest, cubic", cw.FeedbackVertexSet(), nx.random_regular_graph(3, 300, 1)
    yield (
        "model forest, hubs",
        cw.FeedbackVertexSet(),
        nx.dual_barabasi_albert_graph(1500, 1, 2, 0.7, 1),
    )
    sets = {i: set(rng.sample(range(200), 6)) for i in range(1500)}
    yield "model cover", cw.SetCover({i: rng.randint(1, 100) for i in sets}), cast(Graph, sets)


def _outcome(problem: Problem[Any], graph: Graph, seconds: float, without: str) -> Outcome:
    log, lines = logging.getLogger("cliquewidth"), list[str]()
    with (
        mock.patch.dict(os.environ, {SWITCH: without}),
        mock.patch.object(log, "isEnabledFor", return_value=True),
        mock.patch.object(log, "handle", lambda record: lines.append(record.getMessage())),
    ):
        start, found = time.perf_counter(), None
        try:
            found = cw.solve(problem, graph, anytime=True, time_limit=seconds)
        except cw.LimitError as error:
            found = error.best
    took, gap = max(time.perf_counter() - start, _LEAST_SECONDS), 1.0
    if found and found.value is not None and found.bound is not None:
        value, bound = float(found.value), float(found.bound)
        gap = abs(value - bound) / max(abs(value), abs(bound), 1)
    proved = bool(found and found.optimal)
    gainers = set(re.findall(r"s  (\w+): ", "\n".join(lines)))
    return Outcome(proved, took, 0 if proved else gap, gainers)


def run(cases: Sequence[Case], seconds: float, only: str) -> bool:
    pairs: defaultdict[str, list[tuple[Outcome, Outcome]]] = defaultdict(list)
    optima = [case for case in cases if case.verb == "solve"][::_THINNING]
    chosen = ((str(c), problem_of(c, g), g) for c in optima for g in [c.graph()])
    own = (case for case in chain(_generated(), _larger(), _stated()) if only in case[0])
    for name, problem, graph in chain(own, chosen):
        whole = _outcome(problem, graph, seconds, "")
        print(f"{name:58} {_shown(whole)}", flush=True)
        for method in sorted(whole.gainers.intersection(optional_methods())):
            pairs[method].append((whole, other := _outcome(problem, graph, seconds, method)))
            print(f"    without {method:46} {_shown(other)}", flush=True)
    print("| Method | Cases | Proofs lost | Proofs won | Time without | Gap without |")
    print("|---|---:|---:|---:|---:|---:|")
    for method in optional_methods():
        print(f"| `{method}` | {' | '.join(_worth(pairs[method]))} |")
    return True


def _shown(outcome: Outcome) -> str:
    return f"{outcome.seconds:6.2f} s" if outcome.proved else f"gap {outcome.gap:.2%}"


def _worth(pairs: Sequence[tuple[Outcome, Outcome]]) -> list[str]:
    """Times are compared where both runs prove, and gaps where neither does."""
    lost, won = (sum(p[i].proved > p[1 - i].proved for p in pairs) for i in (0, 1))
    times = [b.seconds / a.seconds for a, b in pairs if a.proved and b.proved]
    gaps = [b.gap - a.gap for a, b in pairs if not (a.proved or b.proved)]
    ratio = f"{geometric_mean(times):.2f}" if times else ""
    return [str(len(pairs)), str(lost), str(won), ratio, f"{100 * mean(gaps):+.2f}" if gaps else ""]
