"""Exact counts of a whole instance: in all, by size and by cost."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import partial
from itertools import zip_longest
from typing import Any, TypeAlias

from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.solving.evaluation import answer_of, cases, evaluate, planned
from cliquewidth.solving.path_counts import may_walk, walk_or_fill
from cliquewidth.solving.planning import Answer, PlannedRun
from cliquewidth.solving.slicing.checkpoint import digest_of
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.program import Goal, Program
from cliquewidth.tables.programs.counted_sets import (
    CountedSets,
    incidence_form,
    independent_form,
    is_plain_set,
)
from cliquewidth.tables.programs.matching_counts import ranks_by_size
from cliquewidth.tables.recurrence import Computation
from cliquewidth.tables.semirings.counts import Count, counters_of
from cliquewidth.tables.semirings.levels import BYTES_PER_LEVEL, Levels, too_many_levels
from cliquewidth.tables.semirings.modular import multiply_polynomials, product
from cliquewidth.tables.semirings.polynomials import Polynomial
from cliquewidth.tables.semirings.residues import InLanes

# A polynomial takes about as long as levels do if there is one for so many sizes.
_SIZES_PER_LEVEL = 16
# The incidence graph is tried if it has at most so many times the edges of the graph. On the public
# cases of the benchmark, it is faster by 2 to 200 times up to 1, and far slower from 2.5 on.
_FEW_INCIDENCES = 1.25
_WORTH_SECOND_PLAN = SECOND // 2


_Counters: TypeAlias = Callable[[Program], Sequence[Computation[Answer]]]


def count_solutions(instance: Instance, optimal: bool, control: Control) -> int:
    if not optimal and may_walk(instance, control):
        return walk_or_fill(instance, partial(counters_of, optimal=False), sum, control)
    if strategy_of(control).branching(instance) and not optimal:
        return sum(count_by_size(instance, control))
    if optimal and ranks_by_size(instance):
        return sum(count_by_cost(instance, 1, control).values())
    found = cases(instance, "ranked" if optimal else "count", control, optimal)
    return sum(count_reduced(case.part, optimal, control) for case in found)


def count_reduced(instance: Instance, optimal: bool, control: Control) -> int:
    runs = planned_counts(instance, optimal, control)
    return product((answer_of(run, control) for run in runs), operator.mul, 1)


def planned_counts(instance: Instance, optimal: bool, control: Control) -> list[PlannedRun[int]]:
    programs = _programs(instance, "ranked" if optimal else "count", control)
    return [_cheapest_form(p, partial(counters_of, optimal=optimal), control)[0] for p in programs]


def _programs(instance: Instance, goal: Goal, control: Control) -> list[Program]:
    strategy = strategy_of(control)
    return [
        strategy.program(part, goal)
        for part in strategy.split(instance, goal, control, False).parts
    ]


def _polynomial_of(instance: Instance, control: Control) -> list[int]:
    programs, factors = _programs(instance, "count", control), []
    runs = [_cheapest_form(p, lambda program: [Polynomial(program)], control) for p in programs]
    for program, (run, complemented) in zip(programs, runs, strict=True):
        sizes, n = answer_of(run, control), program.instance.vertices
        factors.append([0] * (n + 1 - len(sizes)) + sizes[::-1] if complemented else sizes)
    return product(factors, multiply_polynomials, [1])


def _cheapest_form(
    program: Program, counters: _Counters[Answer], control: Control
) -> tuple[PlannedRun[Answer], bool]:
    """As independent sets where that is cheaper. Also tells whether it counts the complements."""
    part, own = program.instance, counters(program)
    if not is_plain_set(part) or _is_begun(part, own[0], control):
        return planned(part.host, own, control), False
    if sets := independent_form(part):
        counted = CountedSets(sets, control, thorough=isinstance(own[0], Polynomial))
        return planned(sets.host, counters(counted), control), not part.rule.independent_color
    run, optimal = None, isinstance(own[0], Count) and own[0].optimal
    form = None if optimal else incidence_form(part, control)
    # Total domination has four states for a vertex, as many as a candidate and a clause have.
    most = _FEW_INCIDENCES * len(part.graph.edges) if part.rule.is_domination else math.inf
    if form and len(form.graph.edges) <= most:
        with suppress(TooWide):
            run = planned(form.host, counters(CountedSets(form, control)), control)
    if run is None:
        return planned(part.host, own, control), False
    if run.outlook.work > _WORTH_SECOND_PLAN and not control.checkpoint:
        with suppress(TooWide):
            run = min(run, planned(part.host, own, control), key=lambda one: one.outlook.work)
    return run, False


def _is_begun(part: Instance, computation: Computation[Any], control: Control) -> bool:
    """Has a checkpoint begun it in this form?"""
    if not (control.checkpoint and isinstance(computation, InLanes)):
        return False
    return control.checkpoint.run(digest_of(part.host), computation.identity).layout is not None


def count_by_size(instance: Instance, control: Control) -> list[int]:
    if may_walk(instance, control):
        return walk_or_fill(instance, lambda program: [Polynomial(program)], list, control)
    total: list[int] = []
    known: dict[Hashable, list[int]] = {}  # Many cases of cliques are alike.
    for case in cases(instance, "count", control):
        part = case.part
        key = case.members and (part.vertices, part.graph.edges.tobytes(), part.sizes)
        if key not in known:
            known[key] = _polynomial_of(part, control)
        if sizes := known[key]:
            total = [a + b for a, b in zip_longest(total, [0] * case.size + sizes, fillvalue=0)]
    return total


def count_by_cost(instance: Instance, levels: int | None, control: Control) -> dict[int, int]:
    """For so many of the lowest costs, or for all, in ascending order."""
    total = Counter[int]()
    many = levels is None or levels * _SIZES_PER_LEVEL > max(instance.sizes[-1:], default=0)
    if ranks_by_size(instance) or (instance.cost_per_size and many):
        sizes = count_by_size(instance, control)
        total.update({instance.cost_of_size(size): n for size, n in enumerate(sizes) if n})
        return dict(sorted(total.items())[:levels])
    for case in cases(instance, "ranked", control):
        for _, found in evaluate(
            case.part, "ranked", partial(Levels, wanted=levels), control, True
        ):
            total.update({case.offset + cost: count for cost, count in found.items()})
        if levels is not None and len(total) > 2 * levels:
            total = Counter(dict(sorted(total.items())[:levels]))
        if len(total) * BYTES_PER_LEVEL > control.memory:
            raise too_many_levels(len(total), control)
    return dict(sorted(total.items())[:levels])
