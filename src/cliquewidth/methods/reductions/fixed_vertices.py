"""Takes out the vertices that have just one colour left, so that the other rules apply.

That may leave their neighbours with one. For independent sets and domination, it then ends.
"""

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import Reduction, reduction
from cliquewidth.methods.shapes import is_independence, is_rule
from cliquewidth.model.constraints.forbidden_pairs import CONTRADICTION
from cliquewidth.model.fixing import can_fix, fix
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control

_ROUNDS = 2


def _fix(instance: Instance, control: Control) -> Transformation | None:
    if not all(instance.allowed.values()):
        raise Infeasible(CONTRADICTION)
    done = Transformation([instance])
    for _ in range(_ROUNDS):
        if fixed := {v: min(own) for v, own in done.part.allowed.items() if len(own) == 1}:
            done = done.then(fix(done.part, list(fixed), list(fixed.values())))
    return done if done.part.vertices < instance.vertices else None


def _suits(instance: Instance) -> bool:
    return bool(instance.allowed) and is_rule(instance.with_size(None)) and can_fix(instance)


@reduction(lambda instance: _suits(instance) and isinstance(instance.host, Graph))
def fixed_vertices(instance: Instance, control: Control) -> Transformation | None:
    return None if control.keeps_old_kernels else _fix(instance, control)


# A narrow expression stays as it is, and so does any graph under a checkpoint of version 1.
fixed_in_expression = Reduction(
    "fixed_in_expression", _fix, lambda i: i.allowed and is_independence(i), wide=True
)
