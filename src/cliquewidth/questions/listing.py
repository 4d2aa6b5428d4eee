"""The solutions themselves, one after another."""

import heapq
from collections.abc import Iterator
from itertools import chain
from operator import itemgetter
from typing import Any, Unpack

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.instances.instance import Instance, Source, names_of
from cliquewidth.questions.asking import asking, check_size, model_of
from cliquewidth.questions.small import Listing
from cliquewidth.runtime.control import Control, Options
from cliquewidth.semirings.cheapest import Ranking
from cliquewidth.semirings.sampling import Sampling
from cliquewidth.solving.enumeration import cheapest_first, every_row
from cliquewidth.solving.evaluation import cases, evaluate
from cliquewidth.solving.problem import Case, Problem, Solution
from cliquewidth.solving.refusal import outgrowing
from cliquewidth.tables.state_space import Goal


def solutions(
    problem: Problem[Solution],
    graph: Source,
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

    def ways(part: Any) -> list[Any]:
        return [Ranking(part.space) if ordered else Sampling(part.space, optimal)]

    with asked as (instance, control):
        found = cases(model_of(problem, instance), goal, control, optimal)
        planned = [(case, evaluate(case, goal, ways, control, ordered)) for case in found]

    def start_batch() -> Control:
        batch = Control(options)
        batch.begin("listing solutions")
        return batch

    def batches(case: Case, parts: Any) -> Iterator[tuple[int, Iterator[Solution]]]:
        if ordered:
            for cost, rows in cheapest_first(parts[0][0], parts[0][1], start_batch):
                yield case.cost + cost, checked(problem, instance, case, rows, True)
        else:
            for rows in every_row(parts, case.kernel.model.space.items, start_batch):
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
    problem: Problem[Solution], instance: Instance, case: Case, rows: Rows, alike: bool
) -> Iterator[Solution]:
    """The solutions whose items have these colours. If `alike`, their values must be equal."""
    names, space = names_of(instance), case.kernel.model.space
    witnesses: Iterator[Witness] | list[Witness]
    try:
        if space.form in ("edges", "order"):
            witnesses = [case.kernel.lift(space.witness(row)) for row in rows.tolist()]
            values = [problem._check(instance, witness) for witness in witnesses]
        else:
            if case.members is not None:
                own, rows = rows, np.zeros((len(rows), len(names)), np.uint16)
                rows[:, case.members], rows[:, case.chosen] = own, 1
            values, witnesses = problem._check_rows(instance, rows), (row.tolist() for row in rows)
        if alike and len(set(values)) > 1:
            raise InvalidSolution("The solutions differ in value.")
        for witness in witnesses:
            check_size(problem, solution := problem._solution(names, witness))
            yield solution
    except InvalidSolution as error:
        raise AssertionError("a solution found fails its check") from error
