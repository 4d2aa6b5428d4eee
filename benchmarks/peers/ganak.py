"""The model counter Ganak, for counts."""

from collections.abc import Sequence

from pyganak import Counter

from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.peers.formulas import clauses
from benchmarks.statements import STATEMENTS


def count(case: Case, graph: Graph) -> int:
    return _models(*clauses(case, graph))


def count_stated(case: Case, graph: Graph) -> int:
    """A sequential counter defines each of its further variables, so the count stays the same."""
    statement = STATEMENTS[case.problem]
    number = {name: i for i, name in enumerate(statement.variables(graph), 1)}
    last = len(number) + 1
    true, formula = last, [[last]]
    for variables, least, most, when in statement.rows(graph):
        at_least = [true] + [-true] * (most + 1 if most < len(variables) else least)
        for x in map(number.__getitem__, variables):
            for k in range(len(at_least) - 1, 0, -1):
                held, below, at_least[k] = at_least[k], at_least[k - 1], (last := last + 1)
                formula += [
                    [-held, last],
                    [-below, -x, last],
                    [-last, held, below],
                    [-last, held, x],
                ]
        unless = [number[when[0]] * (1 - 2 * when[1])] if when else []
        formula.append([*unless, at_least[least]])
        formula += [[*unless, -at_least[most + 1]]] if most < len(variables) else []
    return _models(last, [list(dict.fromkeys(clause)) for clause in formula])


def _models(variables: int, formula: Sequence[Sequence[int]]) -> int:
    unused = variables - len(used := sorted({abs(x) for clause in formula for x in clause}))
    number = {x: i for i, x in enumerate(used, 1)}
    counter = Counter()
    counter.add_clauses([[number[x] if x > 0 else -number[-x] for x in c] for c in formula])
    return int(counter.count()) << unused
