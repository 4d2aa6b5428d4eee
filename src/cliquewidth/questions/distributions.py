"""Random solutions, each vertex's share of them, and the partition function."""

import math
import random
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, Unpack, cast

from cliquewidth.errors import InputError, LimitError
from cliquewidth.graphs.graph import Digraph
from cliquewidth.methods.reductions.split_arcs import edge_of
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.host import Source, as_graph, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.keywords import check_whole
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import Problem, Solution
from cliquewidth.questions.asking import asking
from cliquewidth.questions.listing import checked
from cliquewidth.questions.small import Listing
from cliquewidth.runtime.control import Control, Options
from cliquewidth.runtime.units import excerpt, show_bytes
from cliquewidth.solving.distributions import Distribution

# What Python's sets and dictionaries take for a vertex.
_BYTES_PER_VERTEX = 40
# If one step of cost outweighs all solutions by a factor of e to this power, floats see no others.
_FROZEN = 800
_LARGEST_EXPONENT = 1e300
# More draws than this are worth tables, which watch the time and the memory.
_FEW_DRAWS = 10_000


def sample(
    problem: Problem[Solution],
    graph: "Source | None" = None,
    k: int | None = None,
    *,
    optimal: bool = False,
    beta: float | None = None,
    **options: Unpack[Options],
) -> list[Solution]:
    """`k` independent and exactly uniform draws from the solutions, or from the best ones.

    With `beta`, a solution is drawn in proportion to its term in `log_partition`, in floating
    point. The same `seed` gives the same draws. Other options as in `solve`. Raises `InputError` if
    there is no solution.

    >>> sample(VertexCover(), nx.star_graph(5), 2, optimal=True, seed=1)
    [{0}, {0}]
    """
    if k is None and isinstance(graph, Integral):
        graph, k = None, graph
    if beta is None and type(k) is int and 0 <= k <= _FEW_DRAWS:
        listing = Listing.of(problem, graph, options, "sample", optimal)
        if listing and listing.rows:
            return listing.sample(k, int(options.get("seed") or 0))
    asked = asking(
        problem, graph, options, "sample", {"optimal=True": optimal, "beta": beta is not None}
    )
    with asked as (problem, host, control):
        check_whole("The number of samples", k)
        assert k is not None
        instance = problem._instance(host)
        vertices = max(len(names_of(host)), instance.items * instance.has(Network))
        if (needed := int(k) * (vertices + 5) * _BYTES_PER_VERTEX) > control.memory:
            raise LimitError(
                f"The samples would take about {show_bytes(needed)}, and the memory limit is "
                f"{show_bytes(control.memory)}. Draw fewer at a time, with different seeds."
            )
        batches = list(_distribution(instance, optimal, beta, control).draws(int(k)))
        if not batches:
            raise InputError(f"There is nothing to sample: {problem.name} has no solution here.")
        drawn = [
            s for case, rows in batches for s in checked(problem, instance, case, rows, optimal)
        ]
        if len(batches) > 1:
            random.Random(control.next_seed()).shuffle(drawn)
        return drawn


def marginals(
    problem: Problem[Any],
    graph: "Source | None" = None,
    *,
    optimal: bool = False,
    beta: float | None = None,
    **options: Unpack[Options],
) -> dict[Any, Any]:
    """For each vertex, the exact share of the solutions, or of the best ones, that hold it.

    If solutions consist of edges, the keys are the edges. If they give colours, each vertex has a
    dict with the share of each colour. A spin or a bit has the share in which it is 1.

    A share is a `Fraction`. With `beta` it is a float, and solutions weigh as in `log_partition`.
    Options as in `solve`. Raises `InputError` if there is no solution.

    >>> marginals(IndependentSet(), nx.path_graph("abc"))
    {'a': Fraction(2, 5), 'b': Fraction(1, 5), 'c': Fraction(2, 5)}
    """
    if beta is None and getattr(problem, "_form", None) == "set":
        listing = Listing.of(problem, graph, options, "marginals", optimal)
        if listing and listing.rows:
            return listing.marginals()
    asked = asking(
        problem, graph, options, "marginals", {"optimal=True": optimal, "beta": beta is not None}
    )
    with asked as (problem, host, control):
        instance, colors = problem._instance(host), None
        binary = problem._form not in ("colors", "edge-colors") or problem._is_binary
        if isinstance(problem, PosedModel):
            binary, colors = instance.on_edges, problem.colors_of_variables
        found = _distribution(instance, optimal, beta, control).marginals(binary, colors)
        if found is None:
            raise InputError(f"There are no marginals: {problem.name} has no solution here.")
        names, kind = names_of(host), Fraction if beta is None else float
        if isinstance(problem, PosedModel):
            return cast(dict[Any, Any], problem.marginals(found, kind(0)))
        if not binary:
            named = [problem._solution([0], [c])[0] for c in range(len(found.get(0, ())))]
            return {name: dict(zip(named, found[v], strict=True)) for v, name in enumerate(names)}
        keys: Any = enumerate(names_of(problem._choices_in(host)))
        if problem._form not in ("set", "colors"):
            item_of = edge_of if isinstance(host, Digraph) else lambda u, v: (u, v)
            keys = ((item_of(u, v), (names[u], names[v])) for u, v in as_graph(host).pairs())
        return {name: min(kind(found.get(item, [0])[0]), kind(1)) for item, name in keys}


def log_partition(
    problem: Problem[Any],
    graph: "Source | None" = None,
    *,
    beta: float = 1,
    **options: Unpack[Options],
) -> float:
    """The natural logarithm of the partition function, in floating point. Options as in `solve`.

    That is the sum over all solutions of exp(beta * value), or of exp(-beta * value) if the least
    value is best. Without a solution, the logarithm is minus infinity.

    >>> round(log_partition(IndependentSet(), nx.cycle_graph(5), beta=0), 4)  # ln 11
    2.3979
    """
    with asking(problem, graph, options, "log_partition") as (problem, host, control):
        instance = problem._instance(host)
        rate, start = _exponents(instance, beta)
        return start + Distribution(instance, False, rate, control).log_sum()


def _distribution(
    instance: Instance, optimal: bool, beta: float | None, control: Control
) -> Distribution:
    if beta is None:
        return Distribution(instance, optimal, None, control)
    if optimal:
        raise InputError(
            "All the best solutions weigh the same. Give only one of optimal and beta."
        )
    # A higher rate would change nothing but the rounding errors, which grow with it.
    most = _FROZEN + instance.items * math.log(instance.colors + 1)
    return Distribution(
        instance, False, max(min(_exponents(instance, beta)[0], most), -most), control
    )


def _exponents(instance: Instance, beta: object) -> tuple[float, float]:
    """A solution weighs e to the power of the second number, less the first times its cost."""
    if (
        isinstance(beta, bool)
        or not isinstance(beta, Real)
        or not -math.inf < float(beta) < math.inf
    ):
        raise InputError(f"beta must be a finite number, such as 0.5, not {excerpt(beta)}.")
    exact = Fraction(float(beta))
    step = instance.exact_value(1) - (best := instance.exact_value(0))
    rate, start = exact * abs(step), exact * (-best if step > 0 else best)
    if abs(rate) * (instance.dearest + 1) + abs(start) > _LARGEST_EXPONENT:
        raise InputError("beta times the values is too large for floating point. Use optimal=True.")
    return float(rate), float(start)
