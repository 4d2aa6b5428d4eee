"""The solutions themselves, one after another."""

import heapq
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain
from operator import itemgetter
from typing import Any, Unpack

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.model.host import Source, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation, same
from cliquewidth.problems.problem import Problem, Solution
from cliquewidth.questions.asking import asking
from cliquewidth.questions.small import Listing
from cliquewidth.runtime.control import Control, Options
from cliquewidth.solving.enumeration import cheapest_first, every_row
from cliquewidth.solving.evaluation import cases, evaluate
from cliquewidth.solving.refusal import outgrowing
from cliquewidth.tables.program import Goal, Program
from cliquewidth.tables.semirings.cheapest import Ranking
from cliquewidth.tables.semirings.sampling import Sampling


def solutions(
    problem: Problem[Solution],
    graph: "Source | None" = None,
    *,
    optimal: bool = False,
    ordered: bool = False,
    **options: Unpack[Options],
) -> Iterator[Solution]:
    """Each solution once, or with `optimal` each best one. Options as in `solve`.

    With `ordered`, better solutions come first. They are found and checked in growing batches, so
    the first comes soon however many there are. The time limit holds for each batch.

    >>> sorted(map(sorted, solutions(IndependentSet(), nx.path_graph(4), optimal=True)))
    [[0, 2], [0, 3], [1, 3]]
    >>> list(solutions(VertexCover(), nx.star_graph(2), ordered=True))[::4]
    [{0}, {0, 1, 2}]
    """
    if listing := Listing.of(
        problem, graph, options, "ordered=True" if ordered else "solutions", optimal
    ):
        return listing.solutions()
    asked = asking(
        problem, graph, options, "solutions", {"optimal=True": optimal, "ordered=True": ordered}
    )
    ordered = ordered and not optimal
    goal: Goal = "ranked" if optimal or ordered else "all"

    def listing_by(program: Program) -> Any:
        return Ranking(program) if ordered else Sampling(program, optimal)

    with asked as (problem, host, control):
        found = cases(instance := problem._instance(host), goal, control, optimal)
        planned = [(c, evaluate(c.part, goal, listing_by, control, ordered)) for c in found]

    def start_batch() -> Control:
        batch = Control(options)
        batch.begin("listing solutions")
        return batch

    def batches(case: Transformation, parts: Any) -> Iterator[tuple[int, Iterator[Solution]]]:
        if ordered:
            for cost, rows in cheapest_first(parts[0][0], parts[0][1], start_batch):
                yield case.offset + cost, checked(problem, instance, case, rows, True)
        else:
            for rows in every_row(parts, case.part.items, start_batch):
                yield 0, checked(problem, instance, case, rows, optimal)

    def each() -> Iterator[Solution]:
        streams = [batches(case, parts) for case, parts in planned]
        with outgrowing(control):
            for _, batch in (
                heapq.merge(*streams, key=itemgetter(0)) if ordered else chain(*streams)
            ):
                yield from batch

    return each()


def checked(
    problem: Problem[Solution], instance: Instance, case: Transformation, rows: Rows, alike: bool
) -> Iterator[Solution]:
    """The solutions whose items have these colours. If `alike`, their costs must be equal."""
    names, part = names_of(instance.host), case.part
    witnesses: Iterable[Witness]
    try:
        if part.on_edges:
            witnesses = [case.lift(part.witness(row)) for row in rows.tolist()]
            deque(map(instance.check, witnesses), 0)
            costs = list(map(instance.cost, witnesses)) if alike else []
        else:
            instance.check_rows(rows := _lifted(case, rows, len(names)))
            costs, witnesses = instance.costs(rows) if alike else [], (row.tolist() for row in rows)
    except InvalidSolution as error:
        raise AssertionError("a solution found fails its check") from error
    if len(set(costs)) > 1:
        raise AssertionError("the solutions found differ in value")
    yield from (problem._solution(names, witness) for witness in witnesses)


def _lifted(case: Transformation, rows: Rows, vertices: int) -> Rows:
    if case.lift is same:
        return rows
    whole = np.zeros((len(rows), vertices), np.uint16)
    if case.members:
        whole[:, case.members[0]], whole[:, case.chosen] = rows, 1
    for i, row in enumerate(() if case.members else rows.tolist()):
        whole[i] = case.lift(row)
    return whole
