"""How many solutions there are."""

from typing import Any, Unpack

from cliquewidth.instances.instance import Source
from cliquewidth.problems.chromatic_number import ChromaticNumber
from cliquewidth.problems.coloring import Coloring
from cliquewidth.programs.proper_colorings import chromatic_polynomial_of
from cliquewidth.questions.asking import asking
from cliquewidth.runtime.control import Options
from cliquewidth.semirings.modular import multiply_polynomials, product
from cliquewidth.solving.counting import count_by_size, count_solutions
from cliquewidth.solving.pipeline import evaluate
from cliquewidth.solving.problem import Problem


def count(
    problem: Problem[Any],
    graph: Source,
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
    with asking(problem, graph, options, "count", optimal) as (instance, control):
        return count_solutions(problem._model(instance), optimal, control)


def polynomial(problem: Problem[Any], graph: Source, **options: Unpack[Options]) -> list[int]:
    """The exact number of solutions of each size, without trailing zeros. Options as in `solve`.

    The size of a solution is its number of vertices, whatever they weigh.

    >>> polynomial(IndependentSet(), nx.cycle_graph(5))
    [1, 5, 5]
    """
    with asking(problem, graph, options, "polynomial") as (instance, control):
        return count_by_size(problem._model(instance), control)


def chromatic_polynomial(graph: Source, **options: Unpack[Options]) -> list[int]:
    """The coefficient of each power of q in the number of q-colourings. Options as in `solve`.

    >>> chromatic_polynomial(nx.cycle_graph(3))
    [0, 2, -3, 1]
    """
    asked = asking(ChromaticNumber(), graph, options, purpose="chromatic polynomial")
    with asked as (instance, control):
        control.problem = "chromatic-polynomial"
        # It is a product over the components, as the count for any one number of colours is.
        model = Coloring(1)._model(instance)
        parts = evaluate(model, "all", lambda p: [chromatic_polynomial_of(p.instance)], control)
    sizes = product((sizes for _, sizes in parts), multiply_polynomials, [1])
    return [size * (-1) ** (len(sizes) - 1 - power) for power, size in enumerate(sizes)]
