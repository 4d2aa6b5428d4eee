"""Splits rules into the smallest that say the same together."""

from collections.abc import Iterator, Sequence

from cliquewidth.model.language.terms import Term


def conjuncts(rules: Sequence[Term]) -> Iterator[tuple[Term, bool]]:
    """Each comes with whether it must fail instead of hold.

    So `t.all()` is a rule at each place, and takes no sum.
    """
    stack, seen = [(rule, False) for rule in rules][::-1], set()
    while stack:
        term, is_negated = stack.pop()
        if (id(term), is_negated) in seen:
            continue
        seen.add((id(term), is_negated))
        operator = term._operator
        is_pair = operator == ("|" if is_negated else "&") and term._is_truth
        if operator == "~":
            stack.append((term._operands[0], not is_negated))
        elif operator == ("any" if is_negated else "all"):
            stack.append((term._operands[0], is_negated))
        elif is_pair and all(one._shape == term._shape for one in term._operands):
            stack += [(one, is_negated) for one in term._operands[::-1]]
        else:
            yield term, is_negated
            if operator == "connects" and not is_negated:
                stack += [(one, False) for one in term._operands[1:]]
