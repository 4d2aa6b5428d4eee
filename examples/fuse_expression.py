"""Takes one fuse-expression through the conversions of the paper, and runs its algorithms."""

import cliquewidth as cw

# The path a-b-c-d-z. Fusing its ends, which have label 1, closes it to a cycle.
path = cw.vertex("a", 1).union(cw.vertex("b", 2)).join(1, 2)
path = path.union(cw.vertex("c", 3)).join(2, 3).relabel(2, 4)
path = path.union(cw.vertex("d", 2).union(cw.vertex("z", 1)).join(1, 2)).join(2, 3)
cycle = path.fuse(1)

# The paper solves Max Cut on reduced glue-expressions, and Dominating Set on multi-expressions.
for kind, problem in ("glue", cw.MaxCut()), ("multi", cw.DominatingSet()):
    converted = cycle.convert(kind)
    result = cw.solve(problem, converted, method="tight")
    print(f"On a {kind}-expression of width {converted.width}, {problem.name} is {result.value}.")
cw.draw(cycle).savefig("fuse_expression.svg")
