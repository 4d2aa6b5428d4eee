"""The solutions themselves: all of them, random ones, and each vertex's share."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Any, Unpack

from cliquewidth.errors import InputError, InvalidSolution, LimitError
from cliquewidth.graphs.forms import Rows
from cliquewidth.instances.instance import Instance, Source, names_of
from cliquewidth.questions.asking import asking
from cliquewidth.questions.enumeration import every_row, random_rows
from cliquewidth.runtime.control import Control, Options
from cliquewidth.runtime.units import excerpt, show_bytes
from cliquewidth.semirings.marginals import Marginals
from cliquewidth.semirings.sampling import Sampling
from cliquewidth.solving.pipeline import evaluate
from cliquewidth.solving.planning import Answer
from cliquewidth.solving.problem import Model, Problem, Solution
from cliquewidth.solving.refusal import outgrowing
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal, StateSpace

# What Python's sets and dictionaries take for a vertex.
_BYTES_PER_VERTEX = 40


def solutions(
    problem: Problem[Solution],
    graph: Source,
    *,
    optimal: bool = False,
    **options: Unpack[Options],
) -> Iterator[Solution]:
    """Each solution once, or with `optimal` each best one. Options as in `solve`.

    They are found and checked in growing batches, so the first comes soon however many there are.
    The time limit holds for each batch.

    >>> sorted(map(sorted, solutions(IndependentSet(), nx.path_graph(4), optimal=True)))
    [[0, 2], [0, 3], [1, 3]]
    """
    with asking(problem, graph, options, "solutions", optimal) as (instance, control):
        parts = _on_parts(Sampling, problem._model(instance), optimal, control)

    def start_batch() -> Control:
        batch = Control(options)
        batch.begin("listing solutions")
        return batch

    def each() -> Iterator[Solution]:
        with outgrowing(control):
            for rows in every_row(parts, len(names_of(instance)), start_batch) if parts else ():
                yield from _checked(problem, instance, rows, optimal)

    return each()


def sample(
    problem: Problem[Solution],
    graph: Source,
    k: int,
    *,
    optimal: bool = False,
    **options: Unpack[Options],
) -> list[Solution]:
    """`k` independent and exactly uniform draws from the solutions, or from the best ones.

    The same `seed` gives the same draws. Other options as in `solve`. Raises `InputError` if there
    is no solution.

    >>> sample(VertexCover(), nx.star_graph(5), 2, optimal=True, seed=1)
    [{0}, {0}]
    """
    with asking(problem, graph, options, "sample", optimal) as (instance, control):
        if isinstance(k, bool) or not isinstance(k, Integral) or int(k) < 0:
            raise InputError(f"The number of samples must be a whole number, not {excerpt(k)}.")
        vertices = len(names_of(instance))
        if (needed := int(k) * (vertices + 5) * _BYTES_PER_VERTEX) > control.memory:
            raise LimitError(
                f"The samples would take about {show_bytes(needed)}, and the memory limit is "
                f"{show_bytes(control.memory)}. Draw fewer at a time, with different seeds."
            )
        parts = _on_parts(Sampling, problem._model(instance), optimal, control)
        with outgrowing(control):
            rows = random_rows(parts, vertices, int(k), control) if parts else None
        if rows is None:
            raise InputError(f"There is nothing to sample: {problem.name} has no solution here.")
        return list(_checked(problem, instance, rows, optimal))


def marginals(
    problem: Problem[Any],
    graph: Source,
    *,
    optimal: bool = False,
    **options: Unpack[Options],
) -> dict[Any, Fraction]:
    """For each vertex, the exact share of the solutions, or of the best ones, that hold it.

    Options as in `solve`. Raises `InputError` if there is no solution.

    >>> marginals(IndependentSet(), nx.path_graph("abc"))
    {'a': Fraction(2, 5), 'b': Fraction(1, 5), 'c': Fraction(2, 5)}
    """
    with asking(problem, graph, options, "marginals", optimal) as (instance, control):
        parts = _on_parts(Marginals, problem._model(instance), optimal, control)
    if not parts or not all(total for _, (total, _) in parts):
        raise InputError(f"There are no marginals: {problem.name} has no solution here.")
    shares = {}
    for vertices, (total, holding) in parts:
        for v, count in zip(vertices, holding, strict=True):
            shares[v] = Fraction(count, total)
            control.monitor.spend(total.bit_length() ** 2 // 1000)
    return {name: shares[v] for v, name in enumerate(names_of(instance))}


def _on_parts(
    kind: Callable[[StateSpace, bool], Computation[Answer]],
    model: Model[Any],
    optimal: bool,
    control: Control,
) -> list[tuple[Sequence[int], Answer]]:
    goal: Goal = "best" if optimal else "all"
    return evaluate(model, goal, lambda part: [kind(part.space, optimal)], control)


def _checked(
    problem: Problem[Solution], instance: Instance, rows: Rows, optimal: bool
) -> Iterator[Solution]:
    try:
        values = problem._check_rows(instance, rows)
    except InvalidSolution as error:
        raise AssertionError("a solution found fails its check") from error
    if optimal and len(set(values)) > 1:
        raise AssertionError("the best solutions differ in value")
    names = names_of(instance)
    return (problem._solution(names, row.tolist()) for row in rows)
