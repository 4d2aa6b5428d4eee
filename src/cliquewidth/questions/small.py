"""The questions on a small graph, answered by exhaustive search before the pipeline is set up.

Each function returns None if that search does not apply or gives up. The question then takes its
usual way, which also reports whatever is wrong with the arguments.
"""

import random
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from cliquewidth import _native
from cliquewidth.methods.small.search import SmallSearch, small_graph, witness_of
from cliquewidth.problems.problem import Problem, Question
from cliquewidth.runtime.control import Control, Options
from cliquewidth.runtime.ledger import log


class Posed(NamedTuple):
    search: SmallSearch
    names: Sequence[Hashable]
    graph: _native.SmallGraph


def search_for(
    problem: Any, options: Options, question: Question | None = None, optimal: bool = False
) -> SmallSearch | None:
    if not isinstance(problem, Problem) or (search := problem._small) is None:
        return None
    if question:
        offered = problem._questions
        if not search.complete or question not in offered:
            return None
        if optimal and "optimal=True" not in offered:
            return None
    if options:
        control = Control(options)
        control.report()
        if not control.may_try_all:
            return None
    return search


def posed(
    problem: Any,
    source: Any,
    options: Options,
    question: Question | None = None,
    optimal: bool = False,
) -> Posed | None:
    if (
        isinstance(problem, Problem)
        and not problem._reads_own_input
        and (small := small_graph(source, problem._use))
        and (search := search_for(problem, options, question, optimal))
        and (search := problem._small_on(search, source, small[0]))
        and (search.complete or not question)
    ):
        log.info("The graph is so small that exhaustive search is tried first.")
        return Posed(search, *small)
    return None


def by_value(
    problem: Any, source: Any, options: Options, question: Question, optimal: bool = False
) -> dict[int, int] | None:
    """The number of solutions of each value, best first."""
    if small := posed(problem, source, options, question, optimal):
        numbers = small.search.native.numbers(small.graph)
        return None if numbers is None else small.search.by_value(numbers)
    return None


def total(found: dict[int, int], optimal: bool) -> int:
    return next(iter(found.values()), 0) if optimal else sum(found.values())


def by_size(found: dict[int, int]) -> list[int]:
    """Without weights, the value of a solution is its size."""
    return [found.get(size, 0) for size in range(max(found, default=-1) + 1)]


def chromatic_coefficients(partitions: Sequence[int]) -> list[int]:
    """A partition into k independent sets stands for q (q - 1) ... (q - k + 1) colourings."""
    coefficients: list[int] = []
    for k in reversed(range(len(partitions))):
        pairs = zip([partitions[k], *coefficients], [*coefficients, 0], strict=True)
        coefficients = [lower - k * own for lower, own in pairs]
    return coefficients


class Listing(NamedTuple):
    """Checked solutions, best first, each as the labels of the vertices."""

    problem: Problem[Any]
    names: Sequence[Hashable]
    rows: list[bytes]

    @classmethod
    def of(
        cls, problem: Any, source: Any, options: Options, question: Question, optimal: bool
    ) -> "Listing | None":
        small = posed(problem, source, options, question, optimal)
        if not small or small.search.colors is not None:
            return None
        if (found := small.search.native.all(small.graph)) is None:
            return None
        found.sort(reverse=small.search.native.maximizes)
        rows = [labels for value, labels in found if not optimal or value == found[0][0]]
        return cls(problem, small.names, rows)

    def solutions(self) -> Iterator[Any]:
        form = self.problem._form
        return (self.problem._solution(self.names, witness_of(form, row)) for row in self.rows)

    def sample(self, k: int, seed: int) -> list[Any]:
        rng = random.Random(f"{seed:x}")
        return list(self._replace(rows=[rng.choice(self.rows) for _ in range(k)]).solutions())

    def marginals(self) -> dict[Hashable, Fraction]:
        """For solutions that are sets of vertices."""
        joined, n = b"".join(self.rows), len(self.names)
        return {
            name: Fraction(joined[v::n].count(1), len(self.rows))
            for v, name in enumerate(self.names)
        }
