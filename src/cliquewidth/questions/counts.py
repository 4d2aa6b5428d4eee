"""How many solutions there are."""

from itertools import islice
from typing import Any, Unpack

from cliquewidth.graphs.scaled import Value
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.host import Source
from cliquewidth.model.keywords import check_whole
from cliquewidth.problems.chromatic_number import ChromaticNumber
from cliquewidth.problems.problem import Problem
from cliquewidth.questions import small
from cliquewidth.questions.asking import asking
from cliquewidth.runtime.control import Options
from cliquewidth.solving.counting import count_by_cost, count_by_size, count_solutions
from cliquewidth.solving.evaluation import evaluate
from cliquewidth.tables.programs.proper_colorings import chromatic_polynomial_of
from cliquewidth.tables.semirings.modular import multiply_polynomials, product

_CHROMATIC_NUMBER = ChromaticNumber()


def count(
    problem: Problem[Any],
    graph: "Source | None" = None,
    *,
    optimal: bool = False,
    **options: Unpack[Options],
) -> int:
    """The exact number of solutions, or with `optimal` of the best ones. Options as in `solve`.

    >>> count(IndependentSet(), nx.cycle_graph(5))
    11
    >>> count(IndependentSet(), nx.cycle_graph(5), optimal=True)
    5
    """
    if (found := small.by_value(problem, graph, options, "count", optimal)) is not None:
        return small.total(found, optimal)
    asked = asking(problem, graph, options, "count", {"optimal=True": optimal})
    with asked as (problem, host, control):
        return count_solutions(problem._instance(host), optimal, control)


def polynomial(
    problem: Problem[Any], graph: "Source | None" = None, **options: Unpack[Options]
) -> list[int]:
    """The exact number of solutions of each size, without trailing zeros. Options as in `solve`.

    The size of a solution is its number of vertices or edges, whatever they weigh.

    >>> polynomial(IndependentSet(), nx.cycle_graph(5))
    [1, 5, 5]
    """
    if (found := small.by_value(problem, graph, options, "polynomial")) is not None:
        return small.by_size(found)
    with asking(problem, graph, options, "polynomial") as (problem, host, control):
        return count_by_size(problem._sized_instance(host), control)


def spectrum(
    problem: Problem[Any],
    graph: "Source | None" = None,
    *,
    levels: int | None = None,
    **options: Unpack[Options],
) -> dict[Value, int]:
    """The exact number of solutions of each value, best first. Options as in `solve`.

    With `levels`, only so many of the best values are given, which takes less time and memory.

    >>> spectrum(MaxCut(), nx.cycle_graph(5))
    {4: 5, 2: 10, 0: 1}
    """
    if levels is not None:
        check_whole("levels", levels, 1)
    if (tried := small.by_value(problem, graph, options, "spectrum")) is not None:
        return dict(islice(tried.items(), levels and min(levels, len(tried))))
    with asking(problem, graph, options, "spectrum") as (problem, host, control):
        instance, found = problem._instance(host), dict[Value, int]()
        # Floats cannot tell all exact values apart.
        for cost, number in count_by_cost(instance, levels and int(levels), control).items():
            value = instance.value(cost)
            found[instance.exact_value(cost) if value in found else value] = number
        return found


def chromatic_polynomial(graph: Source, **options: Unpack[Options]) -> list[int]:
    """The coefficient of each power of q in the number of q-colourings. Options as in `solve`.

    >>> chromatic_polynomial(nx.cycle_graph(3))
    [0, 2, -3, 1]
    """
    if (tried := small.posed(_CHROMATIC_NUMBER, graph, options)) and (
        partitions := tried.search.native.numbers(tried.graph)
    ):
        return small.chromatic_coefficients(partitions)
    asked = asking(_CHROMATIC_NUMBER, graph, options, purpose="chromatic polynomial")
    with asked as (_, host, control):
        control.problem = "chromatic-polynomial"
        # It is a product over the components, as the count for any one number of colours is.
        parts = evaluate(
            colorings(host, 1), "count", lambda p: chromatic_polynomial_of(p.instance.host), control
        )
    sizes = product((sizes for _, sizes in parts), multiply_polynomials, [1])
    return [size * (-1) ** (len(sizes) - 1 - power) for power, size in enumerate(sizes)]
