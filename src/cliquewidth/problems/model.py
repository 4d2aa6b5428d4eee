"""Problems that are stated in the modelling language."""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Form, first_on_graph
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.places import places_of
from cliquewidth.model.language.printing import find_names
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import (
    EdgeSet,
    Term,
    Unknown,
    VertexSet,
    as_term,
    below,
    brief,
    flattened,
    restored,
)
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import PLAIN, RANKED, Problem, Question
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt


class Model(Problem[Any]):
    """A problem of your own: what to choose, the rules, and what is to be small or large.

    A solution is a set, a dict or a value for one variable, and a tuple of them for a list. Without
    an objective, its value is 0. A model knows no graph, and every question takes it.

    >>> x = VertexSet()
    >>> twice = Model(x, [x + x.neighbors() >= 2], minimize=x.sum())
    >>> solve(twice, nx.petersen_graph()).value
    6

    Args:
        variables: One variable, or a list of them.
        rules: Terms that must hold at every place, and on an edge in both directions.
        minimize: A term with one value.
        maximize: The same, in place of `minimize`.
    """

    name = "model"
    _reads_own_input = True

    def __init__(
        self,
        variables: Term | Iterable[Term],
        rules: Iterable[Term | bool] = (),
        *,
        minimize: Any = None,
        maximize: Any = None,
    ) -> None:
        self._is_one = isinstance(variables, Term)
        self._variables: list[Term] = _listed(variables, "variables")
        self._rules = list(map(_as_rule, _listed(rules, "rules")))
        if minimize is not None and maximize is not None:
            raise InputError("Give only one of minimize and maximize. One can subtract the other.")
        self._maximize = maximize is not None
        self._has_objective = self._maximize or minimize is not None
        self._objective = as_term(
            maximize if self._maximize else 0 if minimize is None else minimize
        )
        for variable in self._variables:
            if not isinstance(variable, Unknown):
                shown = brief(variable) if isinstance(variable, Term) else excerpt(variable)
                raise InputError(f"{shown} is no variable. List those first, and the rules second.")
        terms = below([*self._variables, *self._rules, self._objective])
        find_names(terms)
        self._check(terms)
        self._needs_graph = any(term._shape != "one" for term in terms)
        self._weighs_edges = any(t._operator == "data" and t._shape == "edge" for t in terms)

    def _check(self, terms: Sequence[Term]) -> None:
        listed: set[int] = set()
        for variable in self._variables:
            if id(variable) in listed:
                raise InputError(f"The variable {brief(variable)} is listed twice.")
            listed.add(id(variable))
        for term in terms:
            if term._operator == "variable" and id(term) not in listed:
                roots = [*self._rules, self._objective]
                root = next(root for root in roots if id(term) in map(id, below([root])))
                raise InputError(
                    f"{brief(root)} has the variable {brief(term)}, which the model does not list. "
                    "Give all variables as a list, as in Model([x, y], rules)."
                )
        if (shape := self._objective._shape) != "one":
            raise InputError(
                f"The objective {brief(self._objective)} has a value at each {shape}, and must "
                "have "
                "only one. Take its sum()."
            )

    def __repr__(self) -> str:
        variables = self._variables[0] if self._is_one else self._variables
        objective = f", {'maximize' if self._maximize else 'minimize'}={self._objective!r}"
        return f"Model({variables!r}, {self._rules!r}{objective * self._has_objective})"

    def __reduce__(self) -> tuple[Any, ...]:
        terms = flattened([*self._variables, *self._rules, self._objective])
        sense = ("maximize" if self._maximize else "minimize") if self._has_objective else None
        return _restored, (*terms, None if self._is_one else len(self._variables), sense)

    @property
    def _form(self) -> Form:
        """That of the first variable on the graph, which a picture shows."""
        first = next((v for v in self._variables if v._shape != "one"), None)
        if first is None or first._shape == "vertex":
            return "set" if isinstance(first, VertexSet) else "colors"
        return "edges" if isinstance(first, EdgeSet) else "edge-colors"

    def _drawn(self, solution: Any) -> Any:
        return solution if self._is_one else first_on_graph(solution)

    @property
    def _questions(self) -> Collection[Question]:
        are_sets = all(variable._is_truth for variable in self._variables)
        return (*PLAIN, *RANKED, *(("polynomial", "probability") if are_sets else ()))

    def _rules_for(self, term: Term) -> list[Term]:
        raise InputError(
            "holds is for built-in problems. Write the rules of a model with the term itself."
        )

    def _takes(self, question: Question) -> bool:
        return question in self._questions

    def _why_not(self, question: Question) -> str:
        return "its variables are not all sets"

    def _posed(self, source: Any, control: Control | None = None) -> Problem[Any]:
        if source is None and self._needs_graph:
            raise InputError("The model has terms on vertices or edges, so it needs a graph.")
        places = places_of(source, self._weighs_edges)
        statement = Statement(self._variables, self._rules, self._objective, self._maximize, places)
        return PosedModel(self, statement, self._is_one)._posed(source, control)

    def _host(self, source: Any) -> Host:
        return self._posed(source)._host(source)

    def _statement(self, host: Host) -> Instance:
        return self._posed(host)._statement(host)


def _listed(things: Any, what: str) -> list[Any]:
    if isinstance(things, Term):
        return [things]
    if isinstance(things, str | Mapping | Set) or not isinstance(things, Iterable):
        raise InputError(f"The {what} of a model must be a list, not {excerpt(things)}.")
    return list(things)


def _as_rule(rule: Any) -> Term:
    if not isinstance(rule, Term | bool | int | np.bool):
        hint = (
            " Put its rules into the one list."
            if isinstance(rule, Iterable) and not isinstance(rule, str)
            else ""
        )
        raise InputError(f"A rule must be a term such as x.sum() <= 3, not {excerpt(rule)}.{hint}")
    return as_term(rule)


def _restored(
    rows: Sequence[Any], roots: Sequence[int], count: int | None, sense: str | None
) -> Model:
    *terms, objective = restored(rows, roots)
    variables = terms[0] if count is None else terms[:count]
    return Model(
        variables, terms[1 if count is None else count :], **({sense: objective} if sense else {})
    )
