"""CP-SAT, for optima."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TypeAlias

from ortools.sat.python import cp_model

from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.peers.formulas import clauses, clique_and_colors

Model: TypeAlias = cp_model.CpModel
# Gets the value of the problem from a solver that has solved its model.
Reading = Callable[[cp_model.CpSolver], float]


def _from_clauses(model: Model, case: Case, graph: Graph) -> Reading:
    count, formula = clauses(case, graph)
    variables = [model.new_bool_var("") for _ in range(count)]
    for clause in formula:
        model.add_bool_or([variables[x - 1] if x > 0 else ~variables[-x - 1] for x in clause])
    if case.problem == "coloring":
        return lambda _: 1
    largest = case.problem in ("independent-set", "clique")
    (model.maximize if largest else model.minimize)(sum(variables))
    return _objective


def _objective(solver: cp_model.CpSolver) -> float:
    return round(float(solver.objective_value))


def _max_cut(model: Model, _: Case, graph: Graph) -> Reading:
    """CP-SAT takes integers, so fractional weights are rounded to millionths."""
    side = {v: model.new_bool_var("") for v in graph}
    model.add(side[max(graph, key=lambda v: len(graph[v]))] == 0)
    terms = []
    for u, v, weight in graph.edges(data="weight", default=1):
        terms.append((weight, cut := model.new_bool_var("")))
        model.add(side[u] != side[v]).only_enforce_if(cut)
        model.add(side[u] == side[v]).only_enforce_if(~cut)
    scale = 1 if all(weight == int(weight) for weight, _ in terms) else 10**6
    model.maximize(sum(round(weight * scale) * cut for weight, cut in terms))
    return lambda solver: math.fsum(weight for weight, cut in terms if solver.value(cut))


def _edge_dominating_set(model: Model, _: Case, graph: Graph) -> Reading:
    """Some smallest one is a maximal matching."""
    matched = {v: model.new_bool_var("") for v in graph}
    at: dict[object, list[cp_model.IntVar]] = {v: [] for v in graph}
    chosen = [model.new_bool_var("") for _ in graph.edges]
    for (u, v), variable in zip(graph.edges, chosen, strict=True):
        model.add_bool_or([matched[u], matched[v]])
        at[u].append(variable)
        at[v].append(variable)
    for v in graph:
        model.add(sum(at[v]) == matched[v])
    model.minimize(sum(chosen))
    return _objective


def _hamiltonian_cycle(model: Model, _: Case, graph: Graph) -> Reading:
    number = {v: i for i, v in enumerate(graph)}
    model.add_circuit(
        [(number[u], number[v], model.new_bool_var("")) for u in graph for v in graph[u]]
    )
    return lambda _: len(graph)


def _connected(model: Model, case: Case, graph: Graph) -> Reading:
    """Each chosen vertex but one root takes in a unit of flow, which only chosen ones pass on."""
    chosen = {v: model.new_bool_var("") for v in graph}
    dominating = case.problem == "connected-dominating-set"
    needs = [(v, *graph[v]) for v in graph] if dominating else list(graph.edges)
    for need in needs:
        model.add_bool_or([chosen[v] for v in need])
    roots = {v: model.new_bool_var("") for v in min(needs, key=len)}
    model.add_exactly_one(roots.values())
    flow = {(u, v): model.new_int_var(0, len(graph), "") for u in graph for v in graph[u]}
    for arc, amount in flow.items():
        for end in arc:
            model.add(amount == 0).only_enforce_if(~chosen[end])
    for v in graph:
        balance = model.add(sum(flow[w, v] - flow[v, w] for w in graph[v]) == chosen[v])
        company = [chosen[w] for w in graph[v]]
        if v in roots:
            balance.only_enforce_if(~roots[v])
            model.add_implication(roots[v], chosen[v])
            company.append(roots[v])
        model.add_bool_or([~chosen[v], *company])
    model.minimize(sum(chosen.values()))
    return _objective


def _chromatic_number(model: Model, _: Case, graph: Graph) -> Reading:
    """A greedy colouring bounds the colours, and a clique has its colours fixed."""
    clique, most = clique_and_colors(graph)
    if len(clique) == most:
        model.minimize(most)
        return _objective
    colors = range(most)
    used = [model.new_bool_var("") for _ in colors]
    has = {v: [model.new_bool_var("") for _ in colors] for v in graph}
    for choices in has.values():
        model.add_exactly_one(choices)
        for choice, use in zip(choices, used, strict=True):
            model.add_implication(choice, use)
    for u, v in graph.edges:
        for a, b in zip(has[u], has[v], strict=True):
            model.add_bool_or([~a, ~b])
    for color, v in enumerate(clique):
        model.add(has[v][color] == 1)
    model.minimize(sum(used))
    return _objective


_MODELS = {
    "connected-vertex-cover": _connected,
    "connected-dominating-set": _connected,
    "chromatic-number": _chromatic_number,
    "max-cut": _max_cut,
    "edge-dominating-set": _edge_dominating_set,
    "hamiltonian-cycle": _hamiltonian_cycle,
}


def solve(case: Case, graph: Graph) -> float | None:
    """The optimum; for a colouring, 1. None if there is no solution."""
    model = Model()
    return _solved(model, _MODELS.get(case.problem, _from_clauses)(model, case, graph))


def max_coverage(graph: Graph, size: int) -> float | None:
    model = Model()
    chosen, covered = ({v: model.new_bool_var("") for v in graph} for _ in range(2))
    for v in graph:
        model.add_bool_or([~covered[v], chosen[v], *(chosen[w] for w in graph[v])])
    model.add(sum(chosen.values()) == size)
    model.maximize(sum(covered.values()))
    return _solved(model, _objective)


def _solved(model: Model, read: Reading) -> float | None:
    """Its two strongest settings run side by side, each with one worker, until one has a proof."""
    solvers = [cp_model.CpSolver(), cp_model.CpSolver()]
    for by_cores, solver in enumerate(solvers):
        solver.parameters.num_workers = 1
        solver.parameters.optimize_with_core = bool(by_cores)
        solver.parameters.linearization_level = 0 if by_cores else 2
    pool = ThreadPoolExecutor(len(solvers))
    runs = {pool.submit(solver.solve, model): solver for solver in solvers}
    for run in as_completed(runs):
        if run.result() in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
            # The other ends with the process of this one question.
            return read(runs[run]) if run.result() == cp_model.OPTIMAL else None
    raise RuntimeError(runs[run].status_name(run.result()))
