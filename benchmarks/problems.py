"""The problem that a case asks about its graph."""

import math
from fractions import Fraction
from typing import Any

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from cliquewidth.cli.options import PROBLEMS
from cliquewidth.problems.problem import Problem

# By this share, the people of a district may differ from the mean.
_DEVIATION = Fraction(1, 200)


def problem_of(case: Case, graph: Graph) -> Problem[Any]:
    y = cw.EdgeSet()
    match case.problem:
        case "max-cut" if "weight" in next(iter(graph.edges.values()), ()):
            return cw.MaxCut(weight="weight")
        case "tour":
            return cw.HamiltonianCycle("weight")
        case "steiner-tree":
            return cw.SteinerTree([v for v in graph if graph.nodes[v].get("terminal")], "weight")
        case "paths":
            is_end = cw.vertex_data({v: int(v in graph.graph["t"]) for v in graph})
            rules = [y.incident() <= 2, y.incident() % 2 == is_end, y.connected()]
            return cw.Model(y, [*rules, y.sum() <= int(graph.graph["l"][0])])
        case "reliability":
            return cw.Model(y, [y.connects()])
        case "districts":
            return _districts(graph, case.colors or 1)
    problem: Problem[Any] = getattr(cw, PROBLEMS[case.problem])(
        *[case.colors] if case.colors else []
    )
    return problem


def _districts(graph: Graph, count: int) -> cw.Model:
    district, people, rules = cw.VertexMap(range(count)), cw.vertex_data("population"), []
    mean = Fraction(sum(graph.nodes[v]["population"] for v in graph), count)
    least, most = math.ceil(mean * (1 - _DEVIATION)), math.floor(mean * (1 + _DEVIATION))
    for d in range(count):
        size = ((district == d) * people).sum()
        rules += [(district == d).connected(), size >= least, size <= most]
    u, v = district.ends()
    return cw.Model(district, rules, minimize=(u != v).sum())
