"""What a user would run instead: CP-SAT for optima, and Ganak for counts."""

from itertools import combinations

from ortools.sat.python import cp_model
from pyganak import Counter

from benchmarks.cases import Case
from benchmarks.families import Graph


def clauses(case: Case, graph: Graph) -> tuple[int, list[list[int]]]:
    """The number of variables, and a formula whose models are the solutions."""
    number = {v: i for i, v in enumerate(graph, 1)}
    n, edges = len(number), [(number[u], number[v]) for u, v in graph.edges]
    if case.problem == "independent-set":
        return n, [[-u, -v] for u, v in edges]
    if case.problem == "vertex-cover":
        return n, [[u, v] for u, v in edges]
    if case.problem == "dominating-set":
        return n, [[number[w] for w in (v, *graph[v])] for v in graph]
    q = case.colors or 0
    choices = {v: range(q * (v - 1) + 1, q * v + 1) for v in number.values()}
    formula = [list(choice) for choice in choices.values()]
    formula += [[-a, -b] for choice in choices.values() for a, b in combinations(choice, 2)]
    for u, v in edges:
        formula += [[-a, -b] for a, b in zip(choices[u], choices[v], strict=True)]
    return n * q, formula


def solve(case: Case, graph: Graph) -> int | None:
    """The optimum; for a colouring, 1. None if there is no solution."""
    count, formula = clauses(case, graph)
    model = cp_model.CpModel()
    variables = [model.new_bool_var("") for _ in range(count)]
    for clause in formula:
        model.add_bool_or([variables[x - 1] if x > 0 else ~variables[-x - 1] for x in clause])
    if case.problem != "coloring":
        (model.maximize if case.problem == "independent-set" else model.minimize)(sum(variables))
    solver = cp_model.CpSolver()
    # With fewer, CP-SAT leaves out parts of its portfolio, and is slower even on two cores.
    solver.parameters.num_workers = 8
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        raise RuntimeError(solver.status_name(status))
    return 1 if case.problem == "coloring" else round(solver.objective_value)


def count(case: Case, graph: Graph) -> int:
    variables, formula = clauses(case, graph)
    unused = variables - len(used := sorted({abs(x) for clause in formula for x in clause}))
    number = {x: i for i, x in enumerate(used, 1)}
    counter = Counter()
    counter.add_clauses([[number[x] if x > 0 else -number[-x] for x in c] for c in formula])
    return int(counter.count()) << unused
