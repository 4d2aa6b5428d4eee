"""The model counter Ganak, for counts."""

from pyganak import Counter

from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.peers.formulas import clauses


def count(case: Case, graph: Graph) -> int:
    variables, formula = clauses(case, graph)
    unused = variables - len(used := sorted({abs(x) for clause in formula for x in clause}))
    number = {x: i for i, x in enumerate(used, 1)}
    counter = Counter()
    counter.add_clauses([[number[x] if x > 0 else -number[-x] for x in c] for c in formula])
    return int(counter.count()) << unused
