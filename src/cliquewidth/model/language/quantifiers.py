"""Terms that say that further variables have some values which keep some rules."""

import copy
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.model.language.conjuncts import conjuncts
from cliquewidth.model.language.printing import find_names
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term, as_term, below, brief, substituted
from cliquewidth.model.language.variables import Unknown
from cliquewidth.runtime.units import excerpt


def exists(variables: Term | Iterable[Term], rules: Iterable[Term | bool]) -> Term:
    """Whether some values of these further variables keep the rules.

    The rules may also read the variables of the model, and of an `exists` around this one. The
    further variables are no part of a solution, so they do not multiply a count.

    >>> x, y = VertexSet(), EdgeSet()
    >>> has_matching = exists(y, [y.incident() == x])
    >>> count(Model(x, [has_matching]), nx.cycle_graph(4))
    6
    """
    own, listed = variables_of(variables), rules_of(rules)
    find_names(below([*own, *listed]))
    # With variables of its own, no other term can mean the same ones.
    operands = renamed(own, [*own, *listed])
    return Term("exists", "one", operands, len(own))


def renamed(variables: Sequence[Term], terms: Sequence[Term]) -> list[Term]:
    """With new variables in place of these."""
    return substituted(terms, {id(one): copy.copy(one) for one in variables})


def parts_of(quantifier: Term) -> tuple[Sequence[Term], Sequence[Term]]:
    """Its variables and its rules."""
    return quantifier._operands[: quantifier._detail], quantifier._operands[quantifier._detail :]


def free_variables(terms: Sequence[Term]) -> list[Term]:
    """Those that no quantifier within the terms has for its own."""
    inside = below(terms)
    bound = {id(v) for term in inside if term._operator == "exists" for v in parts_of(term)[0]}
    return [term for term in inside if term._operator == "variable" and id(term) not in bound]


def with_witnesses(statement: Statement) -> Statement:
    """The variables of each rule that is a plain `exists` follow its own. That keeps the
    optimum."""
    variables, rules, waiting = list(statement.variables), [], list(statement.rules)[::-1]
    while waiting:
        rule = waiting.pop()
        parts = list(conjuncts([rule])) if rule._operator in ("exists", "&", "~") else []
        if not any(part._operator == "exists" and not is_negated for part, is_negated in parts):
            rules.append(rule)
            continue
        for part, is_negated in parts:
            if part._operator == "exists" and not is_negated:
                own = renamed(parts_of(part)[0], part._operands)
                variables += own[: part._detail]
                waiting += own[part._detail :][::-1]
            else:
                rules.append(~part if is_negated else part)
    return replace(statement, variables=variables, rules=rules)


def variables_of(given: Any) -> list[Term]:
    variables, seen = _listed(given, "variables"), set()
    for variable in variables:
        if not isinstance(variable, Unknown):
            shown = brief(variable) if isinstance(variable, Term) else excerpt(variable)
            raise InputError(f"{shown} is no variable. List those first, and the rules second.")
        if id(variable) in seen:
            raise InputError(f"The variable {brief(variable)} is listed twice.")
        seen.add(id(variable))
    return variables


def rules_of(given: Any) -> list[Term]:
    for rule in (rules := _listed(given, "rules")):
        if not isinstance(rule, Term | bool | int | np.bool):
            is_list = isinstance(rule, Iterable) and not isinstance(rule, str)
            raise InputError(
                f"A rule must be a term such as x.sum() <= 3, not {excerpt(rule)}."
                + " Put its rules into the one list." * is_list
            )
    return list(map(as_term, rules))


def _listed(things: Any, what: str) -> list[Any]:
    if isinstance(things, Term):
        return [things]
    if isinstance(things, str | Mapping | Set) or not isinstance(things, Iterable):
        raise InputError(f"The {what} of a model must be a list, not {excerpt(things)}.")
    return list(things)
