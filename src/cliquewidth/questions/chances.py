"""The chance that a random set is a solution."""

import math
import operator
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Real
from typing import Any, Unpack

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.host import Source
from cliquewidth.model.language.arithmetic import Arithmetic, is_number
from cliquewidth.model.language.data import values_of
from cliquewidth.model.language.places import Places, places_of
from cliquewidth.model.language.terms import Shape, Term
from cliquewidth.model.weights import is_weight
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import Problem
from cliquewidth.questions.asking import asking
from cliquewidth.runtime.control import Options
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.chances import chance_of_network, chance_of_set, weights_of


def probability(
    problem: Problem[Any], graph: "Source | None" = None, p: Any = None, **options: Unpack[Options]
) -> Fraction | float:
    """The chance that a random set is a solution, if each member is chosen with chance `p`.

    `p` is a number, the name of an attribute, a mapping or a function. The answer is an exact
    `Fraction`. If `p` has floats, it is a float that is good to twelve digits. Options as in
    `solve`.

    >>> probability(DominatingSet(), nx.path_graph(4), Fraction(1, 3))
    Fraction(25, 81)
    """
    if p is None and isinstance(graph, Real):
        graph, p = None, graph
    graph = list(graph) if isinstance(graph, Iterator) else graph
    with asking(problem, graph, options, "probability") as (problem, host, control):
        instance, arithmetic = problem._sized_instance(host), Arithmetic()
        shapes: Sequence[Shape] = ["edge" if instance.on_edges else "vertex"]
        if isinstance(problem, PosedModel):
            places = problem.statement.places
            shapes = [v._shape for v in problem.statement.variables]
        elif instance.on_edges and is_weight(p):
            if not (places := places_of(graph, True)).is_simple:
                raise InputError(f"{problem.name} merges repeated edges, so p must be one number.")
        else:
            places = Places(problem._choices_in(host))
        chances = [_chances(p, shape, places, arithmetic) for shape in shapes]
        is_exact = not arithmetic.saw_float
        if isinstance(problem, PosedModel) and instance.has(Network):
            known = {
                chance: weights_of(chance, 2, is_exact) for own in chances for chance in set(own)
            }
            numbers = [
                np.array([known[chance] for chance in own], object).reshape(-1, 2)
                for own in chances
            ]
            weights = problem.by_color(
                numbers, operator.mul if is_exact else operator.add, int(is_exact)
            )
            whole = (
                math.prod(c.denominator**n for own in chances for c, n in Counter(own).items())
                if is_exact
                else 1
            )
            found = chance_of_network(instance, weights, whole, is_exact, control)
        else:
            instance = instance.with_edges_listed()
            others = [None] * (instance.items - len(chances[0]))
            found = chance_of_set(
                instance,
                [*others, *chances[0]] if instance.on_edges else [*chances[0], *others],
                is_exact,
                control,
            )
        return found if is_exact else min(found, 1.0)


def _chances(p: Any, shape: Shape, places: Places, arithmetic: Arithmetic) -> list[Fraction]:
    term, is_one = Term("data", shape, (), p), p is None or not is_weight(p)
    term._name = "p"
    if shape == "one" and not is_one:
        raise InputError("The model has single variables, so p must be one number.")
    given, found = [p] if is_one else values_of(term, places), []
    for place, value in enumerate(given):
        if not is_number(chance := arithmetic.exact(value, term)) or not 0 <= chance <= 1:
            where = "" if is_one else f" at {places.describe(shape, place)}"
            raise InputError(f"p is {excerpt(value)}{where}, and a chance is a number from 0 to 1.")
        found.append(Fraction(chance))
    return found * places.count(shape) if is_one else found
