"""CP-SAT on the rows of a statement, with one worker in either of its two strongest settings."""

from ortools.sat.python import cp_model

from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.statements import STATEMENTS


def solve(by_cores: bool, case: Case, graph: Graph) -> float:
    statement, model, solver = STATEMENTS[case.problem], cp_model.CpModel(), cp_model.CpSolver()
    x = {name: model.new_bool_var("") for name in statement.variables(graph)}
    for variables, least, most, when in statement.rows(graph):
        row = model.add_linear_constraint(sum(x[name] for name in variables), least, most)
        if when:
            row.only_enforce_if(x[when[0]] if when[1] else ~x[when[0]])
    (model.maximize if statement.model._maximize else model.minimize)(sum(x.values()))
    solver.parameters.num_workers = 1
    solver.parameters.optimize_with_core = by_cores
    solver.parameters.linearization_level = 0 if by_cores else 2
    solver.solve(model)
    return round(float(solver.objective_value))
