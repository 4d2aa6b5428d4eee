"""Problems that are stated in the modelling language."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Form, first_on_graph
from cliquewidth.model.language.assignments import is_set
from cliquewidth.model.language.places import places_of
from cliquewidth.model.language.printing import find_names
from cliquewidth.model.language.quantifiers import parts_of, rules_of, variables_of
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term, as_term, below, brief, flattened, restored
from cliquewidth.model.language.variables import EdgeSet, VertexMap
from cliquewidth.problems.problem import PLAIN, RANKED, Question
from cliquewidth.problems.stated import Stated


class Model(Stated):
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

    def __init__(
        self,
        variables: Term | Iterable[Term],
        rules: Iterable[Term | bool] = (),
        *,
        minimize: Any = None,
        maximize: Any = None,
    ) -> None:
        self._is_one = isinstance(variables, Term)
        self._variables, self._rules = variables_of(variables), rules_of(rules)
        if minimize is not None and maximize is not None:
            raise InputError("Give only one of minimize and maximize. One can subtract the other.")
        self._maximize = maximize is not None
        self._has_objective = self._maximize or minimize is not None
        self._objective = as_term(
            maximize if self._maximize else 0 if minimize is None else minimize
        )
        terms = below([*self._variables, *self._rules, self._objective])
        find_names(terms)
        self._check(terms)
        self._needs_graph = any(term._shape != "one" for term in terms)
        self._weighs_edges = any(t._operator == "data" and t._shape == "edge" for t in terms)

    def _check(self, terms: Sequence[Term]) -> None:
        listed = set(map(id, self._variables))
        listed.update(id(v) for t in terms if t._operator == "exists" for v in parts_of(t)[0])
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
                "have only one. Take its sum()."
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
            return "colors" if isinstance(first, VertexMap) else "set"
        return "edges" if isinstance(first, EdgeSet) else "edge-colors"

    def _drawn(self, solution: Any) -> Any:
        is_on_graph = self._is_one and self._variables[0]._shape != "one"
        return solution if is_on_graph else first_on_graph(solution)

    @property
    def _questions(self) -> Collection[Question]:
        are_sets = all(variable._is_truth for variable in self._variables)
        return (*PLAIN, *RANKED, *(("polynomial", "probability") if are_sets else ()))

    @property
    def _ranks(self) -> bool:
        return self._has_objective

    @property
    def _landmarks(self) -> tuple[Hashable, ...]:
        terms = below([*self._rules, self._objective])
        return tuple(v for t in terms if t._operator == "connects" for v in t._detail or ())

    def _rules_for(self, term: Term) -> list[Term]:
        raise InputError(
            "holds is for built-in problems. Write the rules of a model with the term itself."
        )

    def _takes(self, question: Question) -> bool:
        return question in self._questions

    def _why_not(self, question: Question) -> str:
        return "its variables are not all sets"

    @property
    def _is_on_one_set(self) -> bool:
        return self._is_one and is_set(self._variables[0])

    def _as_statement(self, source: Any) -> Statement:
        if source is None and self._needs_graph:
            raise InputError("The model has terms on vertices or edges, so it needs a graph.")
        places = places_of(source, self._weighs_edges)
        return Statement(self._variables, self._rules, self._objective, self._maximize, places)


def _restored(
    rows: Sequence[Any], roots: Sequence[int], count: int | None, sense: str | None
) -> Model:
    *terms, objective = restored(rows, roots)
    variables = terms[0] if count is None else terms[:count]
    return Model(
        variables, terms[1 if count is None else count :], **({sense: objective} if sense else {})
    )
