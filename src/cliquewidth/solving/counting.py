"""Exact counts of a whole model: in all, by size and by cost."""

import operator
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.counted_sets import incidence_form, independent_sets
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.semirings.counts import Count
from cliquewidth.semirings.levels import BYTES_PER_LEVEL, Levels, too_many_levels
from cliquewidth.semirings.modular import multiply_polynomials, product
from cliquewidth.semirings.polynomials import Polynomial
from cliquewidth.semirings.residues import InLanes
from cliquewidth.slicing.checkpoint import digest_of
from cliquewidth.solving.evaluation import cases, evaluate, planned
from cliquewidth.solving.planning import Answer, PlannedRun
from cliquewidth.solving.problem import Case, Model
from cliquewidth.solving.refusal import TooWide
from cliquewidth.solving.splitting import split
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal, StateSpace

# A polynomial takes about as long as levels do if there is one for so many sizes.
_SIZES_PER_LEVEL = 16
# The incidence graph is tried if it has at most so many times the edges of the graph. On the public
# cases of the benchmark, it is faster by 2 to 200 times up to 1, and far slower from 2.5 on.
_FEW_INCIDENCES = 1.25
_WORTH_SECOND_PLAN = SECOND // 2


def count_solutions(model: Model[Any], optimal: bool, control: Control) -> int:
    if model.methods.branching and not optimal:
        return sum(count_by_size(model, control))
    if optimal and model.space.ranks_by_size:
        return sum(count_by_cost(model, 1, control).values())
    goal: Goal = "ranked" if optimal else "count"
    return sum(count_case(case, optimal, control) for case in cases(model, goal, control, optimal))


def count_case(case: Case, optimal: bool, control: Control) -> int:
    def ways(space: StateSpace) -> Sequence[Computation[int]]:
        return space.counters(optimal, control) or [Count(space, optimal)]

    parts = split(case.kernel.model, "ranked" if optimal else "count", control)
    runs = [_cheapest_form(part, ways, control)[0] for _, part in parts]
    return product((run.run(control) for run in runs), operator.mul, 1)


def _polynomial_of(case: Case, control: Control) -> list[int]:
    parts = [part for _, part in split(case.kernel.model, "count", control)]
    runs = [_cheapest_form(part, lambda space: [Polynomial(space)], control) for part in parts]
    factors = []
    for part, (run, complemented) in zip(parts, runs, strict=True):
        sizes = run.run(control)
        factors.append(
            [0] * (part.space.vertices + 1 - len(sizes)) + sizes[::-1] if complemented else sizes
        )
    return product(factors, multiply_polynomials, [1])


def _cheapest_form(
    part: Model[Any], ways: Callable[[StateSpace], Sequence[Computation[Answer]]], control: Control
) -> tuple[PlannedRun[Answer], bool]:
    """As independent sets where that is cheaper. Also tells whether it counts the complements."""
    graph, space, own = part.instance, part.space, ways(part.space)
    if (
        not isinstance(graph, Graph)
        or type(space) is not ColorSpace
        or _must_stay(part, own, control)
    ):
        return planned(graph, own, control), False
    if sets := independent_sets(space, graph, control, thorough=isinstance(own[0], Polynomial)):
        return planned(graph, ways(sets), control), not space.rule.independent_color
    run, optimal = None, isinstance(own[0], Count) and own[0].optimal
    form = None if optimal else incidence_form(space, graph, control)
    # Total domination has four states for a vertex, as many as a candidate and a clause have.
    if form and (
        len(form[0].edges) <= _FEW_INCIDENCES * len(graph.edges) or not space.rule.is_domination
    ):
        with suppress(TooWide):
            run = planned(form[0], ways(form[1]), control)
    if run is None:
        return planned(graph, own, control), False
    if run.outlook.work > _WORTH_SECOND_PLAN and not control.checkpoint:
        with suppress(TooWide):
            run = min(run, planned(graph, own, control), key=lambda one: one.outlook.work)
    return run, False


def _must_stay(part: Model[Any], ways: Sequence[Computation[Any]], control: Control) -> bool:
    """The paper's program does, and so does a run that a checkpoint has begun in this form."""
    if control.checkpoint and isinstance(ways[0], InLanes):
        record = control.checkpoint.run(digest_of(part.instance), ways[0].identity)
        return control.tight or record.layout is not None
    return control.tight


def count_by_size(model: Model[Any], control: Control) -> list[int]:
    total: list[int] = []
    known: dict[Hashable, list[int]] = {}
    for case in cases(model, "count", control):
        if case.shape not in known:
            known[case.shape] = _polynomial_of(case, control)
        if sizes := known[case.shape]:
            total = [
                a + b for a, b in zip_longest(total, [0] * len(case.chosen) + sizes, fillvalue=0)
            ]
    return total


def count_by_cost(model: Model[Any], levels: int | None, control: Control) -> dict[int, int]:
    """For so many of the lowest costs, or for all, in ascending order."""
    space, total = model.space, Counter[int]()
    many = levels is None or levels * _SIZES_PER_LEVEL > space.largest
    if space.ranks_by_size or (space.cost_per_size and many):
        sizes = count_by_size(model, control)
        total.update({space.cost_of_size(size): n for size, n in enumerate(sizes) if n})
        return dict(sorted(total.items())[:levels])
    for case in cases(model, "ranked", control):
        for _, found in evaluate(
            case, "ranked", lambda p: [Levels(p.space, levels)], control, True
        ):
            total.update({case.cost + cost: count for cost, count in found.items()})
        if levels is not None and len(total) > 2 * levels:
            total = Counter(dict(sorted(total.items())[:levels]))
        if len(total) * BYTES_PER_LEVEL > control.memory:
            raise too_many_levels(len(total), control)
    return dict(sorted(total.items())[:levels])
